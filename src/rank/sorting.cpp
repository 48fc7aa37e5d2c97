#include "rank/sorting.hpp"

#include <numeric>
#include <optional>

#include "rank/rank.hpp"

namespace lcis::core {
namespace {

void sort_by_ranks(std::span<Index> rows, detail::KeySpan keys, const Task& task) {
  Buffer<detail::Key> gathered(rows.size(), task.memory());
  for (std::size_t t = 0; t < rows.size(); task.context.poll_at(t++)) gathered[t] = keys[rows[t]];
  const Ranked ranked = rank_keys(std::array{detail::KeySpan(gathered)}, false, task);
  discard(gathered);
  Buffer<Index> starts(std::size_t{ranked.alphabet} + 1, 0, task.memory());
  for (const Rank rank : ranked.inputs[0]) ++starts[rank + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  task.context.poll();
  Buffer<Index> sorted(rows.size(), task.memory());
  for (std::size_t t = 0; t < rows.size(); task.context.poll_at(t++))
    sorted[starts[ranked.inputs[0][t]]++] = rows[t];
  std::ranges::copy(sorted, rows.begin());
}

/// The places of rows without which the rest are in order. Each fall gives both of its rows, which
/// is at most twice as many as must go. Nothing if they are too many.
std::optional<Buffer<Index>> stray_places(std::span<const Index> rows, detail::KeySpan keys,
                                          Budget& memory) {
  Buffer<Index> places(memory);
  Buffer<std::pair<Index, Index>> stretches(memory);  // The stretches that stay.
  for (Index t = 0; t < rows.size();) {
    if (stretches.empty() || keys[rows[stretches.back().second - 1]] <= keys[rows[t]]) {
      const Index first = t++;
      while (t < rows.size() && keys[rows[t - 1]] <= keys[rows[t]]) ++t;
      stretches.emplace_back(first, t);
    } else {
      places.insert(places.end(), {--stretches.back().second, t++});
      if (stretches.back().first == stretches.back().second) stretches.pop_back();
      if (places.size() > rows.size() / 8) return std::nullopt;
    }
  }
  std::ranges::sort(places);
  return places;
}

/// Sorts the rows at these places alone, and merges them with the rest.
void merge_strays(std::span<Index> rows, std::span<const Index> places, detail::KeySpan keys,
                  Context& context) {
  struct Stray {
    detail::Key key;
    Index place, others_before, row;
  };
  Buffer<Stray> strays(places.size(), context.memory());
  for (Index s = 0; s < places.size(); ++s) {
    const Index t = places[s];
    strays[s] = {keys[rows[t]], t, t - s, rows[t]};
    const std::size_t end = s + 1 < places.size() ? places[s + 1] : rows.size();
    std::copy(rows.data() + t + 1, rows.data() + end, rows.data() + (t - s));
  }
  sort_polling(strays, context, std::greater{},
               [](const Stray& stray) { return std::pair(stray.key, stray.place); });
  std::size_t others = rows.size() - strays.size();
  for (std::size_t end = rows.size(); const Stray& stray : strays) {
    while (others > 0 && (keys[rows[others - 1]] > stray.key ||
                          (keys[rows[others - 1]] == stray.key && others > stray.others_before)))
      rows[--end] = rows[--others];
    rows[--end] = stray.row;
  }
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
    } else if (const auto places = is_on(Optimization::merged_strays)
                                       ? stray_places(rows, keys, task.memory())
                                       : std::nullopt) {
      task.context.poll();
      merge_strays(rows, *places, keys, task.context);
    } else {
      sort_by_ranks(rows, keys, task);
    }
  }
  if (for_ties.empty()) return;
  std::size_t stretches = 0;
  each_with_equal_keys(rows, keys, [&](std::span<Index> tied) {
    tied.size() > few ? task.context.poll() : task.context.poll_at(stretches++ * 64 + 63);
    if (tied.size() > 1) sort_rows(tied, for_ties, {}, task);
  });
}

Buffer<Index> ranks_of(detail::KeySpan keys, bool shared, const Task& task) {
  Buffer<Index> rows = all_rows(keys.size(), task.memory());
  sort_rows(rows, keys, {}, task);
  Buffer<Index> ranks(keys.size(), task.memory());
  for (Index t = 0, rank = 0; t < rows.size(); task.context.poll_at(t++)) {
    if (t > 0 && (!shared || keys[rows[t]] != keys[rows[t - 1]])) ++rank;
    ranks[rows[t]] = rank;
  }
  return ranks;
}

}  // namespace lcis::core
