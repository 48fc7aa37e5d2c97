// The heaviest set of items whose order agrees in every list, for one group of items.
#pragma once

#include "lcis/order.hpp"
#include "order/group.hpp"

namespace lcis::core {

/// In the first list's order.
Chain largest_agreement(const Group& group, const OrderOptions& order, const Task& task);

}  // namespace lcis::core
