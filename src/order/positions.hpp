// Where the rows of a list stand, as small integers.
#pragma once

#include "lcis/order.hpp"
#include "order/group.hpp"

namespace lcis::core {

/// By row. Empty where the row is the position.
Buffer<Rank> rank_positions(const detail::ListKeys& list, const Task& task);

/// Makes each position in list s count the distinct ones before it on its sequence, among those
/// that the groups have, and marks the points whose row has its position to itself.
void make_positions_dense(const detail::ListKeys& list, std::size_t s, std::span<Group> groups,
                          const Task& task);

}  // namespace lcis::core
