// The search for two inputs: bounds first, then splitting, and the same again for each half.
#pragma once

#include "pair/bounds.hpp"

namespace lcis::core {

struct Answer {
  explicit Answer(Budget& memory) : values(memory) {}

  Index length = 0;
  Buffer<Rank> values;  ///< In the caller's ranks. Empty if they were not wanted.
};

/// A longest common increasing subsequence of a reduced problem, or only its length.
Answer solve_pair(const Problem& problem, bool want_values, const Task& task);

/// The same if one reaches the target, and otherwise an empty answer. A caller that is done with
/// the bounds moves them in, which frees their memory for the search.
Answer solve_for_target(const Problem& problem, std::shared_ptr<const Bounds> bounds, Index target,
                        bool want_values, const Task& task);

}  // namespace lcis::core
