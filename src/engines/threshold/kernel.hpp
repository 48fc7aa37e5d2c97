// The threshold engine's inner loop, which scans one chunk of rows through one band of lengths.
//
// A line holds one column for each length of the band. A code is a value's number among the chunk's
// distinct values. The thresholds of a code are the least of the ends of all lower values. They are
// kept in a tree whose nodes have four children, so reading them takes the least of one line on
// each tier, and a new end lowers the next three lines on each tier. Neither has a branch to
// mispredict.
//
// A Cell holds a column, or in half the size the number of its run (engines/runs.hpp).
#pragma once

#include <array>

#include "engines/engine.hpp"

namespace lcis::core {

using tuning::threshold_chunk_rows;

/// A row on its way up through the bands.
struct RowState {
  Index code;
  Index slot, last;  ///< The occurrences of its value that it has not passed.
  Index last_column;
  Index band, threshold;  ///< The threshold is for the length just below that band.
};

/// What the last row with a code found in the band at hand. A later row that finds the same
/// thresholds would only make the same ends again.
struct LastVisit {
  Index ends = 0;                              ///< How many the scan had found.
  Index carry_in = UINT32_MAX, carry_out = 0;  ///< The thresholds that it brought and took along.
};

inline constexpr unsigned most_tiers = 6;

template <class Cell>
struct BandTables {
  Index codes = 0;
  unsigned tiers = 0;
  std::array<Cell*, most_tiers> tree{};  ///< Code p has line p / 4^t of tier t.
  Cell* equal = nullptr;                 ///< A line for each code: the ends of that value itself.
  std::uint16_t* changed = nullptr;      ///< For each code, the lengths at which `equal` fell.
  // By code, unless there are the most tiers: then a chunk's values seldom repeat.
  LastVisit* last_visits = nullptr;
  Cell* seen = nullptr;  ///< A line: the thresholds at the last visit.

  [[nodiscard]] Index lines(unsigned tier) const { return (codes >> 2 * tier) + 4; }
};

template <class Cell>
struct BandScan {
  bool weak;
  Journal& journal;
  const Cell* column;  ///< By slot.
  const BandTables<Cell>& tables;
  Index band;
  std::span<const Step> steps;
  RowState* rows;  ///< One for each step.
  // A bit for each step. Those that can go no higher are cleared from `active`. Until something
  // changes, only those that are due visit the band; afterwards `due` has all that did.
  std::span<std::uint64_t> active, due;

  // What it did.
  std::uint64_t visits = 0, searches = 0, ends = 0, finished = 0;
};

/// The new minimal ends of a band. Those of its k-th length start at corners[k * codes].
struct NewEnds {
  const Rank* values;  ///< By code.
  Corner* corners;
  std::array<Index, band_size> counts{};
};

template <class Cell>
struct BandKernels {
  void (*clear)(const BandTables<Cell>&);
  /// Takes the rows of some words through the band. Before the first word, it takes the ends in the
  /// lowest tier up to the later codes.
  void (*scan)(BandScan<Cell>&, std::size_t first, std::size_t last);
  void (*collect)(const BandTables<Cell>&, NewEnds&);
};

}  // namespace lcis::core
