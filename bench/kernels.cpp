// The dense kernel against its limit, and each engine against the planner's idea of its cost.
#include <array>

#include "engines/kernels.hpp"
#include "harness.hpp"
#include "pair/problem.hpp"
#include "rank/rank.hpp"

namespace bench {
namespace {

namespace core = lcis::core;

/// Cycles a second, from a chain of dependent multiplications, which take three cycles each on
/// current x86-64. It runs straight after the kernel, while wide vectors still hold the clock down.
double clock_rate() {
  constexpr int count = 50'000;
  std::uint64_t value = 3;
  const auto start = Clock::now();
  for (int i = 0; i < count; ++i) {
    value *= value;
    asm volatile("" : "+r"(value));
  }
  return 3 * count / seconds_since(start);
}

void dense_kernel(benchmark::State& state) {
  constexpr std::size_t width = core::dense_tile_bytes / 2;
  constexpr std::size_t stride = core::dense_block_rows / core::dense_rows_per_load;
  const std::size_t lanes = std::max<std::size_t>(1, core::kernels().vector_bytes / 2);
  shapes::Random random(1);
  alignas(64) std::array<std::int16_t, width> columns{};
  alignas(64) std::array<std::uint16_t, width> lengths{};
  std::vector<std::int16_t> rows(core::dense_block_rows);
  std::vector<std::uint16_t> theta(rows.size());
  for (auto& code : columns) code = static_cast<std::int16_t>(1 + random.below(100));
  for (auto& code : rows) code = static_cast<std::int16_t>(1 + random.below(100));
  const auto cells = static_cast<double>(width * (stride - lanes + 1) * core::dense_rows_per_load);
  std::vector<double> rates;
  for ([[maybe_unused]] auto once : state) {
    const auto start = Clock::now();
    core::kernels().narrow_tile(core::DenseTile<std::uint16_t>{
        columns.data(), lengths.data(), width / lanes, rows.data(), theta.data(), stride, false});
    const double spent = seconds_since(start);
    rates.push_back(cells / spent / clock_rate());
  }
  std::ranges::sort(rates);
  state.counters["cells_per_cycle"] = rates[rates.size() / 2];
  state.counters["lanes"] = static_cast<double>(lanes);
  state.counters["cells_per_ns"] =
      benchmark::Counter(cells / 1e9, benchmark::Counter::kIsIterationInvariantRate);
  state.SetLabel(core::kernels().name);
}

/// `ns_per_work` should be near 1, and `ns_per_match` near cost::sparse_match.
void engine_cost(benchmark::State& state, const std::string& shape, bool weak, bool sparse) {
  const auto [x, y] = shapes::named(shape).pair(40'000);
  core::Context context({.weak = weak, .threads = 1});
  const core::Task task = core::Task::whole(context, 0);
  const auto problem = core::reduce_pair(std::array<lcis::detail::KeySpan, 2>{x, y}, task);
  const core::Columns columns({problem.y(), problem.alphabet}, context);
  std::vector<core::Step> steps;
  for (const core::Rank v : problem.x())
    steps.push_back({0, v, columns.begin[v], columns.begin[v + 1], 0});
  for ([[maybe_unused]] auto once : state) {
    core::Journal none(context.memory(), 0);
    const auto start = Clock::now();
    const auto engine = (sparse ? core::kernels().make_sparse : core::make_threshold)(
        {columns, none, context, columns.size()}, core::Ends(context.memory()));
    for (std::span<const core::Step> rest = steps; !rest.empty();)
      rest = rest.subspan(engine->advance(rest));
    const double nanoseconds = 1e9 * seconds_since(start);
    state.counters["ns_per_work"] = nanoseconds / static_cast<double>(engine->work);
    state.counters["ns_per_match"] = nanoseconds / static_cast<double>(problem.matches);
  }
}

}  // namespace

// NOLINTBEGIN(clang-analyzer-cplusplus.NewDeleteLeaks): the registry owns them.
void add_kernel_benchmarks() {
  benchmark::RegisterBenchmark("cost/kernel/dense", dense_kernel)->Unit(benchmark::kMillisecond);
  for (const std::string shape :
       {"trend", "uniform-10sqrt", "uniform-1.5sqrt", "walk", "seasons"}) {
    for (const bool weak : {false, true}) {
      for (const bool sparse : {true, false}) {
        const std::string name =
            "cost/" + shape + (weak ? ",weak" : "") + (sparse ? "/sparse" : "/threshold");
        benchmark::RegisterBenchmark(name.c_str(), engine_cost, shape, weak, sparse)
            ->Iterations(1)
            ->Unit(benchmark::kMillisecond);
      }
    }
  }
}
// NOLINTEND(clang-analyzer-cplusplus.NewDeleteLeaks)

}  // namespace bench
