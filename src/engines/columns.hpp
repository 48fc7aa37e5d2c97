// The sequence Y as engines see it.
#pragma once

#include "rank/ranks.hpp"

namespace lcis::core {

inline constexpr Index no_column = INT32_MAX;

/// Y's columns, counted from 1, sorted by value and then by position. A place in that order is a
/// slot: value v has the slots from begin[v] up to begin[v + 1].
struct Columns {
  /// Unused entries after the last slot, so that a vector load may start at any slot.
  static constexpr Index padding = 16;

  Columns(Oriented y, Context& context);
  /// For a Y that has each value once. A value is then its slot, so `begin` is left empty.
  static Columns of_distinct(Oriented y, Context& context);

  [[nodiscard]] Index size() const { return view.size(); }
  [[nodiscard]] Rank alphabet() const { return view.alphabet; }
  /// The first column after `after` that holds `value`, or no_column.
  [[nodiscard]] Index next(Rank value, Index after) const;

  Oriented view;
  Buffer<Index> begin;
  Buffer<Index> column;

 private:
  Columns(Oriented y, Budget& memory);
};

}  // namespace lcis::core
