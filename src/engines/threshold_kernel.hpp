// The threshold engine's inner loop: one block of rows through one band of lengths.
//
// A line is one column for each length of the band. The block's distinct values are its places. The
// thresholds of a place are the least of one line on each tier of a tree, whose nodes have four
// children; a new end lowers the next three lines on each tier. Neither has a branch to mispredict.
//
// A Cell holds a column, or in half the size the number of its run (engines/runs.hpp).
#pragma once

#include <array>

#include "engines/engine.hpp"

namespace lcis::core {

/// The most rows in a block.
inline constexpr std::size_t threshold_block_rows = 16384;

/// A row on its way up through the bands.
struct Climber {
  Index place;
  Index slot, last;  ///< The occurrences of its value that it has not passed.
  Index last_column;
  Index band, threshold;  ///< The threshold is for the length just below that band.
};

/// What the last row of a place met in the band at hand. A row that meets the same ends nothing
/// new.
struct LastVisit {
  Index ends = 0;                              ///< How many the sweep had found.
  Index carry_in = UINT32_MAX, carry_out = 0;  ///< The thresholds that it brought and took along.
};

inline constexpr unsigned most_tiers = 6;

template <class Cell>
struct BandTables {
  Index places = 0;
  unsigned tiers = 0;
  std::array<Cell*, most_tiers> tree{};  ///< Place p has line p / 4^t of tier t.
  Cell* own = nullptr;                   ///< A line for each place: the ends of its very value.
  std::uint16_t* changed = nullptr;      ///< For each place, the lengths at which `own` fell.
  // By place, unless there are the most tiers: then a block's values seldom repeat.
  LastVisit* last_visits = nullptr;
  Cell* seen = nullptr;  ///< A line: the thresholds at the last visit.

  [[nodiscard]] Index lines(unsigned tier) const { return (places >> 2 * tier) + 4; }
};

template <class Cell>
struct BandSweep {
  bool weak;
  Journal& journal;
  const Cell* column;  ///< By slot.
  const BandTables<Cell>& tables;
  Index band;
  std::span<const Step> steps;
  Climber* climbers;  ///< One for each step.
  // A bit for each step. Those that can go no higher are cleared from `alive`. Until something
  // changes, only those that are awake visit the band; afterwards `awake` has all that did.
  std::span<std::uint64_t> alive, awake;

  // What it did.
  std::uint64_t visits = 0, searches = 0, ends = 0, deaths = 0;
};

/// The new minimal ends of a band. Those of its k-th length start at corners[k * places].
struct BandHarvest {
  const Rank* values;  ///< By place.
  Corner* corners;
  std::array<Index, band_size> counts{};
};

template <class Cell>
struct BandKernels {
  void (*clear)(const BandTables<Cell>&);
  /// Takes the rows of some words through the band. Before the first word, it takes the ends in the
  /// lowest tier up to the later places.
  void (*sweep)(BandSweep<Cell>&, std::size_t first, std::size_t last);
  void (*harvest)(const BandTables<Cell>&, BandHarvest&);
};

}  // namespace lcis::core
