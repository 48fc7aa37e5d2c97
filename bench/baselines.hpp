// What the product is measured against. Each takes ranks, and solves the strict, increasing case.
//
// Only the first is its authors' algorithm. The papers behind the others were not at hand, so
// those are written from the bounds that the LCIS paper states for them.
#pragma once

#include <cstddef>
#include <vector>

namespace baselines {

using Ranks = std::vector<int>;

/// Algorithm 2 of the paper over every `stride`-th row. The length is right if the stride is 1.
std::size_t paper_loop(const Ranks& x, const Ranks& y, bool weak = false, std::size_t stride = 1);

/// A subsequence in O(nm) time and linear space: the bound of Yang, Huang and Chao's method with
/// Sakai's traceback.
Ranks quadratic_with_traceback(const Ranks& x, const Ranks& y);

/// The length in O(nl log n): the bound of Katriel and Kutz.
std::size_t by_lengths(const Ranks& x, const Ranks& y);

/// The length in O(r log l) predecessor searches, each in a 64-way trie of at most four levels,
/// which at these sizes is the log log n of Chan et al.'s bound.
std::size_t by_matches(const Ranks& x, const Ranks& y);

}  // namespace baselines
