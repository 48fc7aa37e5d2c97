// All that a pass knows after some rows: what engines hand to each other, and to the join.
#pragma once

#include "base/search.hpp"
#include "rank/ranks.hpp"

namespace lcis::core {

/// An end, as value · 2^32 + column, so that integer order is the order of values.
using Corner = std::int64_t;

inline Corner corner_of(Rank value, Index column) { return Corner{value} << 32U | column; }
inline Index column_of(Corner corner) { return static_cast<Index>(corner); }
inline Rank value_of(Corner corner) { return static_cast<Rank>(corner >> 32U); }

/// The minimal ends of one length: values rise while columns fall.
using Staircase = std::span<const Corner>;

inline bool is_staircase(Staircase stairs) {
  return std::ranges::adjacent_find(stairs, [](Corner a, Corner b) {
           return value_of(a) >= value_of(b) || column_of(a) <= column_of(b);
         }) == stairs.end();
}

/// The earliest end with a value below `bound`, or null.
inline const Corner* earliest_below(Staircase stairs, Rank bound) {
  const std::size_t count = count_below(stairs.data(), stairs.size(), corner_of(bound, 0));
  return count == 0 ? nullptr : &stairs[count - 1];
}

/// The last match of a common increasing subsequence. Columns count from 1.
struct End {
  Index column = 0;
  Rank value = 0;
  Index length = 0;
};

/// A staircase for each length from 1. Every subsequence that can matter is matched by one as
/// long, that ends no later and no higher.
struct Ends {
  explicit Ends(Budget& memory) : corners(memory), first(1, 0, memory) {}

  [[nodiscard]] Index longest() const { return static_cast<Index>(first.size()) - 1; }
  [[nodiscard]] Staircase of(Index length) const {
    return Staircase(corners).subspan(first[length - 1], first[length] - first[length - 1]);
  }
  /// The invariant that every engine keeps.
  [[nodiscard]] bool are_staircases() const {
    for (Index length = 1; length <= longest(); ++length) {
      if (of(length).empty() || !is_staircase(of(length))) return false;
    }
    return true;
  }
  /// Makes the corners added since the last call the next length's.
  void close_length() { first.push_back(static_cast<Index>(corners.size())); }

  Buffer<Corner> corners;
  Buffer<Index> first;
};

}  // namespace lcis::core
