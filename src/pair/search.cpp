// The nearer a target is to the upper bound, the less there is to search. So a costly problem
// first gets a lower bound from a small part of it, then cheap tries at high targets, and only
// then a search for anything longer than the lower bound. Each search is a split, as Hirschberg
// (1975) made it, and a half that the split leaves unsolved is a smaller problem of known length.
#include "pair/search.hpp"

#include "engines/small.hpp"
#include "pair/split.hpp"

namespace lcis::core {
namespace {

/// The answer, if it can be seen in one scan: every shared value, or the one that there is.
std::optional<Answer> obvious_answer(const Problem& problem, bool want_values, const Task& task) {
  const bool one_value = problem.alphabet <= 1;
  if (!one_value) {
    if (task.context.weak()) return std::nullopt;
    for (const Ranks side : problem.sides) {
      auto next = side.begin();
      for (Rank value = 0; value < problem.alphabet; ++value) {
        next = std::find(next, side.end(), value);
        if (next == side.end()) return std::nullopt;
      }
    }
  }
  Answer answer(task.memory());
  answer.length = size_bound(problem, task.context.weak());
  answer.values.resize(want_values ? answer.length : 0);
  for (Index t = 0; t < answer.values.size(); ++t) {
    answer.values[t] = problem.original_rank(one_value ? 0 : t);
  }
  task.context.advance(task.share);
  return answer;
}

Answer solve_known(const Problem& problem, Index length, const Task& task);

/// A longest subsequence if one reaches the goal's target, and otherwise an empty answer.
Answer solve_by_halves(const Problem& problem, Goal goal, bool want_values, const Task& task) {
  Answer answer(task.memory());
  if (problem.alphabet == 0) return answer;
  if (task.context.options().algorithm == Algorithm::automatic &&
      is_small(problem.x().size(), problem.y().size(), problem.alphabet, want_values)) {
    answer.length =
        solve_small(problem.x(), problem.y(), want_values ? &answer.values : nullptr, task.context);
    for (Rank& value : answer.values) value = problem.original_rank(value);
    task.context.advance(task.share);
    return answer.length >= goal.target ? std::move(answer) : Answer(task.memory());
  }
  Split found = split(problem, goal, want_values, task);
  if (found.length() < goal.target) return answer;
  answer.length = found.length();
  if (!want_values) return answer;

  auto& halves = found.halves;
  const Task rest = task.stage(found.share_left);
  const bool both = !halves[0].is_solved() && !halves[1].is_solved();
  run_both(task.context, both && task.forks_for(8 * problem.size()), [&](unsigned side) {
    Half& half = halves[side];
    if (half.is_solved()) return;
    const Task own = both ? rest.half(side == 0) : rest;
    half.values =
        solve_known(half_problem(problem, half.end, side == 1, own), half.end.length, own).values;
  });
  answer.values.resize(answer.length);
  std::ranges::copy(halves[1].values,
                    std::ranges::copy(halves[0].values, answer.values.begin()).out);
  return answer;
}

Answer solve_known(const Problem& problem, Index length, const Task& task) {
  if (auto answer = obvious_answer(problem, true, task)) return std::move(*answer);
  if (length == 1) {
    Answer answer(task.memory());
    answer.length = 1;
    answer.values.push_back(problem.original_rank(0));
    return answer;
  }
  if (!worth_bounding(problem, task.context.options())) {
    return solve_by_halves(problem, {}, true, task);
  }
  return solve_for_target(problem, std::make_shared<const Bounds>(problem, task), length, true,
                          task);
}

}  // namespace

Answer solve_for_target(const Problem& problem, std::shared_ptr<const Bounds> bounds, Index target,
                        bool want_values, const Task& task) {
  // Narrowing copies the problem and finds its bounds again, which a few elements do not repay.
  if (part_kept(*bounds, target) > 0.9) {
    return solve_by_halves(problem, {bounds.get(), target}, want_values, task);
  }
  const Problem narrowed = narrow(problem, *bounds, {target, target}, task);
  bounds.reset();
  const Bounds tighter(narrowed, task);
  if (tighter.longest() < target) return Answer(task.memory());
  return solve_by_halves(narrowed, {&tighter, target}, want_values, task);
}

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
  if (const auto promising = promising_part(problem, *bounds, task)) {
    best = solve_pair(*promising, want_values, task.stage(0.03));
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
