// The heaviest chain that has no id twice. That is NP-hard, so there is a limit on the work.
#pragma once

#include <functional>

#include "order/candidates.hpp"

namespace lcis::core {

/// A chain's rules, other than that on ids.
struct ChainRules {
  std::span<const Axis> axes;
  std::span<const Index> nodes;  ///< Candidates, in an order in which chains run forward.
  /// For each node, the heaviest chain that ends there under the given weights. Negative if none.
  std::function<Buffer<double>(std::span<const double>)> heaviest;
  Rank gap = no_column;
  std::size_t least_size = 1;
  Index start = no_column;  ///< If set, the candidate that chains start with.
};

/// Its candidates, or none unless it is heavier than `to_beat`. Throws LimitError once `work`,
/// which several searches may share, has grown too large.
Buffer<Index> heaviest_distinct(const Candidates& candidates, const ChainRules& rules,
                                double to_beat, std::uint64_t& work, Context& context);

}  // namespace lcis::core
