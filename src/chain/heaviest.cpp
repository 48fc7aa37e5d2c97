#include "chain/box_index.hpp"

namespace lcis::core {

Chains<double> heaviest_chains(const Points& points, std::span<const double> weights,
                               const Task& task) {
  task.context.note(Method::chain);
  Chains<double> chains(points.size(), task.memory());
  BoxIndex index(points, chains, task.context);
  score_points(
      chains, index, [&](Index point) { return weights[point]; }, task);
  return chains;
}

}  // namespace lcis::core
