#include "pair/split.hpp"

namespace lcis::core {
namespace {

Index middle_of(const Problem& problem) { return static_cast<Index>(problem.x().size() + 1) / 2; }

}  // namespace

Split split(const Problem& problem, Goal goal, bool want_values, const Task& task) {
  Context& context = task.context;
  const Index middle = middle_of(problem);
  const Index longest =
      goal.bounds != nullptr ? goal.bounds->longest() : size_bound(problem, context.weak());
  // About what a pass takes for its columns, its ends and a block of rows.
  const std::size_t needed =
      8 * (problem.y().size() + problem.alphabet) + std::min<std::size_t>(60 * middle, 1'800'000);
  const std::size_t spare =
      want_values ? std::max(task.half(true).less(needed).spare, task.frugal ? 0 : task.spare / 16)
                  : 0;
  std::array journals{Journal(task.memory(), spare), Journal(task.memory(), spare)};
  std::array ends{Ends(task.memory()), Ends(task.memory())};
  const bool parallel = task.threads > 1 && problem.matches + problem.size() > 10'000;
  run_both(context, parallel, [&](unsigned side) {
    const Index rows = side == 0 ? middle : static_cast<Index>(problem.x().size()) - middle;
    ends[side] =
        run_pass(problem, side == 1, goal, plan_pass(problem, longest, rows, context.options()),
                 journals[side], task.half(side == 0));
  });
  const Join join = best_join(ends[0], ends[1], {problem.y(), problem.alphabet}, context);
  ends = {Ends(task.memory()), Ends(task.memory())};

  Split found{
      {Half{join[0], Buffer<Rank>(task.memory())}, Half{join[1], Buffer<Rank>(task.memory())}}};
  if (found.length() < goal.target) return found;
  run_both(context, parallel && journals[0].is_whole() && task.forks_for(problem.size()),
           [&](unsigned side) {
             if (!journals[side].is_whole()) return;
             const Oriented y{problem.y(), problem.alphabet, side == 1};
             Buffer<Rank>& values = found.halves[side].values =
                 journals[side].trace(join[side], y, context);
             for (Rank& value : values) value = y.orient(value);
             if (side == 0) std::ranges::reverse(values);
           });
  return found;
}

Problem half_problem(const Problem& problem, const End& end, bool second, const Task& task) {
  const Index middle = middle_of(problem);
  if (!second) {
    return reduce_pair(problem.x().first(middle), problem.y().first(end.column), problem.alphabet,
                       task, 0, end.value);
  }
  return reduce_pair(problem.x().subspan(middle), problem.y().last(end.column), problem.alphabet,
                     task, problem.alphabet - 1 - end.value, problem.alphabet);
}

}  // namespace lcis::core
