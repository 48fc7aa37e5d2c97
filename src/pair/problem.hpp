// Two inputs reduced to what can matter.
#pragma once

#include <array>
#include <optional>

#include "base/parallel.hpp"
#include "engines/columns.hpp"
#include "lcis/detail/keys.hpp"
#include "rank/bits.hpp"

namespace lcis::core {

/// Both sides hold every rank below `alphabet`, and when strict no two neighbours are equal.
/// That leaves the set of common increasing subsequences, as lists of values, unchanged.
struct Problem {
  explicit Problem(Budget& memory) : sides{{Buffer<Rank>(memory), Buffer<Rank>(memory)}} {}

  [[nodiscard]] Ranks x() const { return sides[0]; }
  [[nodiscard]] Ranks y() const { return sides[1]; }
  [[nodiscard]] std::size_t size() const { return x().size() + y().size(); }

  /// Turns ranks that never fall into those of what the problem was reduced from.
  void lift(std::span<Rank> values) const {
    if (shared) shared->select(values);
  }

  std::array<Buffer<Rank>, 2> sides;  ///< X, which is the longer, and Y.
  Rank alphabet = 0;
  std::uint64_t matches = 0;

  // How it came from what it was reduced from.
  bool swapped = false;
  std::optional<Bits> shared;               ///< The ranks that are left. None if all are.
  std::array<std::optional<Bits>, 2> kept;  ///< For each side, the same for its elements.
};

/// Counts the matches, and makes X the longer side.
void finish_reduction(Problem& problem, const Task& task);

/// Reduces two sequences of these sizes. of(side)(i) is an element's rank below `alphabet`, or
/// `alphabet` itself to leave it out.
template <class Of>
Problem reduce_pair(std::array<std::size_t, 2> sizes, Rank alphabet, const Task& task,
                    const Of& of) {
  Context& context = task.context;
  const bool parallel = task.forks_for(sizes[0] + sizes[1]);
  // Bytes are quicker to mark, and bits to keep in the cache.
  const bool few = alphabet < std::min<std::size_t>(sizes[0], 1U << 16U);
  enum class Mark : std::uint8_t { unset, set };  // A char might alias anything.
  std::array present{Bits(alphabet, task.memory()), Bits(alphabet, task.memory())};
  run_both(context, parallel, [&](unsigned side) {
    const auto at = of(side);
    Buffer<Mark> marks(few ? alphabet + 1 : 0, Mark::unset, task.memory());
    in_stretches(sizes[side], context, [&](std::size_t first, std::size_t last) {
      if (few) {
        for (std::size_t i = first; i < last; ++i) marks[at(i)] = Mark::set;
      } else {
        for (std::size_t i = first; i < last; ++i) present[side].add(at(i));
      }
    });
    for (std::size_t value = 0; value < marks.size(); ++value)
      present[side].words[value / 64] |= std::uint64_t{static_cast<bool>(marks[value])}
                                         << value % 64;
  });

  Problem problem(task.memory());
  Bits& shared = problem.shared.emplace(std::move(present[0]));
  for (std::size_t w = 0; w < shared.words.size(); ++w) shared.words[w] &= present[1].words[w];
  shared.words.back() &= ~(std::uint64_t{1} << alphabet % 64);
  problem.alphabet = shared.count(0, shared.words.size());
  const bool same_ranks = problem.alphabet == alphabet;
  Buffer<Rank> renamed(few && !same_ranks ? alphabet + 1 : 0, task.memory());
  for (Rank value = 0, next = 0; value < renamed.size(); next += shared.has(value++) ? 1U : 0U)
    renamed[value] = shared.has(value) ? next : alphabet;

  const auto fill = [&](unsigned side, auto rename) {
    const auto at = of(side);
    Buffer<Rank>& ranks = problem.sides[side];
    ranks.resize(sizes[side] + 1);
    std::uint64_t* kept = problem.kept[side].emplace(sizes[side], task.memory()).words.data();
    Rank* out = ranks.data();
    const Rank weak = context.weak() ? UINT32_MAX : 0;
    Rank repeat = UINT32_MAX;
    in_stretches(sizes[side], context, [&, alphabet](std::size_t first, std::size_t last) {
      for (std::size_t start = first; start < last; start += 64) {
        std::uint64_t word = 0;
        for (std::size_t i = start, end = std::min(start + 64, last); i < end; ++i) {
          const Rank value = *out = rename(at(i));
          const auto keep =
              static_cast<unsigned>(value != alphabet) & static_cast<unsigned>(value != repeat);
          repeat = value != alphabet ? value | weak : repeat;
          out += keep;
          word |= std::uint64_t{keep} << i % 64;
        }
        kept[start / 64] = word;
      }
    });
    ranks.resize(static_cast<std::size_t>(out - ranks.data()));
    if (ranks.size() == sizes[side]) problem.kept[side].reset();
    if (ranks.size() < sizes[side] / 2) ranks = copy_of(ranks);
  };
  run_both(context, parallel, [&](unsigned side) {
    if (same_ranks) return fill(side, [](Rank value) { return value; });
    if (few) return fill(side, [to = renamed.data()](Rank value) { return to[value]; });
    fill(side, [&](Rank value) { return shared.has(value) ? shared.below(value) : alphabet; });
  });
  if (same_ranks) problem.shared.reset();
  finish_reduction(problem, task);
  return problem;
}

/// Reduces two sequences of ranks below `alphabet`, leaving out any that are not in [low, high].
Problem reduce_pair(Ranks x, Ranks y, Rank alphabet, const Task& task, Rank low = 0,
                    Rank high = UINT32_MAX);

/// Ranks and reduces two inputs.
Problem reduce_pair(detail::KeySpans inputs, const Task& task);

/// The earliest positions of a subsequence in each of the two inputs that were reduced.
std::vector<std::vector<std::size_t>> positions_of(Ranks values, const Problem& problem,
                                                   const Task& task);

/// A length that no answer passes, from the sizes alone.
inline Index size_bound(const Problem& problem, bool weak) {
  return weak ? static_cast<Index>(problem.y().size()) : problem.alphabet;
}

}  // namespace lcis::core
