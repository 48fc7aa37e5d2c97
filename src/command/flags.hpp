// The command line as it was typed, and the kinds of value that flags take.
#pragma once

#include <fmt/ranges.h>

#include <charconv>
#include <map>

#include "command/arguments.hpp"
#include "io/text/strings.hpp"
#include "io/values/number.hpp"

namespace lcis::command {

/// One flag's value, if it was given.
struct Value {
  std::string_view flag;
  const std::string* text;

  explicit operator bool() const { return text != nullptr; }
  [[nodiscard]] std::string string() const { return text != nullptr ? *text : ""; }

  [[noreturn]] void reject(std::string_view expected) const {
    throw UsageError(fmt::format("{} takes {}, not {}", flag, expected, io::shown(*text)));
  }

  /// The first choice is the default.
  template <class T>
  T choice(std::initializer_list<std::pair<std::string_view, T>> choices) const {
    return choice<T>(std::span(choices.begin(), choices.size()));
  }
  template <class T>
  T choice(std::span<const std::pair<std::string_view, T>> choices) const {
    std::vector<std::string_view> names;
    for (const auto& [name, meaning] : choices) {
      if (text == nullptr || name == *text) return meaning;
      names.push_back(name);
    }
    reject(fmt::format("'{}'", fmt::join(names, "' or '")));
  }

  [[nodiscard]] std::uint64_t whole(std::uint64_t least, std::string_view expected) const {
    std::uint64_t number = 0;
    const char* end = text->data() + text->size();
    const auto result = std::from_chars(text->data(), end, number);
    if (result.ec != std::errc{} || result.ptr != end || number < least) reject(expected);
    return number;
  }

  /// A number that is too large for this machine counts as its largest.
  [[nodiscard]] std::size_t count(std::uint64_t least, std::string_view expected) const {
    return static_cast<std::size_t>(std::min<std::uint64_t>(whole(least, expected), SIZE_MAX));
  }

  [[nodiscard]] io::Decimal positive(std::string_view digits, std::string_view expected) const {
    const auto number =
        io::parse_number(digits, digits.find(',') == std::string_view::npos ? '.' : ',');
    if (!number || number->negative || number->digits.empty()) reject(expected);
    return *number;
  }

  [[nodiscard]] std::size_t size() const {
    const auto bytes = io::parse_size(*text);
    if (!bytes) reject("a size such as 500M or 2G");
    return *bytes;
  }
};

struct Flags {
  struct Input {
    std::string text;
    bool typed;  ///< The values themselves, rather than a path.
  };

  [[nodiscard]] std::span<const std::string> all(std::string_view flag) const {
    const auto found = values.find(flag);
    return found == values.end() ? std::span<const std::string>() : found->second;
  }
  [[nodiscard]] bool has(std::string_view flag) const { return !all(flag).empty(); }

  /// A flag that holds for the whole run.
  [[nodiscard]] Value once(std::string_view flag) const {
    const auto given = all(flag);
    if (std::ranges::adjacent_find(given, std::not_equal_to{}) != given.end()) {
      throw UsageError(fmt::format("{} holds for the whole run, so it takes one value", flag));
    }
    return {flag, given.empty() ? nullptr : given.data()};
  }

  /// A flag that is given once for all inputs, or once for each. An empty value passes over one.
  [[nodiscard]] Value each(std::string_view flag, std::size_t input) const {
    const auto given = all(flag);
    if (given.size() > 1 && given.size() != inputs.size()) {
      throw UsageError(
          fmt::format("{} is given {} times for {}; give it once, or once for each input", flag,
                      given.size(), io::counted(inputs.size(), "input")));
    }
    const std::string* text = given.empty() ? nullptr : &given[given.size() == 1 ? 0 : input];
    return {flag, text != nullptr && !text->empty() ? text : nullptr};
  }

  std::vector<Input> inputs;
  std::map<std::string, std::vector<std::string>, std::less<>> values;  ///< By long name.
};

}  // namespace lcis::command
