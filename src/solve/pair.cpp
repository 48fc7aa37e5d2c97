// The nearer a target is to the upper bound, the less there is to search. So a costly problem
// first gets a lower bound from a small part of it, then cheap tries at high targets, and only
// then a search for anything longer than the lower bound.
#include "solve/pair.hpp"

namespace lcis::core {

Answer solve_pair(const Problem& problem, bool want_values, const Task& task) {
  const Options& options = task.context.options();
  if (options.algorithm == Algorithm::automatic) {
    if (auto answer = obvious_answer(problem, want_values, task)) {
      task.context.note(Method::bounds);
      return std::move(*answer);
    }
  }
  if (!worth_bounding(problem, options)) return solve_by_halves(problem, {}, want_values, task);

  auto bounds = std::make_shared<const Bounds>(problem, task);
  Answer best(task.memory());
  if (const auto heart = heart_of(problem, *bounds, task)) {
    best = solve_pair(*heart, want_values, task.stage(0.03));
  }
  const Index lowest = best.length + 1;
  Index highest = bounds->longest();
  if (lowest > highest) return best;

  const Forecast forecast(problem, *bounds, task.memory());
  const double full = forecast.work(lowest);
  const double set_up = 100.0 * static_cast<double>(problem.size());
  for (const double part : {0.01, 0.1}) {
    if (full * part < set_up) continue;
    const Index target = forecast.target_within(lowest, full * part);
    if (target > highest) continue;
    Answer answer = solve_for_target(problem, bounds, target, want_values, task.stage(part / 2));
    if (answer.length > 0) return answer;
    highest = target - 1;
  }
  if (lowest > highest) return best;
  Answer answer =
      solve_for_target(problem, std::move(bounds), lowest, want_values, task.stage(0.9));
  return answer.length > 0 ? std::move(answer) : std::move(best);
}

}  // namespace lcis::core
