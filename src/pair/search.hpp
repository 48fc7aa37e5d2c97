// The search for two inputs: bounds first, then splitting, and the same again for each half.
#pragma once

#include "pair/bounds.hpp"

namespace lcis::core {

struct Answer {
  explicit Answer(Budget& memory) : values(memory) {}

  Index length = 0;
  Buffer<Rank> values;  ///< In the problem's ranks. Empty if they were not wanted.
};

/// A longest common increasing subsequence of a reduced problem, or only its length. It is
/// empty if it is shorter than `least`.
Answer solve_pair(const Problem& problem, bool want_values, const Task& task,
                  std::size_t least = 0);

/// The same in ever leaner and slower ways, as far as the memory limit calls for them.
Answer solve_pair_within_limit(const Problem& problem, bool want_values, const Task& task,
                               std::size_t least);

/// The same if one reaches the target, and otherwise an empty answer. A caller that is done with
/// the bounds moves them in, which frees their memory for the search.
Answer solve_for_target(const Problem& problem, std::shared_ptr<const Bounds> bounds, Index target,
                        bool want_values, const Task& task);

}  // namespace lcis::core
