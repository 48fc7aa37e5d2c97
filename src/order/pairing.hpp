// Two lists in which any copy of an id may stand for any other, with their rows paired.
#pragma once

#include "lcis/moves.hpp"
#include "order/common_subsequence.hpp"
#include "order/items.hpp"

namespace lcis::core {

/// A place is a row's number in the order of its list's positions.
struct Pairing {
  /// For each list, the row at each place. Rows with a missing position or weight have none.
  std::array<Buffer<Index>, 2> rows;
  Pairs kept;         ///< The places of a longest common subsequence, or of a heaviest.
  Pairs others;       ///< The copies that are left in both lists, paired in turn.
  double weight = 0;  ///< Of those kept.
  bool reversed = false;
  /// Set, and nothing but `rows` with it, if repeats are an error and there is one.
  std::optional<Repeat> refused{};
};

/// Rows with equal positions keep their order. With `may_reverse`, the second list is read
/// backwards if that keeps more.
Pairing pair_rows(std::span<const detail::ListKeys> lists, Repeats repeats, bool may_reverse,
                  const Task& task);

/// The steps that leave the kept rows where they are, in O(n log n) time.
Moves steps_of(const Pairing& pairing, Context& context);

}  // namespace lcis::core
