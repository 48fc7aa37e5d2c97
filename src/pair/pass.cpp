#include "pair/pass.hpp"

namespace lcis::core {

Pass::Pass(Oriented x, Oriented y, Goal goal, const Plan& plan, Journal& journal, const Task& task)
    : task_(task),
      share_of_row_(task.share / std::max(plan.rows, 1.0)),
      columns_(y, task.context),
      switcher_({columns_, journal, task.context, plan.longest}, plan, task.threads),
      stepper_(std::in_place, x, columns_, goal, task.memory()) {}

double Pass::advance(Index rows) {
  const double before = switcher_.work();
  Buffer<Step> steps(task_.memory());
  Stepper& stepper = *stepper_;
  const Index end = taken_ + rows;
  while (taken_ < end) {
    steps.resize(std::min<std::size_t>(switcher_.batch_size(), end - taken_));
    std::size_t count = 0;
    Index i = taken_;
    for (; i < end && count < steps.size(); ++i) {
      task_.context.poll_at(i);
      steps[count] = stepper.at(i);
      count += steps[count].first < steps[count].last ? 1U : 0U;
    }
    switcher_.take(std::span(steps).first(count));
    task_.context.advance(share_of_row_ * (i - std::exchange(taken_, i)));
  }
  return switcher_.work() - before + static_cast<double>(cost::step * rows);
}

Ends Pass::finish() {
  // The ends need room, and no engine needs more than the view for them.
  stepper_.reset();
  discard(columns_.begin);
  discard(columns_.column);
  return ends();
}

}  // namespace lcis::core
