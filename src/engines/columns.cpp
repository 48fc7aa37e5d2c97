#include "engines/columns.hpp"

#include <numeric>

#include "base/search.hpp"

namespace lcis::core {

Columns::Columns(Oriented y, Context& context)
    : view(y),
      begin(std::size_t{y.alphabet} + 2, 0, context.memory()),
      column(std::size_t{y.size()} + padding, context.memory()) {
  // A counting sort. Counts sit two places up, so that filling leaves each start in its place.
  constexpr Index ahead = 24;
  const Index m = y.size();
  for (Index j = 0; j < m; ++j) {
    context.poll_at(j);
    ++begin[y[j] + 2];
  }
  std::partial_sum(begin.begin(), begin.end(), begin.begin());
  for (Index j = 0; j < m; ++j) {
    context.poll_at(j);
    if (j + 2 * ahead < m) {
      __builtin_prefetch(&begin[y[j + 2 * ahead] + 1]);
      __builtin_prefetch(&column[begin[y[j + ahead] + 1]], 1);
    }
    column[begin[y[j] + 1]++] = j + 1;
  }
  std::fill(column.begin() + m, column.end(), no_column);
}

Index Columns::next(Rank value, Index after) const {
  const Index first = begin[value];
  const Index count = begin[value + 1] - first;
  const std::size_t skipped = count_below(&column[first], count, after + 1);
  return skipped < count ? column[first + skipped] : no_column;
}

}  // namespace lcis::core
