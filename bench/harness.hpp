// How benchmarks are named and timed. bench/report.py turns their JSON into ratios.
#pragma once

#include <benchmark/benchmark.h>

#include <chrono>
#include <string>

#include "baselines.hpp"
#include "lcis/lcis.hpp"
#include "shapes.hpp"

namespace bench {

using shapes::Sequence;
using shapes::Value;
using Clock = std::chrono::steady_clock;

inline constexpr std::size_t unchecked = SIZE_MAX;

inline double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

/// Registers group/case/variant. `prepare` runs only if the benchmark does, and returns the work
/// to time, which returns the answer's length. The time is multiplied by `scale`. The report
/// checks that a case's variants agree, but for a sample (a scale above 1) or `unchecked`.
template <class Prepare>
void add(const std::string& name, const Prepare& prepare, double scale = 1) {
  const auto run = [=](benchmark::State& state) {
    const auto work = prepare();
    std::size_t length = 0;
    std::size_t batch = 1;  // Calls of a microsecond are timed many at a time.
    std::vector<double> times;
    for ([[maybe_unused]] auto once : state) {
      for (const auto begin = Clock::now();
           seconds_since(begin) < (times.size() < 3 ? 1.0 : 0.25);) {
        const auto start = Clock::now();
        for (std::size_t call = 0; call < batch; ++call) benchmark::DoNotOptimize(length = work());
        const double spent = seconds_since(start);
        times.push_back(spent / static_cast<double>(batch));
        if (spent < 1e-3) batch *= 2;
      }
      std::ranges::sort(times);
      state.SetIterationTime(scale * times[(times.size() - 1) / 2]);
    }
    if (scale <= 1 && length != unchecked) state.counters["length"] = static_cast<double>(length);
  };
  // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): the registry owns it.
  benchmark::RegisterBenchmark(name.c_str(), run)
      ->UseManualTime()
      ->Iterations(1)
      ->Unit(benchmark::kMillisecond);
}

/// Both inputs less their least value. The baselines get this for nothing.
inline std::pair<baselines::Ranks, baselines::Ranks> as_ranks(
    const std::pair<Sequence, Sequence>& inputs) {
  const Value low = std::min(std::ranges::min(inputs.first), std::ranges::min(inputs.second));
  const auto shift = [&](const Sequence& values) {
    baselines::Ranks ranks;
    for (const Value value : values) ranks.push_back(static_cast<int>(value - low));
    return ranks;
  };
  return {shift(inputs.first), shift(inputs.second)};
}

void add_pair_benchmarks();
void add_kernel_benchmarks();
void add_feature_benchmarks();

}  // namespace bench
