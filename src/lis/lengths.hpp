// Increasing subsequences of one sequence, by patience sorting in O(n log l).
//
// tops[k] is the least value so far that ends an increasing subsequence of length k + 1:
//
//     for each value v:
//       k = the first pile with tops[k] >= v, or a new pile if there is none
//       tops[k] = v, and the longest subsequence that ends at v has k + 1 values
//
// Invariant: the tops rise. They are searched as a set of bits where the values are few
// (lis/tops.hpp), and otherwise in a tree of vectors (lis/piles.hpp).
#pragma once

#include <optional>

#include "lcis/detail/keys.hpp"
#include "rank/ranks.hpp"

namespace lcis::core {

/// Sets lengths[i] to the length of the longest increasing subsequence that ends at the view's
/// element `ranks[i]` (that starts there, for a backward view), and returns the largest. `lengths`
/// may be empty.
Index increasing_lengths(Oriented view, std::span<Index> lengths, Context& context);

/// The same for keys as they are, in the order that the options give.
Index increasing_lengths(detail::KeySpan keys, std::span<Index> lengths, Context& context);

/// Visits (t, position) for the t-th element of a longest increasing subsequence, last first.
template <class Visit>
void trace_increasing(std::span<const Index> lengths, Index longest, Visit visit) {
  // The last element before another with one less than its length is always a fit predecessor.
  for (std::size_t i = lengths.size(); longest > 0;) {
    if (lengths[--i] == longest) visit(--longest, i);
  }
}

/// The values of a longest increasing subsequence.
Buffer<Rank> longest_increasing(Ranks ranks, Rank alphabet, Context& context);

}  // namespace lcis::core
