// The word engine, for small calls: no ranks and no allocation.
//
// A set of columns is one machine word, as in the bit-parallel method of Allison and Dix (1986).
//
// Invariant: bit j of word k is set only if a subsequence of length k ends at y_j, and is for
// every minimal end. Y has at most 64 values. Time O(n (m / lanes + l)), constant space.
#pragma once

#include <array>
#include <cstdint>

#include "lcis/detail/keys.hpp"

namespace lcis::core {

/// The most values that Y and X may have.
inline constexpr std::size_t word_columns = 64;
inline constexpr std::size_t word_rows = 512;

struct WordAnswer {
  std::size_t length = 0;
  std::array<detail::Key, word_columns> values;
};

}  // namespace lcis::core
