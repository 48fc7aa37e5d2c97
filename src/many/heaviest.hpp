// The heaviest chain of points in several dimensions.
#pragma once

#include "many/chain.hpp"

namespace lcis::core {

struct HeaviestChains {
  Buffer<double> weight;   ///< By point: of the heaviest chain that ends there.
  Buffer<Index> previous;  ///< By point: the one before it in that chain, or no_column.

  /// The points of the heaviest of all.
  [[nodiscard]] Buffer<Index> best() const;
};

/// Chains as in `longest_chain`, under weights that are not negative. With d axes it takes
/// O(n log n) time for one and O(n^(2 - 1/d)) at worst for more, in O(d·n) space.
HeaviestChains heaviest_chains(const Points& points, std::span<const double> weights,
                               const Task& task);

}  // namespace lcis::core
