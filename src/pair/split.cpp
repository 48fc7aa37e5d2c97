#include "pair/split.hpp"

#include "pair/patience.hpp"

namespace lcis::core {
namespace {

Index middle_of(const Problem& problem) { return static_cast<Index>(problem.x().size() + 1) / 2; }

Index longest_possible(const Problem& problem, Goal goal, Context& context) {
  if (goal.bounds != nullptr) return goal.bounds->longest();
  // With many matches to a column, one scan of Y is cheap, and may show that thresholds fit.
  if (problem.matches > 100 * problem.y().size())
    return increasing_length({problem.y(), problem.alphabet}, context);
  return size_bound(problem, context.weak());
}

/// The values of the subsequence that ends there, if the pass kept its links.
Buffer<Rank> values_of(const Problem& problem, const Row& row, const End& end, Budget& memory) {
  Buffer<Rank> values(memory);
  if (end.length == 0 || !row.has_links()) return values;
  values.reserve(end.length);
  row.follow_links(end.column, values);
  for (Rank& value : values) value = problem.original_rank(row.columns.view.orient(value));
  if (!row.columns.view.backward) std::ranges::reverse(values);
  return values;
}

}  // namespace

Split split(const Problem& problem, Goal goal, bool want_values, const Task& task) {
  constexpr std::size_t bytes_per_link = 14;  // With the room to collect and to grow.
  const Index middle = middle_of(problem);
  const std::size_t spare = task.half(true).spare;
  const Plan plan = plan_pass(problem, longest_possible(problem, goal, task.context), middle,
                              want_values, spare / 5 * 3, task.context.options());
  const std::size_t thresholds =
      plan.first == Method::threshold
          ? plan.threshold_lengths * threshold_bytes_per_length(problem.alphabet)
          : 0;
  const double share = want_values && plan.first == Method::dense ? 0.55 : 0.9;

  std::array<std::optional<Pass>, 2> passes;
  std::array ends{Buffer<End>(task.memory()), Buffer<End>(task.memory())};
  run_both(task.context, task.threads > 1 && problem.matches + problem.size() > 5000,
           [&](unsigned side) {
             const Index rows =
                 side == 0 ? middle : static_cast<Index>(problem.x().size()) - middle;
             Pass& pass =
                 passes[side].emplace(problem, side == 1, goal, task.stage(share).half(side == 0));
             if (want_values && plan.first != Method::dense) {
               pass.row().keep_links(
                   std::min<std::uint64_t>(problem.matches, std::size_t{2} * rows + 30'000) + 2,
                   (spare - thresholds) / bytes_per_link);
             }
             Plan own = plan;
             own.longest = std::min(plan.longest, rows);
             pass.run(rows, own);
             ends[side] = minimal_ends(pass.row(), task.memory());
           });
  const Join join = best_join(passes[0]->row(), ends[0], ends[1], task.context);
  const auto half = [&](unsigned side) {
    return Half{join[side], values_of(problem, passes[side]->row(), join[side], task.memory())};
  };
  return {{half(0), half(1)}, 1 - share};
}

Problem half_problem(const Problem& problem, const End& end, bool second, const Task& task) {
  const Index middle = middle_of(problem);
  const std::array sides =
      second ? std::array{problem.x().subspan(middle), problem.y().last(end.column)}
             : std::array{problem.x().first(middle), problem.y().first(end.column)};
  const Oriented order{{}, problem.alphabet, second};
  return reduce_pair(
      sides, problem.alphabet, problem.original, task,
      [&](unsigned side, std::size_t i) { return order.orient(sides[side][i]) <= end.value; });
}

}  // namespace lcis::core
