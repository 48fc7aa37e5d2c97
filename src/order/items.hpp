// Matches the items of several lists by id, and sorts the shared ones into groups.
#pragma once

#include <optional>

#include "lcis/order.hpp"
#include "rank/rank.hpp"

namespace lcis::core {

/// The shared items with one tuple of groups. A candidate is an item with one copy in each list.
struct ItemGroup {
  std::vector<Buffer<Index>> rows;  ///< By list, then candidate: the copy's index in the list.
  Buffer<Index> item;               ///< By candidate: rises from 0.
};

/// An id stands at both `first` and `second` in one list.
struct Repeat {
  std::size_t list, first, second;
};

struct SharedItems {
  std::vector<Buffer<Rank>>
      positions{};                  ///< By list, then row; empty where the row is the position.
  std::vector<ItemGroup> groups{};  ///< Largest first.
  std::optional<Repeat>
      refused{};  ///< Set, and nothing else, if repeats are an error and there is one.

  [[nodiscard]] Rank position(std::size_t list, Index row) const {
    return positions[list].empty() ? row : positions[list][row];
  }
};

/// Also fills in the counts of `counts` other than its length.
SharedItems match_items(const detail::ListKeys& lists, Repeats repeats, CommonOrder& counts,
                        const Task& task);

}  // namespace lcis::core
