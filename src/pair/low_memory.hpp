// The search of last resort, for a memory limit that leaves room for little but the paper's rows.
#pragma once

#include "pair/problem.hpp"

namespace lcis::core {

/// Throws LimitError now if this search of a large problem would run out of room later.
void require_least_memory(const Problem& problem, Budget& memory);

/// Returns the length, and if `values` is not null, sets it to the subsequence. O(nm / lanes) time.
Index solve_in_low_memory(const Problem& problem, Buffer<Rank>* values, const Task& task);

}  // namespace lcis::core
