// Splits a problem at the middle of X, where a longest subsequence crosses it (docs/traceback.md).
#pragma once

#include "pair/join.hpp"
#include "pair/pass.hpp"

namespace lcis::core {

/// One side of a longest subsequence.
struct Half {
  End end;              ///< At the middle. Its length is the side's.
  Buffer<Rank> values;  ///< If they were wanted and the pass could tell.

  [[nodiscard]] bool is_solved() const { return values.size() == end.length; }
};

struct Split {
  std::array<Half, 2> halves;

  [[nodiscard]] Index length() const { return halves[0].end.length + halves[1].end.length; }
};

/// Runs the two passes and joins them. The result is right if it reaches the goal's target.
Split split(const Problem& problem, Goal goal, bool want_values, const Task& task);

/// What is left to solve on one side, cut down in rows, columns and values.
Problem half_problem(const Problem& problem, const End& end, bool second, const Task& task);

}  // namespace lcis::core
