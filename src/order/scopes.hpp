// Splits lists by the values of `within`.
#pragma once

#include "lcis/order.hpp"
#include "rank/ranks.hpp"

namespace lcis::core {

/// The rows of every list that have one value, as lists of their own.
struct Scope {
  std::span<const detail::ListKeys> lists;
  std::vector<std::span<const Index>> rows;  ///< Empty if the lists are whole.

  [[nodiscard]] std::size_t original(std::size_t list, std::size_t row) const {
    return rows.empty() ? row : rows[list][row];
  }
};

/// Calls visit(scope, task) for each value in turn, or once if there are none.
void each_scope(std::span<const detail::ListKeys> lists, const Task& task,
                const std::function<void(const Scope&, const Task&)>& visit);

}  // namespace lcis::core
