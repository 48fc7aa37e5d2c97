// The sequence Y as engines see it.
#pragma once

#include <cstdint>
#include <span>

#include "base/context.hpp"

namespace lcis::core {

/// A value's place among the distinct values, from 0.
using Rank = std::uint32_t;
/// A position or a length. Inputs are short enough for these to fit 31 bits.
using Index = std::uint32_t;
using Ranks = std::span<const Rank>;

inline constexpr Index no_column = INT32_MAX;

/// Ranks read forward, or backward and flipped, which turns starts of subsequences into ends.
struct Strand {
  Ranks ranks;
  Rank alphabet;
  bool backward = false;

  [[nodiscard]] Index size() const { return static_cast<Index>(ranks.size()); }
  /// Where the i-th value stands in `ranks`.
  [[nodiscard]] Index source(Index i) const { return backward ? size() - 1 - i : i; }
  [[nodiscard]] Rank orient(Rank value) const { return backward ? alphabet - 1 - value : value; }
  [[nodiscard]] Rank operator[](Index i) const { return orient(ranks[source(i)]); }
};

/// Y's columns, counted from 1, sorted by value and then by position. A place in that order is a
/// slot: value v has the slots from begin[v] up to begin[v + 1].
struct Columns {
  /// Unused entries after the last slot, so that a vector load may start at any slot.
  static constexpr Index padding = 16;

  Columns(Strand y, Context& context);

  [[nodiscard]] Index size() const { return strand.size(); }
  [[nodiscard]] Rank alphabet() const { return strand.alphabet; }
  /// The first column after `after` that holds `value`, or no_column.
  [[nodiscard]] Index next(Rank value, Index after) const;

  Strand strand;
  Buffer<Index> begin;
  Buffer<Index> column;
};

}  // namespace lcis::core
