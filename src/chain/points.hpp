// Chains of points in several dimensions. A point may follow an earlier one that is lower on every
// axis.
#pragma once

#include "chain/chains.hpp"

namespace lcis::core {

/// axes[a][p] is the coordinate of point p on axis a, and is below `extent`. There is at least one
/// axis and one point.
struct Points {
  std::vector<Buffer<Index>> axes;
  Index extent = 0;

  [[nodiscard]] std::size_t size() const { return axes[0].size(); }
};

/// The points of a longest chain. With d axes it takes O(d·n²/64 · log l) time at worst, and
/// O(d·n) space.
Buffer<Index> longest_chain(const Points& points, const Task& task);

/// The heaviest chain that ends at each point, for weights that are not negative. It takes
/// O(n log n) time for one axis and O(n^(2 - 1/d)) at worst for more, in O(d·n) space.
Chains<double> heaviest_chains(const Points& points, std::span<const double> weights,
                               const Task& task);

/// What a chain has. More weight is better, and then more points.
struct Total {
  double weight = 0;
  Index points = 0;

  friend auto operator<=>(const Total&, const Total&) = default;
  friend Total operator+(Total a, Total b) { return {a.weight + b.weight, a.points + b.points}; }
};

/// The points of the heaviest chain, and of equally heavy ones the longest.
Buffer<Index> heaviest_chain(const Points& points, std::span<const double> weights,
                             const Task& task);

}  // namespace lcis::core
