// Two sequences that barely differ, by the method of Myers (1986).
//
// An edit leaves out one value of either. With d edits, a path from the start can reach each of the
// diagonals i - j from -d to d, and only its furthest point on each matters. Paths grow from both
// ends, an edit at a time, and where two first meet a longest common subsequence passes. For D
// edits that takes O(D) space, and usually O(n + D²) time.
#pragma once

#include <optional>

#include "rank/ranks.hpp"

namespace lcis::core {

/// So many values of X and of Y lie before it.
struct Cut {
  std::size_t i, j;
};

/// A cut that leaves edits on both sides, or none if about `most_steps` do not find it. The two are
/// not empty, and differ in their first values and in their last.
std::optional<Cut> cut_between_edits(Ranks x, Ranks y, std::uint64_t most_steps, Context& context);

}  // namespace lcis::core
