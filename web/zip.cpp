#include "zip.hpp"

#include <zlib.h>

namespace lcis::web {
namespace {

std::string little_endian(std::size_t number, int bytes) {
  std::string text;
  for (; bytes > 0; --bytes, number >>= 8U) text += static_cast<char>(number & 0xFFU);
  return text;
}

std::string zeros(std::size_t count) { return std::string(count, '\0'); }

}  // namespace

void Zip::add(std::string_view name, std::string_view content) {
  constexpr std::size_t version = 20;
  constexpr std::size_t names_are_utf8 = 0x800;
  constexpr std::size_t first_day_of_1980 = 0x21;
  const auto checksum =
      crc32(0, reinterpret_cast<const Bytef*>(content.data()), static_cast<uInt>(content.size()));
  // The file's own header and its entry in the directory share these fields.
  const std::string fields = little_endian(version, 2) + little_endian(names_are_utf8, 2) +
                             zeros(4) + little_endian(first_day_of_1980, 2) +
                             little_endian(checksum, 4) + little_endian(content.size(), 4) +
                             little_endian(content.size(), 4) + little_endian(name.size(), 2) +
                             zeros(2);
  directory_ +=
      "PK\1\2" + little_endian(version, 2) + fields + zeros(10) + little_endian(files_.size(), 4);
  directory_ += name;
  files_.append("PK\3\4").append(fields).append(name).append(content);
  ++count_;
}

std::string Zip::finish() && {
  const std::string end = "PK\5\6" + zeros(4) + little_endian(count_, 2) +
                          little_endian(count_, 2) + little_endian(directory_.size(), 4) +
                          little_endian(files_.size(), 4) + zeros(2);
  return std::move(files_) + directory_ + end;
}

}  // namespace lcis::web
