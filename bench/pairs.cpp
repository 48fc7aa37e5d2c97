// Two inputs: against the baselines, engine against engine, and as n grows.
#include "harness.hpp"

namespace bench {
namespace {

using lcis::Algorithm;
using shapes::Shape;

void add_find(const std::string& name, const Shape& shape, std::size_t n,
              const lcis::Options& options) {
  add(name, [=] {
    return [=, inputs = shape.pair(n)] {
      return lcis::find(inputs.first, inputs.second, options).size();
    };
  });
}

void add_length(const std::string& name, const Shape& shape, std::size_t n,
                const lcis::Options& options) {
  add(name, [=] {
    return
        [=, inputs = shape.pair(n)] { return lcis::length(inputs.first, inputs.second, options); };
  });
}

/// A forced engine may be hopeless, so it is stopped after a while.
void add_capped(const std::string& name, const Shape& shape, std::size_t n,
                const lcis::Options& options) {
  add(name, [=] {
    return [=, inputs = shape.pair(n)]() -> std::size_t {
      lcis::Options capped = options;
      capped.progress = [start = Clock::now()](double /*fraction*/) {
        if (seconds_since(start) > 1.0) throw lcis::Cancelled();
      };
      try {
        return lcis::find(inputs.first, inputs.second, capped).size();
      } catch (const lcis::Cancelled&) {
        return unchecked;
      }
    };
  });
}

template <class Solve>
void add_baseline(const std::string& name, const Shape& shape, std::size_t n, Solve solve,
                  double scale = 1) {
  add(
      name,
      [=] {
        return [=, ranks = as_ranks(shape.pair(n))] { return solve(ranks.first, ranks.second); };
      },
      scale);
}

/// The paper's loop over rows worth about 3·10^7 cells, scaled up to all rows.
void add_sampled_paper(const std::string& name, const Shape& shape, std::size_t n, bool weak) {
  const std::size_t stride = n * n / 30'000'000 | 1U;
  add_baseline(
      name, shape, n,
      [=](const auto& x, const auto& y) { return baselines::paper_loop(x, y, weak, stride); },
      static_cast<double>(stride));
}

void add_baselines(const Shape& shape) {
  constexpr std::size_t n = 100'000;
  const std::string name = "baselines/" + shape.name;
  add_find(name + "/lcis", shape, n, {.threads = 1});
  add_sampled_paper(name + "/paper", shape, n, false);
  // Its time goes as the number of cells, so a tenth of each side stands for the whole.
  add_baseline(
      name + "/quadratic", shape, n / 10,
      [](const auto& x, const auto& y) { return baselines::quadratic_with_traceback(x, y).size(); },
      100);
  add_baseline(name + "/by-lengths", shape, n, baselines::by_lengths);
  add_baseline(name + "/by-matches", shape, n, baselines::by_matches);
}

void add_engines(const Shape& shape, bool weak) {
  constexpr std::size_t n = 100'000;
  const std::string name = "engines/" + shape.name + (weak ? ",weak" : "");
  add_sampled_paper(name + "/paper", shape, n, weak);
  add_find(name + "/auto", shape, n, {.weak = weak});
  add_length(name + "/length", shape, n, {.weak = weak});
  add_capped(name + "/dense", shape, n, {.weak = weak, .algorithm = Algorithm::dense});
  add_capped(name + "/sparse", shape, n, {.weak = weak, .algorithm = Algorithm::sparse});
  add_capped(name + "/threshold", shape, n, {.weak = weak, .algorithm = Algorithm::threshold});
}

void add_million(const Shape& shape) {
  constexpr std::size_t n = 1'000'000;
  const std::string name = "million/" + shape.name;
  add_sampled_paper(name + "/paper", shape, n, false);
  add_find(name + "/one", shape, n, {.threads = 1});
  add_find(name + "/two", shape, n, {.threads = 2});
  add_length(name + "/length", shape, n, {.threads = 2});
}

/// Different inputs in turn, so that the branch predictor cannot learn the plain loop's by heart.
void add_small(const Shape& shape, std::size_t n) {
  const std::string name = "small/" + shape.name + "," + std::to_string(n);
  const auto add_turns = [&](const std::string& variant, auto convert, auto solve) {
    constexpr std::size_t turns = 64;
    add(
        name + variant,
        [=] {
          std::vector<decltype(convert(shape.pair(n)))> inputs;
          for (std::size_t seed = 0; seed < turns; ++seed)
            inputs.push_back(convert(shape.pair(n, seed)));
          return [=] {
            std::size_t total = 0;
            for (const auto& [x, y] : inputs) total += solve(x, y);
            return total;
          };
        },
        1.0 / turns);
  };
  const auto same = [](auto inputs) { return inputs; };
  add_turns("/paper", as_ranks,
            [](const auto& x, const auto& y) { return baselines::paper_loop(x, y); });
  add_turns("/length", same, [](const auto& x, const auto& y) { return lcis::length(x, y); });
  add_turns("/find", same, [](const auto& x, const auto& y) { return lcis::find(x, y).size(); });
}

}  // namespace

void add_pair_benchmarks() {
  for (const Shape& shape : shapes::ordinary()) add_baselines(shape);
  for (const Shape& shape : shapes::all()) {
    for (const bool weak : {false, true}) add_engines(shape, weak);
  }
  for (const Shape& shape : shapes::ordinary()) add_million(shape);
  for (const char* name : {"permutation", "nearly-sorted", "uniform-1.5sqrt", "uniform-4"}) {
    for (const std::size_t n : {32U, 256U, 1000U}) add_small(shapes::named(name), n);
  }
  for (const std::size_t n : {1000U, 3000U, 10'000U, 30'000U, 100'000U, 300'000U, 1'000'000U}) {
    const std::string name = "growth/" + std::to_string(n);
    add_sampled_paper(name + "/paper/loop", shapes::named("permutation"), n, false);
    for (const char* shape : {"uniform-10sqrt", "uniform-256", "permutation"})
      add_find(name + "/" + shape + "/lcis", shapes::named(shape), n, {});
  }
  add_find("growth/10000000/permutation/lcis", shapes::named("permutation"), 10'000'000, {});
}

}  // namespace bench
