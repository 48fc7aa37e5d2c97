#include "pair/pass.hpp"

namespace lcis::core {

Pass::Pass(const Problem& problem, bool backward, Goal goal, const Task& task)
    : x_{problem.x(), problem.alphabet, backward},
      goal_(goal),
      task_(task),
      columns_({problem.y(), problem.alphabet, backward}, task.context),
      row_(columns_, task.context),
      ceiling_(task.memory()),
      windows_(task.memory()) {
  if (goal.bounds == nullptr) return;
  row_.floor.resize(columns_.size());
  ceiling_.resize(columns_.size());
  windows_.resize(problem.alphabet);
  for (Rank v = 0; v < problem.alphabet; ++v) windows_[v] = {columns_.begin[v], columns_.begin[v]};
  for (Index j = 0; j < columns_.size(); ++j) {
    task.context.poll_at(j);
    const auto [so_far, onward] = own_lengths(1, columns_.view.source(j));
    const Index slot = windows_[columns_.view[j]].last++;
    ceiling_[slot] = so_far;
    row_.floor[slot] = floor_for(onward);
  }
  for (Window& window : windows_) window.last = window.first;
}

std::pair<Index, Index> Pass::own_lengths(unsigned side, Index source) const {
  const OwnLengths& own = goal_.bounds->sides[side];
  if (x_.backward) return {own.starting[source], own.ending[source]};
  return {own.ending[source], own.starting[source]};
}

Step Pass::bounded_step(Index i) {
  const Rank value = x_[i];
  const auto [so_far, onward] = own_lengths(0, x_.source(i));
  const Index floor = floor_for(onward);
  if (so_far <= floor) return {};
  const Index end = columns_.begin[value + 1];
  auto& [first, last] = windows_[value];
  while (first < end && ceiling_[first] <= floor) ++first;
  while (last < end && row_.floor[last] < so_far) ++last;
  return {i + 1, value, first, last, floor};
}

void Pass::run(Index rows, const Plan& plan) {
  Switcher switcher(row_, plan, task_);
  Buffer<Step> steps(task_.memory());
  for (Index i = 0; i < rows;) {
    const Index start = i;
    steps.resize(std::min<std::size_t>(switcher.batch_size(), rows - i));
    std::size_t count = 0;
    for (; i < rows && count < steps.size(); ++i) {
      task_.context.poll_at(i);
      const Rank value = x_[i];
      const Step step = goal_.bounds != nullptr ? bounded_step(i)
                                                : Step{i + 1, value, columns_.begin[value],
                                                       columns_.begin[value + 1], 0};
      steps[count] = step;
      count += step.first < step.last ? 1 : 0;
    }
    switcher.take(std::span(steps).first(count));
    task_.context.advance(task_.share * (i - start) / rows);
  }
  switcher.finish();
  discard(ceiling_);
  discard(windows_);
  discard(row_.floor);
}

}  // namespace lcis::core
