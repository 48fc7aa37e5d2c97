#include "base/utf8.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdio>
#include <cstring>

namespace lcis::core {
namespace {

std::string spelled(unsigned code) {
  std::array<char, 16> text{};
  std::snprintf(text.data(), text.size(), code < 0x100 ? "\\x%02x" : "\\u%04x", code);
  return text.data();
}

}  // namespace

std::size_t valid_utf8_prefix(std::string_view text) {
  std::size_t i = 0;
  while (i < text.size()) {
    if (std::array<std::uint64_t, 4> words{}; i + sizeof words <= text.size()) {
      std::memcpy(words.data(), &text[i], sizeof words);
      if (((words[0] | words[1] | words[2] | words[3]) & 0x8080808080808080U) == 0) {
        i += sizeof words;
        continue;
      }
    }
    const unsigned lead = byte_at(text, i);
    if (lead < 0x80) {
      ++i;
      continue;
    }
    const std::size_t size = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    if (lead < 0xC2 || lead > 0xF4 || i + size > text.size()) return i;
    char32_t code = lead & (0x7FU >> size);
    for (std::size_t k = 1; k < size; ++k) {
      if ((byte_at(text, i + k) & 0xC0U) != 0x80) return i;
      code = code << 6U | (byte_at(text, i + k) & 0x3FU);
    }
    constexpr std::array<char32_t, 5> least{0, 0, 0x80, 0x800, 0x10000};
    if (code < least[size] || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF)) return i;
    i += size;
  }
  return i;
}

std::optional<Control> control_at(std::string_view text) {
  const unsigned lead = byte_at(text, 0);
  if (lead < 0x80)
    return lead < ' ' || lead == 127 ? std::optional(Control{lead, 1}) : std::nullopt;
  const std::size_t size = lead < 0xC2 || lead >= 0xF0 ? 0 : lead < 0xE0 ? 2 : 3;
  if (size == 0 || size > text.size()) return std::nullopt;
  char32_t code = lead & (0x7FU >> size);
  for (std::size_t k = 1; k < size; ++k) code = code << 6U | (byte_at(text, k) & 0x3FU);
  const bool control = code < 0xA0 || code == 0x61C || code == 0x200E || code == 0x200F ||
                       (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
  return control ? std::optional(Control{code, size}) : std::nullopt;
}

std::string printable(std::string_view text) {
  std::string safe;
  while (!text.empty()) {
    const std::size_t valid = valid_utf8_prefix(text);
    for (std::size_t i = 0; i < valid;) {
      const auto control = control_at(text.substr(i));
      if (!control) {
        safe += text[i++];
        continue;
      }
      safe += spelled(control->code);
      i += control->size;
    }
    if (valid < text.size()) safe += spelled(byte_at(text, valid));
    text.remove_prefix(std::min(valid + 1, text.size()));
  }
  return safe;
}

}  // namespace lcis::core
