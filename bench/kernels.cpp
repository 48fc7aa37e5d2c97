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
  constexpr std::size_t stride = core::dense_chunk_rows / core::dense_rows_per_load;
  const std::size_t lanes = std::max<std::size_t>(1, core::kernels().vector_bytes / 2);
  shapes::Random random(1);
  alignas(64) std::array<std::int16_t, width> columns{};
  alignas(64) std::array<std::uint16_t, width> lengths{};
  std::vector<std::int16_t> rows(core::dense_chunk_rows);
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
  state.SetLabel(core::instruction_set().name);
}

/// All the rows of a problem, ready for one engine.
class OnePass {
 public:
  OnePass(const std::string& shape, std::size_t n, bool weak)
      : context_({.weak = weak}),
        problem_(reduce(shapes::named(shape).pair(n))),
        columns_({problem_.y(), problem_.alphabet}, context_) {
    for (const core::Rank v : problem_.x())
      steps_.push_back({0, v, columns_.begin[v], columns_.begin[v + 1], 0});
  }

  [[nodiscard]] std::uint64_t matches() const { return problem_.matches; }

  /// Gives the length, and the work that the engine counted.
  std::pair<std::size_t, std::uint64_t> run(bool sparse, unsigned threads) {
    core::Journal none(context_.memory(), 0);
    const core::EngineSetup setup{columns_, none, context_, columns_.size()};
    const core::Ends start(context_.memory());
    const auto engine = sparse ? core::kernels().make_sparse(setup, start)
                               : core::make_threshold(setup, start, threads);
    for (std::span<const core::Step> rest = steps_; !rest.empty();)
      rest = rest.subspan(engine->advance(rest));
    return {engine->longest(), engine->work};
  }

 private:
  core::Problem reduce(const std::pair<Sequence, Sequence>& inputs) {
    return core::reduce_pair(std::array<lcis::detail::KeySpan, 2>{inputs.first, inputs.second},
                             core::Task::whole(context_, 0));
  }

  core::Context context_;
  core::Problem problem_;
  core::Columns columns_;
  std::vector<core::Step> steps_;
};

/// `ns_per_work` should be near 1, and `ns_per_match` near cost::sparse_match.
void engine_cost(benchmark::State& state, const std::string& shape, bool weak, bool sparse) {
  OnePass pass(shape, 40'000, weak);
  for ([[maybe_unused]] auto once : state) {
    const auto start = Clock::now();
    const std::uint64_t work = pass.run(sparse, 1).second;
    const double nanoseconds = 1e9 * seconds_since(start);
    state.counters["ns_per_work"] = nanoseconds / static_cast<double>(work);
    state.counters["ns_per_match"] = nanoseconds / static_cast<double>(pass.matches());
  }
}

void add_threshold_pass(const std::string& shape, std::size_t n, unsigned threads) {
  add("threshold-pass/" + shape + "/" + std::to_string(n) + (threads == 1 ? "/one" : "/two"), [=] {
    return [threads, pass = std::make_shared<OnePass>(shape, n, false)] {
      return pass->run(false, threads).first;
    };
  });
}

}  // namespace

// NOLINTBEGIN(clang-analyzer-cplusplus.NewDeleteLeaks): the registry owns them.
void add_kernel_benchmarks() {
  benchmark::RegisterBenchmark("cost/kernel/dense", dense_kernel)->Unit(benchmark::kMillisecond);
  for (const std::string shape :
       {"trend", "uniform-n/10", "uniform-10sqrt", "uniform-1.5sqrt", "walk", "seasons"}) {
    for (const std::size_t n : {100'000U, 1'000'000U}) {
      for (const unsigned threads : {1U, 2U}) add_threshold_pass(shape, n, threads);
    }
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
