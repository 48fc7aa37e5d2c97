// Splits a problem at a row of X, where a longest subsequence crosses it (docs/traceback.md).
#pragma once

#include "pair/join.hpp"
#include "pair/pass.hpp"

namespace lcis::core {

/// The rows, columns and values that hold one half of a longest subsequence.
struct Part {
  Ranks x, y;
  Rank low, high;  ///< Inclusive.
  Index length;
  Buffer<Rank> values;  ///< Empty if the pass had to drop its journal.

  [[nodiscard]] bool is_solved() const { return values.size() == length; }
};

struct Split {
  Index length = 0;
  std::vector<Part> parts{};  ///< The two halves, if values are wanted and the goal is reached.
};

/// Runs two passes towards each other and joins them. It is right if it reaches the goal's target.
Split split(const Problem& problem, Goal goal, bool want_values, const Task& task);

}  // namespace lcis::core
