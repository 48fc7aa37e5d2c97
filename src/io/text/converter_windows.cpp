#include <windows.h>

#include <map>

#include "io/text/converter.hpp"
#include "io/text/strings.hpp"

namespace lcis::io {
namespace {

/// UTF-16 or UTF-32, by the bytes in a unit.
Converter from_units(std::size_t width, bool big_endian) {
  return [=](std::string& raw, bool /*ended*/, std::string& utf8) {
    const auto unit = [&](std::size_t at) {
      char32_t code = 0;
      for (std::size_t b = 0; b < width; ++b)
        code = code << 8U | static_cast<unsigned char>(raw[at + (big_endian ? b : width - 1 - b)]);
      return code;
    };
    std::size_t at = 0;
    for (; at + width <= raw.size(); at += width) {
      char32_t code = unit(at);
      if (width == 2 && code >> 10U == 0xD800 >> 10U) {
        if (at + 2 * width > raw.size()) break;
        if (unit(at += width) >> 10U != 0xDC00 >> 10U) return false;
        code = 0x10000 + ((code & 0x3FFU) << 10U) + (unit(at) & 0x3FFU);
      }
      if (code > 0x10FFFF || code >> 11U == 0xD800 >> 11U) return false;
      append_utf8(utf8, code);
    }
    raw.erase(0, at);
    return true;
  };
}

/// A line at a time, since a line end is never part of another character. The last line may end
/// inside a character, whose bytes then wait for the rest.
Converter from_code_page(UINT page) {
  return [page](std::string& raw, bool ended, std::string& utf8) {
    std::wstring wide;
    std::size_t at = 0;
    for (std::size_t end = 0; at < raw.size(); at = end) {
      end = raw.find_first_of("\r\n", at);
      const std::size_t most_waiting = end == std::string::npos && !ended ? 3 : 0;
      end = std::min(end, raw.size() - 1) + 1;
      wide.resize(end - at);
      const auto convert = [&] {
        const auto size = static_cast<int>(end - at);
        return MultiByteToWideChar(page, MB_ERR_INVALID_CHARS, &raw[at], size, wide.data(), size);
      };
      int count = convert();
      for (std::size_t waiting = 0; count == 0 && waiting < most_waiting && --end > at; ++waiting)
        count = convert();
      if (end == at) break;
      if (count == 0) return false;
      std::string units(reinterpret_cast<const char*>(wide.data()),
                        2 * static_cast<std::size_t>(count));
      from_units(2, false)(units, true, utf8);
    }
    raw.erase(0, at);
    return true;
  };
}

}  // namespace

Converter converter_from(const std::string& encoding) {
  std::string name = fold(encoding);
  std::erase_if(name, [](char c) { return c == '-' || c == '_'; });
  if (name.starts_with("utf16") || name.starts_with("utf32"))
    return from_units(name[3] == '1' ? 2 : 4, name.ends_with("be"));
  const std::map<std::string, std::size_t> named{
      {"ascii", 20127}, {"latin1", 28591},    {"latin2", 28592},  {"latin9", 28605},
      {"koi8r", 20866}, {"macintosh", 10000}, {"shiftjis", 932},  {"sjis", 932},
      {"gbk", 936},     {"gb2312", 936},      {"gb18030", 54936}, {"euckr", 949},
      {"eucjp", 20932}, {"big5", 950}};
  std::string_view number = name;
  const std::size_t base = skip(number, "iso8859") ? 28590 : 0;
  const bool numbered =
      base != 0 || skip(number, "cp") || skip(number, "windows") || skip(number, "ibm");
  const std::size_t page = named.contains(name) ? named.at(name)
                           : numbered           ? base + whole_number(number).value_or(0)
                                                : 0;
  return page > 3 && page < 65536 && IsValidCodePage(static_cast<UINT>(page)) != 0
             ? from_code_page(static_cast<UINT>(page))
             : Converter();
}

}  // namespace lcis::io
