// The small engine, for problems too small to repay any set-up: the dense kernel over one tile.
//
// For a subsequence it keeps all of the paper's table f (Algorithm 1), whose rows do say when each
// length was earned. Time O(nm / lanes); the size limits keep the space under 1 MiB.
#pragma once

#include "engines/columns.hpp"

namespace lcis::core {

bool is_small(std::size_t n, std::size_t m, Rank alphabet, bool want_values);

/// Returns the length, and if `values` is not null, sets it to the subsequence.
Index solve_small(Ranks x, Ranks y, Buffer<Rank>* values, Context& context);

}  // namespace lcis::core
