#include "rank/sorting.hpp"

#include <numeric>

#include "rank/rank.hpp"

namespace lcis::core {
namespace {

void sort_by_ranks(std::span<Index> rows, detail::KeySpan keys, const Task& task) {
  Buffer<detail::Key> gathered(rows.size(), task.memory());
  std::ranges::transform(rows, gathered.begin(), [&](Index row) { return keys[row]; });
  const Ranked ranked = rank_keys(std::array{detail::KeySpan(gathered)}, false, task);
  discard(gathered);
  Buffer<Index> starts(std::size_t{ranked.alphabet} + 1, 0, task.memory());
  for (const Rank rank : ranked.inputs[0]) ++starts[rank + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  task.context.poll();
  Buffer<Index> sorted(rows.size(), task.memory());
  for (std::size_t t = 0; t < rows.size(); ++t) sorted[starts[ranked.inputs[0][t]]++] = rows[t];
  std::ranges::copy(sorted, rows.begin());
}

}  // namespace

Buffer<Index> all_rows(std::size_t count, Budget& memory) {
  Buffer<Index> rows(count, memory);
  std::iota(rows.begin(), rows.end(), 0);
  return rows;
}

void sort_rows(std::span<Index> rows, detail::KeySpan keys, detail::KeySpan for_ties,
               const Task& task) {
  constexpr std::size_t few = 256;
  const auto key_of = [keys](Index row) { return keys[row]; };
  if (!std::ranges::is_sorted(rows, {}, key_of))
    rows.size() <= few ? void(std::ranges::stable_sort(rows, {}, key_of))
                       : sort_by_ranks(rows, keys, task);
  if (for_ties.empty()) return;
  each_with_equal_keys(rows, keys, [&](std::span<Index> tied) {
    if (tied.size() > 1) sort_rows(tied, for_ties, {}, task);
  });
}

}  // namespace lcis::core
