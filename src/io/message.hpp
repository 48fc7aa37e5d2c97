// What a note or an error says.
//
// Clients spell options in their own ways: as a flag, a keyword or a button. So a message keeps the
// options that it names apart from its words, and the client that shows it spells them.
#pragma once

#include <fmt/format.h>

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace lcis::io {

struct Option {
  /// In lower case with underscores, such as "date_order". The name "job" stands for another job.
  std::string name;
  std::string value;  ///< Empty if the message suggests none.

  friend bool operator==(const Option&, const Option&) = default;
};

using Speller = std::function<std::string(const Option&)>;

/// Words with options among them. There is a text before each option, and one after the last.
struct Phrase {
  Phrase() = default;
  template <std::convertible_to<std::string_view> Text>
  Phrase(const Text& text) : texts{std::string(text)} {}

  Phrase& operator+=(const Phrase& more);
  friend Phrase operator+(Phrase start, const Phrase& more) { return start += more; }
  friend bool operator==(const Phrase&, const Phrase&) = default;

  [[nodiscard]] bool empty() const { return options.empty() && texts[0].empty(); }
  /// In printable words.
  [[nodiscard]] std::string spelled(const Speller& speller) const;

  std::vector<std::string> texts = std::vector<std::string>(1);
  std::vector<Option> options;
};

/// An option, as a part of a message.
Phrase option(std::string_view name, std::string_view value = {});

/// The same with a value that is formatted.
template <class First, class... Rest>
Phrase option(std::string_view name, fmt::format_string<const First&, const Rest&...> value,
              const First& first, const Rest&... rest) {
  return option(name, fmt::format(value, first, rest...));
}

/// Puts a part in the place of each "{}".
Phrase filled(fmt::string_view pattern, std::initializer_list<Phrase> parts);

/// As fmt::format, where a part may hold options. Its only field is "{}".
template <class... Parts>
Phrase phrase(fmt::format_string<std::conditional_t<true, int, Parts>...> pattern,
              const Parts&... parts) {
  const auto as_phrase = []<class Part>(const Part& part) -> Phrase {
    if constexpr (std::convertible_to<Part, Phrase>) {
      return part;
    } else {
      return fmt::format("{}", part);
    }
  };
#if FMT_VERSION >= 100000
  const fmt::string_view text = pattern.get();
#else
  const fmt::string_view text = pattern;
#endif
  return filled(text, {as_phrase(parts)...});
}

/// A line of a file, from 1. Line 0 is the file as a whole.
using Line = std::uint64_t;

struct Message {
  Phrase words;
  std::string file{};  ///< The input that it is about, if there is one.
  Line line = 0;
  bool doubts = false;  ///< Whether a note doubts the answer, or only informs.

  /// Its words, after the file and the line.
  [[nodiscard]] Phrase located() const;
};

}  // namespace lcis::io
