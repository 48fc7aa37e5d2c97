// Explains one group of items as blocks, by taking a heaviest one again and again.
#pragma once

#include "lcis/order.hpp"
#include "order/candidates.hpp"

namespace lcis::core {

/// The candidates stand in the first list's order, and their positions are ranks.
std::vector<Chain> take_blocks(const Candidates& candidates, const BlockOptions& options,
                               const Task& task);

}  // namespace lcis::core
