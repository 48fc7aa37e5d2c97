// Tables, their layouts, and JSON records.
#include "fuzz.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  FuzzedDataProvider data(bytes, size);
  io::ReadOptions options = any_options(data);
  const auto any_column = [&] { return data.PickValueInArray({"1", "2", "a", "b"}); };
  options.wanted[0].column = any_column();
  if (data.ConsumeBool())
    options.wanted.push_back(
        {any_column(), data.PickValueInArray({io::Type::number, io::Type::date})});
  if (data.ConsumeIntegral<std::uint8_t>() >= 224) {
    options.wanted.resize(1);
    options.row = std::exchange(options.wanted[0].column, "");
  }
  if (data.ConsumeBool()) options.where.push_back({any_column(), "1"});
  read_and_check(any_text(data), options);
  return 0;
}
