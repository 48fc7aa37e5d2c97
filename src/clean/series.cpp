#include "clean/series.hpp"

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

}  // namespace lcis::core
