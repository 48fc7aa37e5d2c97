// For blocks on circles: a bound on what each start can give, so that few starts need be tried.
#pragma once

#include "order/group.hpp"

namespace lcis::core {

/// For each point, a weight that no block which starts there passes. The points stand in
/// the first list's order, and those of the items that are `taken` are left out.
///
/// It is exact but for three rules that it ignores: that a block goes round no other list more than
/// once, that it has no id twice, and which of the points that tie in the first list agree.
/// It takes O(n · gap²) time. Where gaps are too wide for that to pay, every bound is infinite.
Buffer<double> bounds_on_circles(const Group& group, Rank gap, std::span<const char> taken,
                                 Context& context);

}  // namespace lcis::core
