// Small operations on UTF-8 text.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>

namespace lcis::io {

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

/// Whether the text holds any of the characters.
inline bool has(std::string_view text, std::string_view characters) {
  return std::ranges::any_of(characters,
                             [&](char c) { return text.find(c) != std::string_view::npos; });
}

inline bool starts_with_any(std::string_view text, std::string_view characters) {
  return !text.empty() && std::ranges::any_of(characters, [&](char c) { return c == text[0]; });
}

inline bool is_among(std::string_view text, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, text) != words.end();
}

/// The number that a string of digits spells, if it is one.
std::optional<std::size_t> whole_number(std::string_view text);

/// Drops a prefix, and says whether it was there.
inline bool skip(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

inline std::string_view first_line(std::string_view text) {
  return text.substr(0, text.find('\n'));
}

/// Drops the first line and its end, and gives the line.
inline std::string_view take_line(std::string_view& text) {
  const std::string_view line = first_line(text);
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

/// Without the spaces at its ends, no-break and zero-width ones included.
std::string_view trim_any(std::string_view text);

/// The same, quickly where there are none.
inline std::string_view trim(std::string_view text) {
  const auto plain = [](char c) { return c > ' ' && c < 127; };
  return text.empty() || (plain(text.front()) && plain(text.back())) ? text : trim_any(text);
}

/// Trimmed and in lower case, for the Latin, Greek and Cyrillic alphabets.
std::string fold(std::string_view text);

/// A character that acts on a terminal: a control, or a mark that turns or breaks the line of text.
struct Control {
  unsigned code;
  std::size_t size;  ///< In bytes.
};
/// The one that the text starts with, if any. The text is not empty.
std::optional<Control> control_at(std::string_view text);

/// With each control character spelled out, so that it cannot act on a terminal.
std::string printable(std::string_view text);

/// Printable, cut short and in quotes, for a message.
std::string shown(std::string_view text);

/// The length of the longest prefix that is whole, valid UTF-8.
std::size_t valid_utf8_prefix(std::string_view text);

void append_utf8(std::string& text, char32_t code);

/// "1 value" or "3 values".
std::string counted(std::size_t count, std::string_view noun);

}  // namespace lcis::io
