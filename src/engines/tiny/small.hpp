// The small engine is for problems too small to repay any set-up. It runs the dense engine's kernel
// over one tile, and so stands for the same loop (engines/dense/dense.cpp).
//
// For a subsequence it keeps L after every row, which is the paper's table f (Algorithm 1):
//
//     f[i][j] = 1 + max(f[i - 1][k] for k < j with y[k] < x[i])   where y[j] == x[i]
//     f[i][j] = f[i - 1][j]                                       elsewhere
//
// Unlike L alone, the table says in which row each length was earned, so a subsequence can be read
// back from it. Time O(nm / lanes). The limits on size keep the space under 1 MiB.
#pragma once

#include "engines/columns.hpp"

namespace lcis::core {

bool is_small(std::size_t n, std::size_t m, Rank alphabet, bool want_values);

/// Returns the length, and if `values` is not null, sets it to the subsequence.
Index solve_small(Ranks x, Ranks y, Buffer<Rank>* values, Context& context);

}  // namespace lcis::core
