#include <cstdio>

#include "harness.hpp"
#include "oracle.hpp"

namespace {

bool baselines_are_right() {
  for (const auto& shape : shapes::all()) {
    for (const std::size_t n : {60U, 900U}) {
      const auto [x, y] = bench::as_ranks(shape.pair(n));
      const shapes::Sequence wide_x(x.begin(), x.end());
      const shapes::Sequence wide_y(y.begin(), y.end());
      const std::size_t length = oracle::length(wide_x, wide_y, {});
      const baselines::Ranks found = baselines::quadratic_with_traceback(x, y);
      const shapes::Sequence values(found.begin(), found.end());
      if (baselines::paper_loop(x, y) != length || baselines::by_lengths(x, y) != length ||
          baselines::by_matches(x, y) != length || values.size() != length ||
          baselines::paper_loop(x, y, true) != oracle::length(wide_x, wide_y, {true}) ||
          !oracle::holds(wide_x, values) || !oracle::holds(wide_y, values) ||
          std::ranges::adjacent_find(values, std::greater_equal{}) != values.end()) {
        std::fprintf(stderr, "a baseline disagrees with the oracle on %s\n", shape.name.c_str());
        return false;
      }
    }
  }
  return true;
}

}  // namespace

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv) || !baselines_are_right()) return 1;
  bench::add_kernel_benchmarks();
  bench::add_pair_benchmarks();
  bench::add_feature_benchmarks();
  benchmark::RunSpecifiedBenchmarks();
  return 0;
}
