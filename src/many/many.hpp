// The search for three or more inputs.
#pragma once

#include "rank/reduce.hpp"

namespace lcis::core {

/// The values of a longest increasing subsequence common to all the inputs.
Buffer<Rank> solve_many(const Reduced& reduced, const Task& task);

}  // namespace lcis::core
