// The code for three or more inputs that is compiled once for each instruction set.
#pragma once

#include "many/dominance.hpp"

namespace lcis::core {

/// One row of the paper's loop, run backward.
struct PairRow {
  /// Of Y's columns, and the longest subsequence so far that starts at each. A vector may be read
  /// from any column on.
  const std::int16_t* values;
  std::int16_t* lengths;
  std::size_t columns;
  std::span<const Index> matches;  ///< The columns, from 1, that hold the row's value.
  std::int16_t above;              ///< A value must exceed this to follow it.
  std::int16_t* out;               ///< Gets the longest subsequence that starts at each match.
};

struct ManyKernels {
  /// Sets `work.kept` to the queries that no point is at or below on every axis. If `mutual`, the
  /// queries also rule out each other, and of equal ones a single one is kept.
  void (*keep_unbeaten)(Dominance& work, bool mutual);
  void (*fill_row)(const PairRow& row);
};

/// Those for the instruction set in use.
const ManyKernels& many_kernels();

}  // namespace lcis::core
