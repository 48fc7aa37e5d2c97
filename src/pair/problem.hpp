// Two reduced inputs, as the search for a pair takes them.
#pragma once

#include "base/parallel.hpp"
#include "rank/reduce.hpp"

namespace lcis::core {

/// The first input is X, which is the longer, and the second is Y.
struct Problem : Reduced {
  explicit Problem(Budget& memory) : Reduced(2, memory) {}
  Problem(Reduced pair, const Task& task);

  [[nodiscard]] Ranks x() const { return inputs[0]; }
  [[nodiscard]] Ranks y() const { return inputs[1]; }
  [[nodiscard]] std::size_t size() const { return x().size() + y().size(); }
  /// A length that no answer passes, from the sizes alone.
  [[nodiscard]] Index size_bound(bool weak) const {
    return weak ? static_cast<Index>(y().size()) : alphabet;
  }

  std::uint64_t matches = 0;
  bool swapped = false;  ///< Whether X was given second.
};

/// Reduces two sequences of ranks below `alphabet`, and leaves out any not from `low` to `high`.
inline Problem reduce_pair(Ranks x, Ranks y, Rank alphabet, const Task& task, Rank low = 0,
                           Rank high = UINT32_MAX) {
  return {reduce(std::array{x, y}, alphabet, task, low, high), task};
}

/// Ranks and reduces two inputs.
inline Problem reduce_pair(detail::KeySpans inputs, const Task& task) {
  return {reduce(inputs, task), task};
}

/// Long inputs over few values soon have every one of them in order, and no strict answer is
/// longer. Gives the two starts that do, or else the whole inputs.
std::array<detail::KeySpan, 2> enough_of(detail::KeySpans inputs, const KeyRange& range);

/// The earliest positions of a subsequence in the two inputs, in the order that they were given.
std::vector<std::vector<std::size_t>> positions_of(Ranks values, const Problem& problem,
                                                   const Task& task);

}  // namespace lcis::core
