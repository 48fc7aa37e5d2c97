// The formats of programming contests.
#include "io/contest.hpp"

#include "fuzz.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  FuzzedDataProvider data(bytes, size);
  const auto layout = static_cast<io::ContestLayout>(data.ConsumeIntegralInRange(0, 2));
  const bool many = data.ConsumeBool();
  lcis::core::Budget memory(std::size_t{64} << 20U);
  const auto input = try_reading(any_text(data), {.list = true}, memory);
  if (!input) return 0;
  try {
    std::size_t used = many ? 1 : 0;
    for (const io::ContestCase& one : io::cut_contest(*input, layout, many)) {
      require(one.x + one.n <= one.y && one.y + one.m <= input->size(),
              "a case lies within the input");
      used += one.n + one.m + (layout == io::ContestLayout::one_count ? 1 : 2);
    }
    require(used == input->size(), "every number is used");
  } catch (const io::InputError&) {
  }
  return 0;
}
