#include "io/text/strings.hpp"

#include <fmt/format.h>

#include <array>
#include <charconv>
#include <cstdint>
#include <cstring>

namespace lcis::io {
namespace {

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

std::string shown(std::string_view text) {
  constexpr std::size_t most = 60;
  if (text.size() <= most) return fmt::format("'{}'", printable(text));
  return fmt::format("'{}...'", printable(text.substr(0, valid_utf8_prefix(text.substr(0, most)))));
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
