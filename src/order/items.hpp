// Matches the items of several lists by id, and sorts the shared ones into groups.
#pragma once

#include <optional>

#include "lcis/order.hpp"
#include "order/group.hpp"

namespace lcis::core {

/// An id stands at both `first` and `second` in one list.
struct Repeat {
  std::size_t list, first, second;
};

struct SharedItems {
  std::vector<Group> groups{};  ///< Largest first.
  std::size_t shared = 0, absent = 0, unplaced = 0, repeated = 0;
  /// Set, and nothing else, if repeats are an error and there is one.
  std::optional<Repeat> refused{};
};

/// The lists' `within` is not looked at. With `dense`, a position counts the distinct positions of
/// shared items before it on its sequence.
SharedItems match_items(std::span<const detail::ListKeys> lists, Repeats repeats, bool dense,
                        const Task& task);

}  // namespace lcis::core
