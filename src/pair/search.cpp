// The functions of this file call one another as follows.
//
//   solve_pair_within_limit    tries solve_pair with less and less memory, then pair/low_memory.cpp
//     solve_pair               gives an obvious answer, or calls one of the next two
//       search_with_bounds     finds a lower bound by solve_pair on a part, then tries targets
//         search_by_halves     runs two passes and joins them (pair/split.cpp)
//           values_of_half     solves what a half's journal lacks, by search_by_halves again
//
// The nearer a target is to the upper bound, the less there is to search. So a costly problem gets
// a few cheap tries at high targets before the search for anything longer than its lower bound.
// Splitting in halves is Hirschberg's (1975) way to find a subsequence in linear memory.
#include "pair/search.hpp"

#include "base/search.hpp"
#include "engines/tiny/small.hpp"
#include "lis/lengths.hpp"
#include "pair/low_memory.hpp"
#include "pair/split.hpp"

namespace lcis::core {
namespace {

/// The parts of the progress bar that the steps get. They affect nothing else.
namespace progress {
constexpr double promising_part = 0.03, last_target = 0.75, passes = 0.7;
}  // namespace progress

/// The answer, if it can be seen in one scan: every shared value, or the one that there is.
std::optional<Answer> obvious_answer(const Problem& problem, bool want_values, const Task& task) {
  const bool one_value = problem.alphabet <= 1;
  if (!one_value) {
    if (task.context.weak() || !is_on(Optimization::obvious_answers)) return std::nullopt;
    for (const Ranks side : problem.inputs) {
      if (!start_with_all(side, problem.alphabet,
                          [](std::size_t k) { return static_cast<Rank>(k); }))
        return std::nullopt;
    }
  }
  Answer answer(task.memory());
  answer.length = problem.size_bound(task.context.weak());
  answer.values.resize(want_values ? answer.length : 0);
  for (Index t = 0; t < answer.values.size(); ++t) answer.values[t] = one_value ? 0 : t;
  task.context.advance(task.share);
  return answer;
}

/// The task, less the memory that a problem or its bounds hold.
Task holding(const Problem& problem, const Task& task) {
  return task.less(problem.size() * sizeof(Rank));
}
Task holding_bounds(const Problem& problem, const Task& task) {
  return task.less(problem.size() * 2 * sizeof(Index));
}

bool wants_bounds(const Problem& problem, const Task& task) {
  return !task.saves_memory && is_on(Optimization::bounds) && worth_bounding(problem, task.context);
}

/// The values of a part whose length is known, in the ranks of the problem that it is part of.
Buffer<Rank> values_of_half(const Part& part, Rank alphabet, const Task& whole) {
  const Problem problem = reduce_pair(part.x, part.y, alphabet, whole, part.low, part.high);
  const Task task = holding(problem, whole);
  Buffer<Rank> values(task.memory());
  if (auto answer = obvious_answer(problem, true, task)) {
    values = std::move(answer->values);
  } else if (part.length == 1) {
    values.push_back(0);
  } else if (wants_bounds(problem, task)) {
    const Bounds bounds(problem, task);
    values = search_by_halves(problem, {&bounds, part.length}, true, holding_bounds(problem, task))
                 .values;
  } else {
    values = search_by_halves(problem, {}, true, task).values;
  }
  assert(values.size() == part.length);
  problem.restore(values);
  return values;
}

Answer search_with_bounds(const Problem& problem, bool want_values, const Task& whole,
                          Index least) {
  const Bounds bounds(problem, whole);
  const Task task = holding_bounds(problem, whole);
  Answer best(task.memory());
  Index highest = bounds.longest();
  if (least > highest) return best;
  if (const auto promising = promising_part(problem, bounds, task)) {
    best = solve_pair(*promising, want_values,
                      holding(*promising, task).portion(progress::promising_part), least);
    promising->restore(best.values);
  }
  const Index lowest = std::max(best.length + 1, least);
  if (lowest > highest) return best;

  const Forecast forecast(problem, bounds, task.memory());
  const double full = forecast.work(lowest);
  const double set_up = cost::pass_set_up * static_cast<double>(problem.size());
  for (const auto [part, nearness] : tuning::high_targets) {
    if (!is_on(Optimization::high_targets) || full * part < set_up || lowest < nearness * highest)
      continue;
    const Index target = forecast.target_within(lowest, full * part);
    if (target > highest) continue;
    Answer answer =
        search_by_halves(problem, {&bounds, target}, want_values, task.portion(part / 2));
    if (answer.length > 0) return answer;
    highest = target - 1;
  }
  if (lowest > highest) return best;
  Answer answer = search_by_halves(problem, {&bounds, lowest}, want_values,
                                   task.portion(progress::last_target));
  return answer.length > 0 ? std::move(answer) : std::move(best);
}

}  // namespace

Answer search_by_halves(const Problem& problem, Goal goal, bool want_values, const Task& task) {
  Answer answer(task.memory());
  if (problem.alphabet == 0) return answer;
  if (task.context.options().algorithm == Algorithm::automatic &&
      !(task.saves_memory && want_values) && is_on(Optimization::small_engine) &&
      is_small(problem.x().size(), problem.y().size(), problem.alphabet, want_values)) {
    answer.length =
        solve_small(problem.x(), problem.y(), want_values ? &answer.values : nullptr, task.context);
    task.context.advance(task.share);
    return answer.length >= goal.target ? std::move(answer) : Answer(task.memory());
  }
  Split found = split(problem, goal, want_values, task.portion(want_values ? progress::passes : 1));
  if (found.length < goal.target) return answer;
  answer.length = found.length;
  if (!want_values) return answer;

  // Halves that may run side by side have half the spare memory each, even on one thread.
  const bool both = !found.parts[0].is_solved() && !found.parts[1].is_solved();
  const bool side_by_side =
      both && task.spare > tuning::spare_bytes_for_two_halves * problem.size();
  const Task rest = task.portion(1 - progress::passes);
  run_both(task.context,
           side_by_side && task.forks_for(tuning::half_work_per_value * problem.size()),
           [&](unsigned side) {
             Part& part = found.parts[side];
             if (part.is_solved()) return;
             const Buffer<Rank> others =
                 values_of_half(part, problem.alphabet,
                                side_by_side ? rest.half(side == 0) : rest.portion(both ? 0.5 : 1));
             part.values.insert(side == 0 ? part.values.begin() : part.values.end(), others.begin(),
                                others.end());
           });
  answer.values.resize(answer.length);
  for (auto next = answer.values.begin(); const Part& part : found.parts)
    next = std::ranges::copy(part.values, next).out;
  return answer;
}

Answer solve_pair(const Problem& problem, bool want_values, const Task& task, std::size_t least) {
  if (least > problem.size_bound(task.context.weak())) return Answer(task.memory());
  if (task.context.options().algorithm == Algorithm::automatic) {
    if (auto answer = obvious_answer(problem, want_values, task)) {
      task.context.note(Method::bounds);
      return std::move(*answer);
    }
  }
  const auto target = static_cast<Index>(least);
  if (wants_bounds(problem, task)) return search_with_bounds(problem, want_values, task, target);
  if (target > 1 && increasing_lengths({problem.y(), problem.alphabet}, {}, task.context) < target)
    return Answer(task.memory());
  return search_by_halves(problem, {nullptr, target}, want_values, task);
}

Answer solve_pair_within_limit(const Problem& problem, bool want_values, const Task& task,
                               std::size_t least) {
  const std::size_t room = task.memory().room(tuning::ample_bytes_for_pair(problem.size()));
  if (room == SIZE_MAX) return solve_pair(problem, want_values, task, least);
  if (auto answer = obvious_answer(problem, want_values, task))
    return answer->length < least ? Answer(task.memory()) : std::move(*answer);
  require_least_memory(problem, task.memory());
  // On one thread, what fits does not depend on timing, and a refusal stops nothing else.
  for (const bool saves_memory : {false, true}) {
    try {
      return solve_pair(
          problem, want_values,
          {task.context, 1, task.share,
           std::min(task.spare, room / tuning::spare_divisor(saves_memory)), saves_memory},
          least);
    } catch (const LimitError&) {  // The next way takes less memory.
    }
  }
  Answer answer(task.memory());
  answer.length = solve_in_low_memory(problem, want_values ? &answer.values : nullptr, task);
  return answer.length < least ? Answer(task.memory()) : std::move(answer);
}

}  // namespace lcis::core
