// The heaviest chain that has no id twice. That is NP-hard, so there is a limit on the work.
#pragma once

#include <functional>

#include "order/group.hpp"

namespace lcis::core {

/// A chain's rules, other than that on ids.
struct ChainRules {
  std::span<const Axis> axes;
  std::span<const Index> points;  ///< Of the group, in an order in which chains run forward.
  /// For each point, the heaviest chain that ends there under the given weights. Negative if none.
  std::function<Buffer<double>(std::span<const double>)> heaviest;
  Rank gap = no_limit;
  std::size_t least_size = 1;
  Index start = no_point;  ///< If set, the point that chains start with.
};

/// Its points, or none unless it is heavier than `to_beat`. Throws LimitError once `work`,
/// which several searches may share, has grown too large.
Buffer<Index> heaviest_distinct(const Group& group, const ChainRules& rules, double to_beat,
                                std::uint64_t& work, Context& context);

}  // namespace lcis::core
