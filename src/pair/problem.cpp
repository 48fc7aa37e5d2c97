#include "pair/problem.hpp"

#include "rank/rank.hpp"

namespace lcis::core {

void finish_reduction(Problem& problem, const Task& task) {
  if (problem.x().size() < problem.y().size()) {
    std::swap(problem.sides[0], problem.sides[1]);
    std::swap(problem.kept[0], problem.kept[1]);
    problem.swapped = true;
  }
  problem.matches = problem.x().size();
  if (problem.y().size() == problem.alphabet) return;
  Buffer<Index> counts(problem.alphabet, 0, task.memory());
  for (const Rank value : problem.y()) ++counts[value];
  task.context.poll();
  std::uint64_t matches = 0;
  for (const Rank value : problem.x()) matches += counts[value];
  problem.matches = matches;
}

Problem reduce_pair(Ranks x, Ranks y, Rank alphabet, const Task& task, Rank low, Rank high) {
  return reduce_pair({x.size(), y.size()}, alphabet, task, [&](unsigned side) {
    return [ranks = side == 0 ? x.data() : y.data(), low, span = high - low,
            alphabet](std::size_t i) { return ranks[i] - low <= span ? ranks[i] : alphabet; };
  });
}

Problem reduce_pair(detail::KeySpans inputs, const Task& task) {
  const Spread spread = spread_of(inputs, task.context.options().decreasing, task);
  if (!spread.is_narrow) {
    const Ranked ranked = rank_keys(inputs, spread, task);
    return reduce_pair(ranked.inputs[0], ranked.inputs[1], ranked.alphabet, task);
  }
  return reduce_pair({inputs[0].size(), inputs[1].size()}, static_cast<Rank>(spread.range + 1),
                     task, [&](unsigned side) {
                       return [keys = inputs[side].data(), spread](std::size_t i) {
                         return static_cast<Rank>(spread.offset(keys[i]));
                       };
                     });
}

std::vector<std::vector<std::size_t>> positions_of(Ranks values, const Problem& problem,
                                                   const Task& task) {
  task.memory().charge(2 * values.size() * sizeof(std::size_t));
  std::vector<std::vector<std::size_t>> positions(2);
  run_both(task.context, task.forks_for(values.size()), [&](unsigned side) {
    auto& own = positions[problem.swapped ? 1 - side : side];
    own = earliest_positions<Rank>(values, problem.sides[side]);
    if (const auto& kept = problem.kept[side]) kept->select(std::span(own));
  });
  return positions;
}

}  // namespace lcis::core
