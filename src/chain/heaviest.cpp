#include "chain/box_index.hpp"

namespace lcis::core {
namespace {

template <class Score, class WeightOf>
Chains<Score> score_in_boxes(const Points& points, WeightOf weight_of, const Task& task) {
  task.context.note(Method::chain);
  Chains<Score> chains(points.size(), task.memory());
  BoxIndex index(points, chains, task.context);
  score_points(chains, index, weight_of, task);
  return chains;
}

}  // namespace

Chains<double> heaviest_chains(const Points& points, std::span<const double> weights,
                               const Task& task) {
  return score_in_boxes<double>(
      points, [&](Index point) { return weights[point]; }, task);
}

Buffer<Index> heaviest_chain(const Points& points, std::span<const double> weights,
                             const Task& task) {
  const auto total_of = [&](Index point) { return Total{weights[point], 1}; };
  return score_in_boxes<Total>(points, total_of, task).best_of_all();
}

}  // namespace lcis::core
