#include "pair/pass.hpp"

namespace lcis::core {

Pass::Pass(Oriented x, Oriented y, Goal goal, const Plan& plan, Journal& journal, const Task& task)
    : task_(task),
      share_of_row_(task.share / std::max(plan.rows, 1.0)),
      columns_(y.size() == y.alphabet && goal.bounds == nullptr &&
                       is_on(Optimization::distinct_columns)
                   ? Columns::of_distinct(y, task.context)
                   : Columns(y, task.context)),
      switcher_({columns_, journal, task.context, plan.longest}, plan, task.threads, x),
      stepper_(std::in_place, x, columns_, goal, task.memory()) {}

double Pass::advance(Index rows) {
  const double before = switcher_.work();
  Buffer<Step> steps(task_.memory());
  Stepper& stepper = *stepper_;
  const Index end = taken_ + rows;
  while (taken_ < end) {
    steps.resize(std::min<std::size_t>(switcher_.chunk_rows(), end - taken_));
    std::size_t count = 0;
    Index i = taken_;
    while (i < end && count < steps.size()) {
      const auto some = static_cast<Index>(std::min<std::size_t>(end - i, steps.size() - count));
      count += stepper.write(i, i + some, &steps[count]);
      if ((i ^ (i + some)) > UINT16_MAX) task_.context.poll();
      i += some;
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
  Ends ends = switcher_.engine().ends();
  assert(ends.are_staircases());
  return ends;
}

}  // namespace lcis::core
