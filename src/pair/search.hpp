// The search for two inputs: bounds first, then splitting, and the same again for each half.
#pragma once

#include "pair/stepper.hpp"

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

/// The same in ways that are slower and take less memory, as far as the memory limit calls for
/// them.
Answer solve_pair_within_limit(const Problem& problem, bool want_values, const Task& task,
                               std::size_t least);

/// A longest subsequence if one reaches the goal's target, and otherwise an empty answer.
Answer search_by_halves(const Problem& problem, Goal goal, bool want_values, const Task& task);

}  // namespace lcis::core
