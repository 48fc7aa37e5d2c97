// The nearer a target is to the upper bound, the less there is to search. So a costly problem
// first gets a lower bound from a small part of it, then cheap tries at high targets, and only
// then a search for anything longer than the lower bound. Each search is a split, as Hirschberg
// (1975) made it, and a part that the split leaves unsolved is a smaller problem of known length.
#include "pair/search.hpp"

#include "base/search.hpp"
#include "engines/small.hpp"
#include "pair/lean.hpp"
#include "pair/patience.hpp"
#include "pair/split.hpp"

namespace lcis::core {
namespace {

/// The answer, if it can be seen in one scan: every shared value, or the one that there is.
std::optional<Answer> obvious_answer(const Problem& problem, bool want_values, const Task& task) {
  const bool one_value = problem.alphabet <= 1;
  if (!one_value) {
    if (task.context.weak() || !is_on(Optimization::obvious_answers)) return std::nullopt;
    for (const Ranks side : problem.sides) {
      if (!start_with_all(side, problem.alphabet,
                          [](std::size_t k) { return static_cast<Rank>(k); }))
        return std::nullopt;
    }
  }
  Answer answer(task.memory());
  answer.length = size_bound(problem, task.context.weak());
  answer.values.resize(want_values ? answer.length : 0);
  for (Index t = 0; t < answer.values.size(); ++t) answer.values[t] = one_value ? 0 : t;
  task.context.advance(task.share);
  return answer;
}

Answer lifted(Answer answer, const Problem& problem) {
  problem.lift(answer.values);
  return answer;
}

Answer solve_known(const Problem& problem, Index length, const Task& task);

/// The task, less the memory that a problem or its bounds hold.
Task holding(const Problem& problem, const Task& task) {
  return task.less(problem.size() * sizeof(Rank));
}
Task holding_bounds(const Problem& problem, const Task& task) {
  return task.less(problem.size() * 2 * sizeof(Index));
}

bool wants_bounds(const Problem& problem, const Task& task) {
  return !task.frugal && is_on(Optimization::bounds) && worth_bounding(problem, task.context);
}

/// A longest subsequence if one reaches the goal's target, and otherwise an empty answer.
Answer solve_by_halves(const Problem& problem, Goal goal, bool want_values, const Task& task) {
  Answer answer(task.memory());
  if (problem.alphabet == 0) return answer;
  if (task.context.options().algorithm == Algorithm::automatic && !(task.frugal && want_values) &&
      is_on(Optimization::small_engine) &&
      is_small(problem.x().size(), problem.y().size(), problem.alphabet, want_values)) {
    answer.length =
        solve_small(problem.x(), problem.y(), want_values ? &answer.values : nullptr, task.context);
    task.context.advance(task.share);
    return answer.length >= goal.target ? std::move(answer) : Answer(task.memory());
  }
  Split found = split(problem, goal, want_values, task.stage(want_values ? 0.7 : 1));
  if (found.length < goal.target) return answer;
  answer.length = found.length;
  if (!want_values) return answer;

  std::vector<Part*> open;
  for (Part& part : found.parts) {
    if (!part.is_solved()) open.push_back(&part);
  }
  // Parts that may run side by side have half the spare memory, even on one thread.
  const bool apart = open.size() > 1 && task.spare > 400 * problem.size();
  run_both(task.context, apart && task.forks_for(8 * problem.size()), [&](unsigned side) {
    for (std::size_t p = side; p < open.size(); p += 2) {
      Part& part = *open[p];
      const double share = 0.3 / static_cast<double>(open.size());
      const Task own = apart ? task.stage(2 * share).half(side == 0) : task.stage(share);
      const Problem rest = reduce_pair(part.x, part.y, problem.alphabet, own, part.low, part.high);
      part.values = lifted(solve_known(rest, part.length, holding(rest, own)), rest).values;
    }
  });
  answer.values.resize(answer.length);
  for (auto next = answer.values.begin(); const Part& part : found.parts)
    next = std::ranges::copy(part.values, next).out;
  return answer;
}

Answer solve_known(const Problem& problem, Index length, const Task& task) {
  if (auto answer = obvious_answer(problem, true, task)) return std::move(*answer);
  if (length == 1) {
    Answer answer(task.memory());
    answer.length = 1;
    answer.values.push_back(0);
    return answer;
  }
  if (!wants_bounds(problem, task)) return solve_by_halves(problem, {}, true, task);
  return solve_for_target(problem, std::make_shared<const Bounds>(problem, task), length, true,
                          task);
}

Answer solve_with_bounds(const Problem& problem, bool want_values, const Task& task, Index least) {
  auto bounds = std::make_shared<const Bounds>(problem, task);
  Answer best(task.memory());
  Index highest = bounds->longest();
  if (least > highest) return best;
  const Task beside_bounds = holding_bounds(problem, task);
  if (const auto promising = promising_part(problem, *bounds, task)) {
    best = lifted(
        solve_pair(*promising, want_values, holding(*promising, beside_bounds).stage(0.03), least),
        *promising);
  }
  const Index lowest = std::max(best.length + 1, least);
  if (lowest > highest) return best;

  const Forecast forecast(problem, *bounds, task.memory());
  const double full = forecast.work(lowest);
  const double set_up = 60.0 * static_cast<double>(problem.size());
  for (const double part : {0.02, 0.12, 0.3}) {
    // A costly try is worth its risk only where the answer is known to be near the upper bound.
    if (!is_on(Optimization::high_targets) || full * part < set_up ||
        (part > 0.2 && lowest < highest / 10 * 9))
      continue;
    const Index target = forecast.target_within(lowest, full * part);
    if (target > highest) continue;
    Answer answer =
        solve_for_target(problem, bounds, target, want_values, beside_bounds.stage(part / 2));
    if (answer.length > 0) return answer;
    highest = target - 1;
  }
  if (lowest > highest) return best;
  Answer answer =
      solve_for_target(problem, std::move(bounds), lowest, want_values, task.stage(0.75));
  return answer.length > 0 ? std::move(answer) : std::move(best);
}

}  // namespace

Answer solve_for_target(const Problem& problem, std::shared_ptr<const Bounds> bounds, Index target,
                        bool want_values, const Task& task) {
  // Narrowing copies the problem and finds its bounds again, which a few elements do not repay.
  if (part_kept(*bounds, target) > 0.75 || !is_on(Optimization::narrowing)) {
    return solve_by_halves(problem, {bounds.get(), target}, want_values,
                           holding_bounds(problem, task));
  }
  const Problem narrowed = narrow(problem, *bounds, {target, target}, task);
  bounds.reset();
  const Bounds tighter(narrowed, task);
  if (tighter.longest() < target) return Answer(task.memory());
  return lifted(solve_by_halves(narrowed, {&tighter, target}, want_values,
                                holding_bounds(narrowed, holding(narrowed, task))),
                narrowed);
}

Answer solve_pair(const Problem& problem, bool want_values, const Task& task, std::size_t least) {
  if (least > size_bound(problem, task.context.weak())) return Answer(task.memory());
  if (task.context.options().algorithm == Algorithm::automatic) {
    if (auto answer = obvious_answer(problem, want_values, task)) {
      task.context.note(Method::bounds);
      return std::move(*answer);
    }
  }
  const auto target = static_cast<Index>(least);
  if (wants_bounds(problem, task)) return solve_with_bounds(problem, want_values, task, target);
  if (target > 1 && increasing_lengths({problem.y(), problem.alphabet}, {}, task.context) < target)
    return Answer(task.memory());
  return solve_by_halves(problem, {nullptr, target}, want_values, task);
}

Answer solve_pair_within_limit(const Problem& problem, bool want_values, const Task& task,
                               std::size_t least) {
  const std::size_t room = task.memory().room(48 * problem.size() + (std::size_t{12} << 20U));
  if (room == SIZE_MAX) return solve_pair(problem, want_values, task, least);
  if (auto answer = obvious_answer(problem, want_values, task))
    return answer->length < least ? Answer(task.memory()) : std::move(*answer);
  require_lean_memory(problem, task.memory());
  // On one thread, what fits does not depend on timing, and a refusal stops nothing else.
  for (const bool frugal : {false, true}) {
    try {
      return solve_pair(
          problem, want_values,
          {task.context, 1, task.share, std::min(task.spare, room / (frugal ? 4 : 2)), frugal},
          least);
    } catch (const LimitError&) {  // On to a leaner way.
    }
  }
  Answer answer(task.memory());
  answer.length = solve_lean(problem, want_values ? &answer.values : nullptr, task);
  return answer.length < least ? Answer(task.memory()) : std::move(answer);
}

}  // namespace lcis::core
