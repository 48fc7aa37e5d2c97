#include "engines/columns.hpp"

#include <numeric>

#include "base/search.hpp"

namespace lcis::core {

Columns::Columns(Oriented y, Budget& memory)
    : view(y), begin(memory), column(std::size_t{y.size()} + padding, memory) {
  std::fill_n(column.data() + y.size(), padding, no_column);
}

Columns Columns::of_distinct(Oriented y, Context& context) {
  Columns columns(y, context.memory());
  in_stretches(y.size(), context,
               [y, to = columns.column.data()](std::size_t first, std::size_t last) {
                 for (auto j = static_cast<Index>(first); j < last; ++j) to[y[j]] = j + 1;
               });
  return columns;
}

Columns::Columns(Oriented y, Context& context) : Columns(y, context.memory()) {
  begin.assign(std::size_t{y.alphabet} + 2, 0);
  // A counting sort. Counts sit two places up, so that filling leaves each start in its place.
  const Index m = y.size();
  const Rank* ranks = y.ranks.data();
  const auto stepped = [step = std::ptrdiff_t{y.backward ? -1 : 1}](Index count) {
    return step * static_cast<std::ptrdiff_t>(count);
  };
  Index* next = begin.data() + (y.backward ? y.alphabet : 1);  // For the rank 0, before orienting.
  in_stretches(m, context, [=](std::size_t first, std::size_t last) {
    for (std::size_t j = first; j < last; ++j) ++next[stepped(ranks[j]) + 1];
  });
  std::partial_sum(begin.begin(), begin.end(), begin.begin());
  if (y.backward && m > 0) ranks += m - 1;
  in_stretches(m, context, [=, to = column.data()](std::size_t first, std::size_t last) {
    for (auto j = static_cast<Index>(first); j < last; ++j)
      to[next[stepped(ranks[stepped(j)])]++] = j + 1;
  });
}

Index Columns::next(Rank value, Index after) const {
  const Index first = begin[value];
  const Index count = begin[value + 1] - first;
  const std::size_t skipped = count_below(&column[first], count, after + 1);
  return skipped < count ? column[first + skipped] : no_column;
}

}  // namespace lcis::core
