#include <iconv.h>

#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>

#include "io/text/converter.hpp"

namespace lcis::io {

Converter converter_from(const std::string& encoding) {
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) return {};
  const std::shared_ptr<std::remove_pointer_t<iconv_t>> state(opened, iconv_close);
  return [state](std::string& raw, bool ended, std::string& utf8) {
    std::array<char, 16384> converted;
    char* in = raw.data();
    std::size_t in_left = raw.size();
    int problem = E2BIG;
    while (problem == E2BIG) {
      char* out = converted.data();
      std::size_t out_left = converted.size();
      problem = iconv(state.get(), &in, &in_left, &out, &out_left) == SIZE_MAX ? errno : 0;
      // Some converters hold a letter back, in case an accent follows.
      if (problem == 0 && ended &&
          iconv(state.get(), nullptr, nullptr, &out, &out_left) == SIZE_MAX)
        problem = errno;
      utf8.append(converted.data(), out);
    }
    raw.erase(0, raw.size() - in_left);
    return problem != EILSEQ;
  };
}

}  // namespace lcis::io
