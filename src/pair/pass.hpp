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

/// Takes the first `plan.rows` values of X, or the last if backward.
Ends run_pass(const Problem& problem, bool backward, Goal goal, const Plan& plan, Journal& journal,
              const Task& task);

}  // namespace lcis::core
