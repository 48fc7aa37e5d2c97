// One query against many sequences. What is prepared for the query settles most pairs, from their
// keys as they are. With a least length, a count of runs and then a screen rule sequences out. The
// search in lockstep and the profile then give exact lengths, where their set-up is repaid.
#pragma once

#include "batch/query.hpp"

namespace lcis::core {

/// Every so many cells of a matrix.
struct Cells {
  std::size_t* first;
  std::size_t stride;

  std::size_t& operator[](std::size_t i) const { return first[i * stride]; }
};

/// Sets those lengths that it can, to 0 if under the least. The task's share is that of one pair.
void settle_pairs(detail::KeySpan query, detail::KeySpans others, Cells lengths, const Task& task);

}  // namespace lcis::core
