// Small operations on UTF-8 text.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>

#include "base/utf8.hpp"

namespace lcis::io {

using core::byte_at;
using core::printable;
using core::valid_utf8_prefix;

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

/// Trimmed, and with every letter in one case: the lower one, in all usual scripts.
std::string fold(std::string_view text);

/// Printable, cut short and in quotes, for a message.
std::string shown(std::string_view text);

void append_utf8(std::string& text, char32_t code);

/// "1 value" or "3 values".
std::string counted(std::size_t count, std::string_view noun);

}  // namespace lcis::io
