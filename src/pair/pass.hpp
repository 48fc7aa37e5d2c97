// A pass takes rows of X through the engines, against all of Y, forward or backward.
#pragma once

#include "pair/planner.hpp"
#include "pair/stepper.hpp"

namespace lcis::core {

class Pass {
 public:
  Pass(Oriented x, Oriented y, Goal goal, const Plan& plan, Journal& journal, const Task& task);

  /// Takes the next rows, and returns the work that they cost.
  double advance(Index rows);
  /// Gives the ends. The pass can go no further.
  Ends finish();

 private:
  Task task_;
  double share_of_row_;
  Columns columns_;
  Switcher switcher_;
  std::optional<Stepper> stepper_;
  Index taken_ = 0;
};

}  // namespace lcis::core
