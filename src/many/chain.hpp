// The longest chain of points in several dimensions.
#pragma once

#include "engines/columns.hpp"

namespace lcis::core {

/// Points by axis: axes[a][p] is the coordinate of point p, and is below `extent`.
struct Points {
  std::vector<Buffer<Index>> axes;
  Index extent = 0;
};

/// The numbers of a longest run of points, in their given order, whose coordinates all rise
/// strictly. O(d·n²/64 · log l) time at worst, O(d·n) space. Needs at least one axis.
Buffer<Index> longest_chain(const Points& points, const Task& task);

/// The same where every axis is a permutation of the points' numbers. One axis takes patience
/// sorting and two take the two-sequence engines.
Buffer<Index> longest_chain_of_permutations(const Points& points, const Task& task);

}  // namespace lcis::core
