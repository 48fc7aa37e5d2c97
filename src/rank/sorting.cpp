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

/// Where few rows are out of order, those alone are sorted, and then merged with the rest. Each
/// fall sets aside both of its rows, which is at most twice as many as must go. False if that is
/// too many, and the rows are then as they were.
bool sort_by_merging(std::span<Index> rows, detail::KeySpan keys, const Task& task) {
  Buffer<Index> rising(rows.size(), task.memory());  // Places among the rows.
  Buffer<Index> aside(task.memory());
  std::size_t count = 0;
  for (Index t = 0; t < rows.size(); ++t) {
    if (count == 0 || keys[rows[rising[count - 1]]] <= keys[rows[t]]) {
      rising[count++] = t;
    } else {
      aside.insert(aside.end(), {rising[--count], t});
      if (aside.size() > rows.size() / 8) return false;
    }
  }
  task.context.poll();
  const auto key_at = [&](Index t) { return std::pair(keys[rows[t]], t); };
  Buffer<std::pair<detail::Key, Index>> sorted(aside.size(), task.memory());
  std::ranges::transform(aside, sorted.begin(), key_at);
  std::ranges::sort(sorted);
  for (std::size_t end = rows.size(), left = sorted.size(); end-- > 0;) {
    const bool from_aside =
        left > 0 && (count == 0 || sorted[left - 1] > key_at(rising[count - 1]));
    rising[end] = rows[from_aside ? sorted[--left].second : rising[--count]];
  }
  std::ranges::copy(rising, rows.begin());
  return true;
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
  if (!std::ranges::is_sorted(rows, {}, key_of)) {
    if (rows.size() <= few) {
      std::ranges::stable_sort(rows, {}, key_of);
    } else if (!is_on(Optimization::merged_strays) || !sort_by_merging(rows, keys, task)) {
      sort_by_ranks(rows, keys, task);
    }
  }
  if (for_ties.empty()) return;
  each_with_equal_keys(rows, keys, [&](std::span<Index> tied) {
    if (tied.size() > 1) sort_rows(tied, for_ties, {}, task);
  });
}

}  // namespace lcis::core
