// The search for two inputs: bounds first, then the engines.
#pragma once

#include "solve/traceback.hpp"

namespace lcis::core {

/// A longest common increasing subsequence of a reduced problem, or only its length.
Answer solve_pair(const Problem& problem, bool want_values, const Task& task);

}  // namespace lcis::core
