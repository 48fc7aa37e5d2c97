// Three or more inputs whose values repeat often.
#pragma once

#include "engines/columns.hpp"

namespace lcis::core {

/// The values of a longest increasing subsequence common to the inputs, each of which holds
/// every rank below `alphabet`. Time and memory grow as n^(k - 1) for each value at worst.
Buffer<Rank> solve_by_frontiers(std::span<const Ranks> inputs, Rank alphabet, const Task& task);

}  // namespace lcis::core
