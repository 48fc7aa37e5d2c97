// The longest common subsequence of two sequences, or the heaviest, in linear memory.
//
//     best[i][j] = max(best[i - 1][j], best[i][j - 1], best[i - 1][j - 1] + weight(i) if x_i = y_j)
//
// Where equal pairs are few, they are listed, and the answer is a chain of them. Otherwise X is
// halved, a pass from each end gives a row of best, and the best place to cut Y parts the problem
// in two (Hirschberg 1975). A pass takes 64 columns a step as bits (Crochemore and others 2001), or
// visits the equal pairs alone if that is less work or if there are weights. Before those passes, a
// short search for the edits between the two is tried (order/edits.hpp).
#pragma once

#include "rank/ranks.hpp"

namespace lcis::core {

/// Places in X and in Y.
using Pairs = Buffer<std::array<Index, 2>>;

/// In order. `weights` is empty, or has one for each value of X. Of equally heavy answers it gives
/// a longest.
Pairs common_subsequence(Ranks x, Ranks y, Rank alphabet, std::span<const double> weights,
                         const Task& task);

}  // namespace lcis::core
