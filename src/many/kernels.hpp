// The code for three or more inputs that is compiled once for each instruction set.
#pragma once

#include "many/dominance.hpp"

namespace lcis::core {

/// One row of the paper's loop over a strip of Y's columns, run backward.
struct PairRow {
  /// Of the strip's columns, and the longest subsequence so far that starts at each. A vector's
  /// worth of zeros follows them.
  const std::int16_t* values;
  std::int16_t* lengths;
  Index first, columns;            ///< How many of Y's come before the strip, and how many it has.
  std::span<const Index> matches;  ///< Its columns, from 1 in Y, that hold the row's value.
  std::int16_t above;              ///< A value must exceed this to follow it.
  std::int16_t& best;              ///< The longest that may follow, in this strip and the later.
  std::int16_t* out;               ///< Gets the longest subsequence that starts at each match.
};

struct ManyKernels {
  /// Sets `work.kept` to the queries that no point is at or below on every axis. If `mutual`, the
  /// queries also rule out each other, and of equal ones a single one is kept.
  void (*keep_unbeaten)(Dominance& work, bool mutual);
  /// Sets `work.queries` to the tuples that are at or below `limits` on every axis.
  void (*list_within)(Dominance& work, std::span<const Coordinate> tuples, Tuple limits);
  void (*fill_row)(const PairRow& row);
};

/// Those for the instruction set in use.
const ManyKernels& many_kernels();

}  // namespace lcis::core
