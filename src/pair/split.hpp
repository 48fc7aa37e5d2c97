// Splits a problem at a row of X, where a longest subsequence crosses it (docs/traceback.md).
#pragma once

#include "pair/join.hpp"
#include "pair/pass.hpp"

namespace lcis::core {

/// One half of a longest subsequence. Its values next to the split are read from a journal, and any
/// others lie in these rows, columns and values.
struct Part {
  Ranks x, y;
  Rank low, high;       ///< Inclusive.
  Index length;         ///< Of those others.
  Buffer<Rank> values;  ///< Those that were read, in order.

  [[nodiscard]] bool is_solved() const { return length == 0; }
};

struct Split {
  Index length = 0;
  std::vector<Part> parts{};  ///< The two halves, if values are wanted and the goal is reached.
};

/// Runs two passes towards each other and joins them. It is right if it reaches the goal's target.
Split split(const Problem& problem, Goal goal, bool want_values, const Task& task);

}  // namespace lcis::core
