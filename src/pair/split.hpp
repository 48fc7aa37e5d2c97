// Splits a problem at rows of X, where a longest subsequence crosses them (docs/traceback.md).
#pragma once

#include "pair/join.hpp"
#include "pair/pass.hpp"

namespace lcis::core {

/// The rows, columns and values that hold a stretch of a longest subsequence.
struct Part {
  Ranks x, y;
  Rank low, high;  ///< Inclusive.
  Index length;
  Buffer<Rank> values;  ///< If a pass could tell.

  [[nodiscard]] bool is_solved() const { return values.size() == length; }
};

struct Split {
  Index length = 0;
  std::vector<Part> parts{};  ///< In order. None unless values are wanted and the goal is reached.
};

/// Runs two passes towards each other and joins them. It is right if it reaches the goal's target.
Split split(const Problem& problem, Goal goal, bool want_values, const Task& task);

}  // namespace lcis::core
