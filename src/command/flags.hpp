// The options as they were given, and their values as the table of options has them read.
#pragma once

#include <fmt/ranges.h>

#include <charconv>
#include <map>

#include "command/options.hpp"
#include "io/error.hpp"
#include "io/values/number.hpp"

namespace lcis::command {

using io::UsageError;

/// One option's value: the one that was given, or else its default.
struct Value {
  const OptionEntry* entry;  ///< Null if the command has no such option.
  const std::string* given;

  explicit operator bool() const { return given != nullptr; }
  [[nodiscard]] std::string text() const {
    return given != nullptr ? *given : entry != nullptr ? std::string(entry->by_default) : "";
  }

  [[noreturn]] void reject(std::string_view expected) const {
    throw UsageError(
        io::phrase("{} takes {}, not {}", io::option(entry->name), expected, io::shown(text())));
  }

  /// Null if there is no value.
  [[nodiscard]] const Choice* chosen() const {
    const std::string name = text();
    if (given == nullptr && name.empty()) return nullptr;
    std::vector<std::string_view> names;
    for (const Choice& choice : entry->choices) {
      if (choice.name == name) return &choice;
      names.push_back(choice.name);
    }
    reject(fmt::format("'{}'", fmt::join(names, "' or '")));
  }
  template <class Meaning>
  [[nodiscard]] Meaning choice() const {
    const Choice* found = chosen();
    return found != nullptr ? static_cast<Meaning>(found->meaning) : Meaning{};
  }

  /// 0 if there is no value. A number that is too large for this machine counts as its largest.
  [[nodiscard]] std::size_t count() const {
    const std::string digits = text();
    if (given == nullptr && digits.empty()) return 0;
    std::uint64_t number = 0;
    const char* end = digits.data() + digits.size();
    const auto result = std::from_chars(digits.data(), end, number);
    if (result.ec != std::errc{} || result.ptr != end || number < entry->least)
      reject(entry->least == 0 ? "a whole number" : "a whole number from 1");
    return static_cast<std::size_t>(std::min<std::uint64_t>(number, SIZE_MAX));
  }

  [[nodiscard]] io::Decimal number(std::string_view expected = "a number from 0") const {
    const auto number = io::parse_number(text(), io::has(text(), ",") ? ',' : '.');
    if (!number || number->negative) reject(expected);
    return *number;
  }
  [[nodiscard]] io::Decimal positive(std::string_view expected = "a positive number") const {
    if (number(expected).digits.empty()) reject(expected);
    return number();
  }

  [[nodiscard]] std::size_t size() const {
    const auto bytes = io::parse_size(text());
    if (!bytes) reject("a size such as 500M or 2G");
    return *bytes;
  }
};

struct Flags {
  struct Input {
    std::string text;
    bool typed;  ///< The values themselves, rather than a path.
  };

  [[nodiscard]] std::span<const std::string> all(std::string_view name) const {
    const auto found = values.find(name);
    return found == values.end() ? std::span<const std::string>() : found->second;
  }
  [[nodiscard]] bool has(std::string_view name) const { return !all(name).empty(); }
  [[nodiscard]] Value value(std::string_view name, const std::string* given) const {
    return {find_option(name, only(command)), given};
  }

  /// An option that holds for all inputs.
  [[nodiscard]] Value once(std::string_view name) const {
    const auto given = all(name);
    if (std::ranges::adjacent_find(given, std::not_equal_to{}) != given.end())
      throw UsageError(io::option(name) + " holds for the whole run, so it takes one value");
    return value(name, given.empty() ? nullptr : given.data());
  }

  /// An option that is given once for all inputs, or once for each. An empty value skips one.
  [[nodiscard]] Value each(std::string_view name, std::size_t input) const {
    const auto given = all(name);
    if (given.size() > 1 && given.size() != inputs.size()) {
      throw UsageError(
          io::phrase("{} is given {} times for {}; give it once, or once for each input",
                     io::option(name), given.size(), io::counted(inputs.size(), "input")));
    }
    const std::string* text = given.empty() ? nullptr : &given[given.size() == 1 ? 0 : input];
    return value(name, text != nullptr && !text->empty() ? text : nullptr);
  }

  Command command = Command::find;
  std::vector<Input> inputs{};
  /// By the option's name. One that takes nothing has any one value if it is given.
  std::map<std::string, std::vector<std::string>, std::less<>> values{};
};

}  // namespace lcis::command
