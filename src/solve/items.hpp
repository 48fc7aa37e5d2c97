// Matches the items of several lists by id, and sorts the shared ones into groups.
#pragma once

#include "lcis/order.hpp"
#include "solve/rank.hpp"

namespace lcis::core {

/// The shared items with one tuple of groups. A candidate is an item with one copy in each list.
struct ItemGroup {
  std::vector<Buffer<Index>> rows;  ///< By list, then candidate: the copy's index in the list.
  Buffer<Index> item;               ///< By candidate: rises from 0.
};

struct SharedItems {
  std::vector<Buffer<Rank>> positions;  ///< By list, then row; empty where the row is the position.
  std::vector<ItemGroup> groups;        ///< Largest first.

  [[nodiscard]] Rank position(std::size_t list, Index row) const {
    return positions[list].empty() ? row : positions[list][row];
  }
};

/// Also fills in the counts of `counts` other than its length.
SharedItems match_items(const detail::ListKeys& lists, Repeats repeats, CommonOrder& counts,
                        const Task& task);

}  // namespace lcis::core
