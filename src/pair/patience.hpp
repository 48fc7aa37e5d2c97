// Increasing subsequences of one sequence, by patience sorting in O(n log l).
#pragma once

#include "engines/columns.hpp"

namespace lcis::core {

/// Sets lengths[i] to the length of the longest increasing subsequence that ends at the view's
/// element `ranks[i]` (that starts there, for a backward view), and returns the largest.
Index increasing_lengths(Oriented view, bool weak, std::span<Index> lengths, Context& context);

/// The length of a longest increasing subsequence, weak if the options say so.
Index increasing_length(Oriented view, Context& context);

/// The values of a longest increasing subsequence.
Buffer<Rank> longest_increasing(Ranks ranks, Rank alphabet, bool weak, Context& context);

}  // namespace lcis::core
