// One sweep of rows of X over all of Y, in either direction.
#pragma once

#include "pair/bounds.hpp"
#include "pair/planner.hpp"

namespace lcis::core {

/// What a search looks for: answers of at least `target` values. Shorter ones may be missed.
struct Goal {
  const Bounds* bounds = nullptr;  ///< Without bounds nothing is missed.
  Index target = 0;
};

class Pass {
 public:
  Pass(const Problem& problem, bool backward, Goal goal, const Task& task);
  Pass(const Pass&) = delete;
  Pass& operator=(const Pass&) = delete;
  ~Pass() = default;

  /// Takes the first `rows` values of X, or the last if backward.
  void run(Index rows, const Plan& plan);

  Row& row() { return row_; }

 private:
  /// A value's slots that can still matter. Both edges only move right.
  struct Window {
    Index first, last;
  };

  /// The longest increasing subsequences up to and on from an element, in this pass's direction.
  [[nodiscard]] std::pair<Index, Index> own_lengths(unsigned side, Index source) const;
  [[nodiscard]] Index floor_for(Index onward) const {
    return std::max(goal_.target, onward) - onward;
  }
  Step bounded_step(Index i);

  Oriented x_;
  Goal goal_;
  Task task_;
  Columns columns_;
  Row row_;
  Buffer<Index> ceiling_;  // By slot: the longest increasing subsequence of Y up to it.
  Buffer<Window> windows_;
};

}  // namespace lcis::core
