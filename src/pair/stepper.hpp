// Rows of X as the steps that engines take.
#pragma once

#include "engines/engine.hpp"
#include "pair/bounds.hpp"

namespace lcis::core {

/// What a search looks for: answers of at least `target` values. Shorter ones may be missed.
struct Goal {
  const Bounds* bounds = nullptr;  ///< Without bounds nothing is missed.
  Index target = 0;
};

/// Makes a step of each row, with only the occurrences and lengths that can reach the goal.
class Stepper {
 public:
  Stepper(Oriented x, const Columns& columns, Goal goal, Budget& memory)
      : x_(x), columns_(columns), goal_(goal), windows_(memory) {
    if (goal.bounds == nullptr) return;
    windows_.resize(columns.alphabet());
    const Ranges of_y(goal.bounds->sides[1], x.backward, goal.target);
    for (Rank v = 0; v < columns.alphabet(); ++v) {
      const Range first = of_y.at(columns.view.source(columns.column[columns.begin[v]] - 1));
      windows_[v] = {columns.begin[v], columns.begin[v], first, first.floor};
    }
  }

  /// Writes the steps of those rows from `first` up to `last` that can matter, and gives their
  /// number. `out` has room for all.
  std::size_t write(Index first, Index last, Step* out) {
    const auto run = [&](auto backward) {
      return goal_.bounds == nullptr ? write_all<backward>(first, last, out)
                                     : write_bounded<backward>(first, last, out);
    };
    return static_cast<std::size_t>((x_.backward ? run(std::true_type{}) : run(std::false_type{})) -
                                    out);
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

  /// The ranges of one side. It is copied into a loop, where no step that is written can alias it.
  struct Ranges {
    Ranges(const SingleLengths& alone, bool backward, Index least)
        : up_to((backward ? alone.starting : alone.ending).data()),
          onward((backward ? alone.ending : alone.starting).data()),
          target(least) {}

    [[nodiscard]] Range at(Index source) const {
      return {std::max(target, onward[source]) - onward[source], up_to[source]};
    }

    const Index *up_to, *onward;
    Index target;
  };

  template <bool backward>
  Step* write_all(Index first, Index last, Step* out) const {
    const Oriented x{x_.ranks, x_.alphabet, backward};
    const Index* begin = columns_.begin.data();
    const bool distinct = columns_.begin.empty();
    for (Index i = first; i < last; ++i) {
      const Rank value = x[i];
      const Index from = distinct ? value : begin[value];
      const Index to = distinct ? value + 1 : begin[value + 1];
      *out = {i + 1, value, from, to, 0};
      out += from < to ? 1 : 0;
    }
    return out;
  }

  template <bool backward>
  Step* write_bounded(Index first, Index last, Step* out) {
    const Oriented x{x_.ranks, x_.alphabet, backward};
    const Oriented y{columns_.view.ranks, x_.alphabet, backward};
    const Ranges of_x(goal_.bounds->sides[0], backward, goal_.target);
    const Ranges of_y(goal_.bounds->sides[1], backward, goal_.target);
    const Index* begin = columns_.begin.data();
    const Index* column = columns_.column.data();
    for (Index i = first; i < last; ++i) {
      const Range row = of_x.at(x.source(i));
      if (row.ceiling <= row.floor) continue;
      const Rank value = x[i];
      const auto in = [&, end = begin[value + 1]](Index slot) {
        return slot == end ? Range{no_column, no_column} : of_y.at(y.source(column[slot] - 1));
      };
      Window& window = windows_[value];
      while (window.at_first.ceiling <= row.floor) window.at_first = in(++window.first);
      while (window.floor_at_last < row.ceiling) window.floor_at_last = in(++window.last).floor;
      const Index from = window.first;
      const Index to = window.last;
      *out = {i + 1, value, from, to, std::max(row.floor, window.at_first.floor)};
      out += from < to ? 1 : 0;
    }
    return out;
  }

  Oriented x_;
  const Columns& columns_;
  Goal goal_;
  Buffer<Window> windows_;
};

}  // namespace lcis::core
