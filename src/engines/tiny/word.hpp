// The word engine is for tiny calls, which it answers with no ranks and no allocation. A set of
// columns is one machine word, as in the bit-parallel method of Allison and Dix (1986).
//
// ends[k] is the set of columns at which a subsequence of length k ends. A row with the value x
// adds to ends[k + 1] the first column that holds x after the first column of ends[k] that is below
// x:
//
//     for each x in X:
//       equal, below = the columns with y[j] == x, and those with y[j] < x
//       for each length k, from the longest down:
//         ends[k + 1] |= the first of equal after the first of (ends[k] & below)
//       ends[1] |= equal
//
// Invariant: bit j of ends[k] is set only if a subsequence of length k ends at y[j], and it is set
// for every minimal end. Y has at most 64 values. Time O(n (m / lanes + l)), constant space.
#pragma once

#include <array>
#include <cassert>
#include <cstdint>

#include "base/tuning.hpp"
#include "lcis/detail/keys.hpp"

namespace lcis::core {

/// The most values that Y and X may have.
inline constexpr std::size_t word_columns = 64;
inline constexpr std::size_t word_rows = tuning::word_rows;

struct WordAnswer {
  std::size_t length = 0;
  std::array<detail::Key, word_columns> values;
};

}  // namespace lcis::core
