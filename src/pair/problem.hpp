// Two inputs reduced to what can matter.
#pragma once

#include <array>
#include <optional>

#include "base/parallel.hpp"
#include "engines/columns.hpp"
#include "lcis/detail/keys.hpp"
#include "rank/bits.hpp"
#include "rank/rank.hpp"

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

/// Sets some ranks of a side, from a position on.
using FillRanks = std::function<void(unsigned, std::size_t, std::span<Rank>)>;
/// The part of `reduce_pair` that is the same for every source.
Problem reduce(std::array<std::size_t, 2> sizes, Rank alphabet, const Task& task,
               const FillRanks& fill);

/// Reduces two sequences of these sizes. of(side)(i) is an element's rank below `alphabet`, or
/// `alphabet` itself to leave it out.
template <class Of>
Problem reduce_pair(std::array<std::size_t, 2> sizes, Rank alphabet, const Task& task,
                    const Of& of) {
  return reduce(sizes, alphabet, task, [&](unsigned side, std::size_t first, std::span<Rank> some) {
    const auto at = of(side);
    for (std::size_t i = 0; i < some.size(); ++i) some[i] = at(first + i);
  });
}

/// Reduces two sequences of ranks below `alphabet`, leaving out any that are not in [low, high].
Problem reduce_pair(Ranks x, Ranks y, Rank alphabet, const Task& task, Rank low = 0,
                    Rank high = UINT32_MAX);

/// Ranks and reduces two inputs.
Problem reduce_pair(detail::KeySpans inputs, const Task& task);
Problem reduce_pair(detail::KeySpans inputs, const Spread& spread, const Task& task);

/// Long inputs over few values soon have every one of them in order, and no strict answer is
/// longer. Gives the two starts that do, or else the whole inputs.
std::array<detail::KeySpan, 2> enough_of(detail::KeySpans inputs, const Spread& spread);

/// The earliest positions of a subsequence in each of the two inputs that were reduced.
std::vector<std::vector<std::size_t>> positions_of(Ranks values, const Problem& problem,
                                                   const Task& task);

/// A length that no answer passes, from the sizes alone.
inline Index size_bound(const Problem& problem, bool weak) {
  return weak ? static_cast<Index>(problem.y().size()) : problem.alphabet;
}

}  // namespace lcis::core
