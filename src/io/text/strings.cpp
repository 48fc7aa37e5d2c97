#include "io/text/strings.hpp"

#include <fmt/format.h>

#include <array>
#include <charconv>
#include <cstdint>
#include <cstring>

namespace lcis::io {
namespace {

unsigned byte_at(std::string_view text, std::size_t i) {
  return static_cast<unsigned char>(text[i]);
}

char32_t lower_case(char32_t code) {
  const auto within = [code](char32_t low, char32_t high) { return code >= low && code <= high; };
  if (within('A', 'Z') || (within(0xC0, 0xDE) && code != 0xD7) || within(0x391, 0x3AB) ||
      within(0x410, 0x42F)) {
    return code + 32;
  }
  if (within(0x400, 0x40F)) return code + 80;
  if (within(0x100, 0x137) || within(0x14A, 0x177)) return code | 1U;
  if (within(0x139, 0x148) || within(0x179, 0x17E)) return code + (code & 1U);
  return code == 0x3C2 ? 0x3C3 : code;  // The final sigma.
}

}  // namespace

std::optional<std::size_t> whole_number(std::string_view text) {
  std::size_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc{} && end == text.data() + text.size() ? std::optional(number)
                                                                  : std::nullopt;
}

std::string_view trim_any(std::string_view text) {
  constexpr std::array<std::string_view, 10> spaces{
      " ", "\t", "\n", "\f", "\v", "\u00A0", "\u202F", "\u200B", "\u3000", "\uFEFF"};
  for (std::size_t size = 0; size != text.size();) {
    size = text.size();
    for (const std::string_view space : spaces) {
      while (text.starts_with(space)) text.remove_prefix(space.size());
      while (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

std::string fold(std::string_view text) {
  text = trim(text);
  std::string folded;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const unsigned lead = byte_at(text, i);
    if (lead < 0x80) {
      append_utf8(folded, lower_case(lead));
    } else if ((lead & 0xE0U) == 0xC0 && i + 1 < text.size()) {
      const char32_t code = (lead & 0x1FU) << 6U | (byte_at(text, ++i) & 0x3FU);
      append_utf8(folded, code == 0xA0 ? ' ' : lower_case(code));
    } else {
      folded += text[i];
    }
  }
  return folded;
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
      safe += control->code < 0x100 ? fmt::format("\\x{:02x}", control->code)
                                    : fmt::format("\\u{:04x}", control->code);
      i += control->size;
    }
    if (valid < text.size()) safe += fmt::format("\\x{:02x}", byte_at(text, valid));
    text.remove_prefix(std::min(valid + 1, text.size()));
  }
  return safe;
}

std::string shown(std::string_view text) {
  constexpr std::size_t most = 60;
  if (text.size() <= most) return fmt::format("'{}'", printable(text));
  return fmt::format("'{}...'", printable(text.substr(0, valid_utf8_prefix(text.substr(0, most)))));
}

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

void append_utf8(std::string& text, char32_t code) {
  const unsigned trailing = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  constexpr std::array<unsigned, 4> leads{0, 0xC0, 0xE0, 0xF0};
  text += static_cast<char>(leads[trailing] | code >> 6 * trailing);
  for (unsigned k = trailing; k-- > 0;) text += static_cast<char>(0x80U | (code >> 6 * k & 0x3FU));
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace lcis::io
