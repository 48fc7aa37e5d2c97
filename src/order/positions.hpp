// Where the rows of a list stand, as small integers.
#pragma once

#include "lcis/order.hpp"
#include "order/candidates.hpp"

namespace lcis::core {

/// By row. Empty where the row is the position.
Buffer<Rank> rank_positions(const detail::ListKeys& list, const Task& task);

/// Makes each position in list s count the distinct ones before it on its sequence, among those
/// that the groups have, and marks the candidates whose row has its position to itself.
void make_positions_dense(const detail::ListKeys& list, std::size_t s, std::span<Candidates> groups,
                          const Task& task);

}  // namespace lcis::core
