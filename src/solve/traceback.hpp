// The one traceback that serves every engine, in linear space (docs/traceback.md).
#pragma once

#include "solve/pass.hpp"

namespace lcis::core {

struct Answer {
  explicit Answer(Budget& memory) : values(memory) {}

  Index length = 0;
  Buffer<Rank> values;  ///< In the caller's ranks. Empty if they were not wanted.
};

/// The answer, if it can be seen in one scan: every shared value, or the one that there is.
std::optional<Answer> obvious_answer(const Problem& problem, bool want_values, const Task& task);

/// A longest common increasing subsequence, if one reaches the goal's target. If none does, the
/// answer is empty.
Answer solve_by_halves(const Problem& problem, Goal goal, bool want_values, const Task& task);

/// The same, after dropping the elements that the bounds rule out. A caller that is done with the
/// bounds moves them in, which frees their memory for the search.
Answer solve_for_target(const Problem& problem, std::shared_ptr<const Bounds> bounds, Index target,
                        bool want_values, const Task& task);

}  // namespace lcis::core
