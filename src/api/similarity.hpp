// The similarity of pairs, for the project's clients. It is not installed.
#pragma once

#include "lcis/pairwise.hpp"

namespace lcis::detail {

/// Each of a matrix's lengths, row after row, over the longer of its two sequences' own longest
/// increasing subsequences. It runs from 0 to 1, and is 1 where both are empty.
std::vector<double> similarities(std::span<const std::size_t> lengths, KeySpans rows,
                                 KeySpans columns, const Options& options);

}  // namespace lcis::detail
