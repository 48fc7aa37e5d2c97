// Two inputs reduced to what can matter.
#pragma once

#include <array>
#include <optional>

#include "base/parallel.hpp"
#include "engines/columns.hpp"

namespace lcis::core {

/// Both sides hold every rank below `alphabet`, and when strict no two neighbours are equal.
/// That leaves the set of common increasing subsequences, as lists of values, unchanged.
struct Problem {
  explicit Problem(Budget& memory)
      : sides{{Buffer<Rank>(memory), Buffer<Rank>(memory)}}, original(memory) {}

  [[nodiscard]] Ranks x() const { return sides[0]; }
  [[nodiscard]] Ranks y() const { return sides[1]; }
  [[nodiscard]] std::size_t size() const { return x().size() + y().size(); }
  [[nodiscard]] Rank original_rank(Rank value) const {
    return original.empty() ? value : original[value];
  }

  std::array<Buffer<Rank>, 2> sides;  ///< X, which is the longer, and Y.
  Rank alphabet = 0;
  std::uint64_t matches = 0;
  Buffer<Rank> original;  ///< Each value's rank in the caller's inputs; empty if it is the same.
};

/// Reduces two sequences of ranks below `alphabet`, taking element i of a side only if
/// keep(side, i). `original` is as in Problem, for the ranks given.
template <class Keep>
Problem reduce_pair(std::array<Ranks, 2> sides, Rank alphabet, Ranks original, const Task& task,
                    const Keep& keep) {
  constexpr Rank dropped = UINT32_MAX;
  Context& context = task.context;
  const bool parallel = task.forks_for(sides[0].size() + sides[1].size());
  std::array counts{Buffer<Index>(task.memory()), Buffer<Index>(task.memory())};
  run_both(context, parallel, [&](unsigned side) {
    counts[side].assign(alphabet, 0);
    Index* count = counts[side].data();
    const Ranks ranks = sides[side];
    for (std::size_t i = 0; i < ranks.size(); ++i) {
      context.poll_at(i);
      count[ranks[i]] += keep(side, i) ? 1U : 0U;
    }
  });

  Problem problem(task.memory());
  Buffer<Rank> renamed(alphabet, task.memory());
  std::array<std::size_t, 2> sizes{};
  for (Rank value = 0; value < alphabet; ++value) {
    const bool shared = counts[0][value] != 0 && counts[1][value] != 0;
    renamed[value] = shared ? problem.alphabet++ : dropped;
    sizes[0] += shared ? counts[0][value] : 0;
    sizes[1] += shared ? counts[1][value] : 0;
  }
  const bool same_ranks = problem.alphabet == alphabet;
  run_both(context, parallel, [&, weak = context.weak()](unsigned side) {
    problem.sides[side].resize(sizes[side]);
    Rank* out = problem.sides[side].data();
    Rank last = dropped;
    const Ranks ranks = sides[side];
    for (std::size_t i = 0; i < ranks.size(); ++i) {
      context.poll_at(i);
      const Rank value = same_ranks ? ranks[i] : renamed[ranks[i]];
      if (value == dropped || !keep(side, i)) continue;
      if (value == last && !weak) {
        --counts[side][ranks[i]];
      } else {
        *out++ = last = value;
      }
    }
    problem.sides[side].resize(static_cast<std::size_t>(out - problem.sides[side].data()));
  });

  const bool has_original = !same_ranks || !original.empty();
  if (has_original) problem.original.reserve(problem.alphabet);
  for (Rank value = 0; value < alphabet; ++value) {
    problem.matches += std::uint64_t{counts[0][value]} * counts[1][value];
    if (has_original && renamed[value] != dropped) {
      problem.original.push_back(original.empty() ? value : original[value]);
    }
  }
  if (problem.x().size() < problem.y().size()) std::swap(problem.sides[0], problem.sides[1]);
  return problem;
}

inline Problem reduce_pair(Ranks x, Ranks y, Rank alphabet, const Task& task) {
  return reduce_pair({x, y}, alphabet, {}, task, [](unsigned, std::size_t) { return true; });
}

/// A length that no answer passes, from the sizes alone.
inline Index size_bound(const Problem& problem, bool weak) {
  return weak ? static_cast<Index>(problem.y().size()) : problem.alphabet;
}

}  // namespace lcis::core
