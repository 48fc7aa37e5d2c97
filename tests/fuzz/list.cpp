// Bytes, encodings and lists.
#include "fuzz.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  FuzzedDataProvider data(bytes, size);
  io::ReadOptions options = any_options(data);
  options.list = data.ConsumeBool();
  options.split_words = options.list && data.ConsumeBool();
  read_and_check(any_text(data), options);
  return 0;
}
