// Every way of solving two inputs, against the paper's loop. The bytes describe runs of values, so
// that a few of them make inputs long enough for the bounds, the planner and the recursion.
#include <fuzzer/FuzzedDataProvider.h>

#include <lcis/lcis.hpp>

#include "oracle.hpp"
#include "require.hpp"

namespace {

using shapes::Sequence;
using shapes::Value;

Sequence any_sequence(FuzzedDataProvider& data, Value scale) {
  Sequence values;
  for (int runs = data.ConsumeIntegralInRange(0, 8); runs > 0; --runs) {
    const auto number = [&] { return Value{data.ConsumeIntegral<std::uint8_t>()}; };
    const Value start = number();
    const Value slope = number() - 128;
    const Value noise = number();
    const Value period = number() + 1;
    shapes::Random random(static_cast<std::uint64_t>(number()));
    for (Value i = 0, count = number(); i < count; ++i)
      values.push_back(scale * (start + i % period * slope / 32 + random.below(noise)));
  }
  return values;
}

void check(const lcis::Result& result, const std::vector<Sequence>& inputs, oracle::Order order,
           std::size_t length) {
  require(result.size() == length, "a subsequence as long as the loop's");
  for (std::size_t s = 0; s < inputs.size(); ++s) {
    const auto& at = result.indices.at(s);
    for (std::size_t t = 0; t < length; ++t) {
      require(inputs[s].at(at.at(t)) == inputs[0].at(result.indices[0][t]), "a common one");
      require(t == 0 || (at[t - 1] < at[t] && order.allows(inputs[s][at[t - 1]], inputs[s][at[t]])),
              "an increasing one");
    }
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  FuzzedDataProvider data(bytes, size);
  const oracle::Order order{data.ConsumeBool(), data.ConsumeBool()};
  lcis::Options options{
      .weak = order.weak,
      .decreasing = order.decreasing,
      .algorithm = static_cast<lcis::Algorithm>(data.ConsumeIntegralInRange(0, 7) % 5),
      .threads = data.ConsumeIntegralInRange(1U, 3U),
      .memory_limit =
          data.ConsumeBool() ? std::size_t{1} << data.ConsumeIntegralInRange(14, 22) : 0};
  const int call = data.ConsumeIntegralInRange(0, 7);
  const Value scale = data.PickValueInArray<Value>({1, 3, 1'000'000'007});
  const Sequence x = any_sequence(data, scale);
  const Sequence y = any_sequence(data, scale);
  std::size_t length = oracle::length(x, y, order);
  if (data.ConsumeBool()) options.min_length = length + data.ConsumeIntegralInRange(0U, 1U);
  if (length < options.min_length) length = 0;
  try {
    if (call == 0) {
      require(lcis::length(x, y, options) == length, "the loop's length");
    } else if (call == 1) {
      lcis::Stream stream(y, options);
      stream.push(x);
      require(stream.length() == length, "the loop's length from a stream");
    } else if (call == 2) {
      require(lcis::pairwise(std::vector{x, y}, options)(0, 1) == length, "the same in a matrix");
      for (const std::size_t found :
           lcis::pairwise(std::vector(1, x), std::vector(12, y), options).lengths)
        require(found == length, "the same in a search");
    } else if (call == 3) {
      check(*lcis::find_all(x, y, options).begin(), {x, y}, order, length);
    } else if (call == 4) {
      options.algorithm = lcis::Algorithm::automatic;
      check(lcis::find_many(std::vector{x, y, x}, options), {x, y, x}, order, length);
    } else {
      check(lcis::find(x, y, options), {x, y}, order, length);
    }
  } catch (const lcis::LimitError&) {
    require(options.memory_limit != 0, "no refusal without a limit");
  }
  return 0;
}
