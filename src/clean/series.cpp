#include "clean/series.hpp"

#include "rank/sorting.hpp"

namespace lcis::core {

Series::Series(const Rule& of, std::span<const Index> sorted, Budget& memory)
    : rule(of), rows(sorted), gathered_(memory) {
  Index out_of_step = 0;
  for (Index point = 0; point < size(); ++point) out_of_step |= rows[point] - point - rows[0];
  if (out_of_step == 0) {
    levels = rule.levels.subspan(rows[0], size());
    return;
  }
  gathered_.resize(size());
  std::ranges::transform(rows, gathered_.begin(), [&](Index row) { return rule.levels[row]; });
  levels = gathered_;
}

Buffer<Index> Series::ranks_on(KeySpan keys, bool strict, const Task& task) const {
  Buffer<Key> by_point(size(), task.memory());
  std::ranges::transform(rows, by_point.begin(), [&](Index row) { return keys[row]; });
  Buffer<Index> points = all_rows(size(), task.memory());
  sort_rows(points, by_point, {}, task);
  Buffer<Index> ranks(size(), task.memory());
  for (Index t = 0, rank = 0; t < size(); ++t) {
    if (t > 0 && (!strict || by_point[points[t]] != by_point[points[t - 1]])) ++rank;
    ranks[points[t]] = rank;
  }
  return ranks;
}

}  // namespace lcis::core
