// Dates and times.
#include "fuzz.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  const std::string text = FuzzedDataProvider(bytes, size).ConsumeRemainingBytesAsString();
  for (const auto& seconds : io::parse_date(text).seconds) {
    require(!seconds || (*seconds > io::Decimal::of(-63, 9) && *seconds < io::Decimal::of(254, 9)),
            "a date lies within the years 0 to 9999");
  }
  return 0;
}
