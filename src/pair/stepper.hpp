// Rows of X as the steps that engines take.
#pragma once

#include "engines/engine.hpp"
#include "pair/bounds.hpp"

namespace lcis::core {

/// What a search looks for: answers of at least `target` values. Shorter ones may be missed.
struct Goal {
  const Bounds* bounds = nullptr;  ///< Without bounds nothing is missed.
  Index target = 0;
  Rank lowest = 0;  ///< Lower values, as the pass sees them, are left out. Only without bounds.
};

/// Makes a step of each row, with only the occurrences and lengths that can reach the goal.
class Stepper {
 public:
  Stepper(Oriented x, const Columns& columns, Goal goal, Budget& memory)
      : x_(x), columns_(columns), goal_(goal), windows_(memory) {
    if (goal.bounds == nullptr) return;
    windows_.resize(columns.alphabet());
    for (Rank v = 0; v < columns.alphabet(); ++v) {
      const Range first = lengths_in(columns.begin[v], no_column);
      windows_[v] = {columns.begin[v], columns.begin[v], first, first.floor};
    }
  }

  /// It has no slots if the row cannot matter.
  Step at(Index i) {
    constexpr Index ahead = 16;
    const Rank value = x_[i];
    if (i + ahead < x_.size()) __builtin_prefetch(&columns_.begin[x_[i + ahead]]);
    const Index end = columns_.begin[value + 1];
    if (goal_.bounds == nullptr)
      return {i + 1, value, value < goal_.lowest ? end : columns_.begin[value], end, 0};
    const Range row = lengths_at(0, x_.source(i));
    if (row.ceiling <= row.floor) return {};
    Window& window = windows_[value];
    while (window.at_first.ceiling <= row.floor) window.at_first = lengths_in(++window.first, end);
    while (window.floor_at_last < row.ceiling)
      window.floor_at_last = lengths_in(++window.last, end).floor;
    return {i + 1, value, window.first, window.last, std::max(row.floor, window.at_first.floor)};
  }

 private:
  /// A subsequence that ends at an element matters only if it is longer than the floor, and it is
  /// no longer than the ceiling.
  struct Range {
    Index floor, ceiling;
  };

  /// A value's slots that can still matter. Both edges only move right.
  struct Window {
    Index first, last;
    Range at_first;
    Index floor_at_last;
  };

  [[nodiscard]] Range lengths_at(unsigned side, Index source) const {
    const OwnLengths& own = goal_.bounds->sides[side];
    const Index onward = (x_.backward ? own.ending : own.starting)[source];
    return {std::max(goal_.target, onward) - onward,
            (x_.backward ? own.starting : own.ending)[source]};
  }
  [[nodiscard]] Range lengths_in(Index slot, Index end) const {
    if (slot == end) return {no_column, no_column};
    return lengths_at(1, columns_.view.source(columns_.column[slot] - 1));
  }

  Oriented x_;
  const Columns& columns_;
  Goal goal_;
  Buffer<Window> windows_;
};

}  // namespace lcis::core
