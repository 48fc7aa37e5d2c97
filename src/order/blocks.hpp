// Explains one group of items as blocks, by taking a heaviest one again and again.
#pragma once

#include "lcis/order.hpp"
#include "order/group.hpp"

namespace lcis::core {

/// The points stand in the first list's order, and their positions are ranks.
std::vector<Chain> take_blocks(const Group& group, const BlockOptions& options, const Task& task);

}  // namespace lcis::core
