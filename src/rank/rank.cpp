#include "rank/rank.hpp"

#include <array>
#include <bit>

#include "base/parallel.hpp"

namespace lcis::core {
namespace {

using detail::Key;
using detail::KeySpan;
using detail::KeySpans;

/// A key's distance from the first key in the wanted order.
struct Offset {
  std::uint64_t origin;
  bool flipped;

  std::uint64_t operator()(Key key) const {
    const auto bits = static_cast<std::uint64_t>(key);
    return flipped ? origin - bits : bits - origin;
  }
};

/// Ranks through a hash table, if there are few enough distinct keys for it to stay in cache.
bool rank_few(KeySpans inputs, std::size_t total, Offset offset, Ranked& ranked, Context& context) {
  const auto bits = std::min(static_cast<unsigned>(std::bit_width(total)) + 1, 17U);
  const std::size_t mask = (std::size_t{1} << bits) - 1;
  Buffer<Rank> buckets(mask + 1, 0, context.memory());  // One more than a place in `distinct`.
  Buffer<std::pair<std::uint64_t, Rank>> distinct(context.memory());
  std::size_t collisions = 0;
  for (std::size_t s = 0; s < inputs.size(); ++s) {
    for (std::size_t i = 0; i < inputs[s].size(); ++i) {
      context.poll_at(i);
      const std::uint64_t key = offset(inputs[s][i]);
      std::size_t at = (key ^ key >> 32U) * 0x9E3779B97F4A7C15U >> (64 - bits);
      for (; buckets[at] != 0 && distinct[buckets[at] - 1].first != key; at = (at + 1) & mask) {
        if (++collisions > 8 * total) return false;
      }
      if (buckets[at] == 0) {
        if (distinct.size() > mask / 2) return false;
        distinct.emplace_back(key, static_cast<Rank>(distinct.size()));
        buckets[at] = static_cast<Rank>(distinct.size());
      }
      ranked.inputs[s][i] = buckets[at] - 1;
    }
  }
  std::sort(distinct.begin(), distinct.end());
  for (Rank rank = 0; rank < distinct.size(); ++rank) buckets[distinct[rank].second] = rank;
  for (auto& input : ranked.inputs) {
    context.poll();
    for (Rank& rank : input) rank = buckets[rank];
  }
  ranked.alphabet = static_cast<Rank>(distinct.size());
  return true;
}

struct Entry {
  std::uint64_t key;
  Index input, index;
};

/// A radix sort from the highest differing bit down. Leaves the result in `entries`.
void radix_sort(std::span<Entry> entries, std::span<Entry> scratch, Context& context,
                unsigned threads) {
  const auto by_key = [](const Entry& a, const Entry& b) { return a.key < b.key; };
  if (entries.size() <= 48) return std::sort(entries.begin(), entries.end(), by_key);
  const auto [low, high] = std::ranges::minmax(entries, by_key);
  if (low.key == high.key) return;
  const auto width = static_cast<unsigned>(std::bit_width(high.key - low.key));
  const auto digit =
      std::min({static_cast<unsigned>(std::bit_width(entries.size())) - 2, 11U, width});
  const auto bucket = [origin = low.key, shift = width - digit](const Entry& entry) {
    return (entry.key - origin) >> shift;
  };
  std::vector<std::size_t> starts((std::size_t{1} << digit) + 2);
  for (const Entry& entry : entries) ++starts[bucket(entry) + 2];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  for (std::size_t i = 0; i < entries.size(); ++i) {
    context.poll_at(i);
    scratch[starts[bucket(entries[i]) + 1]++] = entries[i];
  }
  if (entries.size() > 4096) context.poll();
  run_each(context, threads, starts.size() - 2, [&](std::size_t b) {
    const auto part = entries.subspan(starts[b], starts[b + 1] - starts[b]);
    const auto moved = scratch.subspan(starts[b], part.size());
    radix_sort(moved, part, context, 1);
    std::ranges::copy(moved, part.begin());
  });
}

void rank_many(KeySpans inputs, std::size_t total, Offset offset, Ranked& ranked,
               const Task& task) {
  Buffer<Entry> entries(task.memory());
  entries.reserve(total);
  for (Index s = 0; s < inputs.size(); ++s) {
    for (Index i = 0; i < inputs[s].size(); ++i) {
      task.context.poll_at(i);
      entries.push_back({offset(inputs[s][i]), s, i});
    }
  }
  {
    Buffer<Entry> scratch(total, task.memory());
    radix_sort(entries, scratch, task.context, task.threads);
  }
  Rank rank = 0;
  for (std::size_t p = 0; p < total; ++p) {
    task.context.poll_at(p);
    rank += p > 0 && entries[p].key != entries[p - 1].key ? 1U : 0U;
    ranked.inputs[entries[p].input][entries[p].index] = rank;
  }
  ranked.alphabet = rank + 1;
}

}  // namespace

std::size_t total_size(KeySpans inputs) {
  std::size_t total = 0;
  for (const KeySpan input : inputs) {
    if (input.size() > max_input_size) throw LimitError("an input has over 2,000,000,000 values");
    total += input.size();
  }
  if (total > 2 * max_input_size) throw LimitError("the inputs have over 4,000,000,000 values");
  return total;
}

Ranked rank_keys(KeySpans inputs, bool flipped, const Task& task) {
  const std::size_t total = total_size(inputs);
  Ranked ranked;
  for (const KeySpan input : inputs) ranked.inputs.emplace_back(input.size(), task.memory());
  if (total == 0) return ranked;

  const unsigned threads = task.forks_for(total / 8) ? task.threads : 1;
  std::vector<Key> lows(inputs.size());
  std::vector<Key> highs(inputs.size());
  run_each(task.context, threads, inputs.size(), [&](std::size_t s) {
    Key low = INT64_MAX;
    Key high = INT64_MIN;
    for (const Key key : inputs[s]) {
      low = std::min(low, key);
      high = std::max(high, key);
    }
    lows[s] = low;
    highs[s] = high;
  });
  const Key low = std::ranges::min(lows);
  const Key high = std::ranges::max(highs);
  const Offset offset{static_cast<std::uint64_t>(flipped ? high : low), flipped};
  const std::uint64_t range = offset(flipped ? low : high);
  if (range < std::min(2 * total + 1024, max_input_size)) {
    run_each(task.context, threads, inputs.size(), [&](std::size_t s) {
      task.context.poll();
      std::ranges::transform(inputs[s], ranked.inputs[s].begin(),
                             [offset](Key key) { return static_cast<Rank>(offset(key)); });
    });
    ranked.alphabet = static_cast<Rank>(range + 1);
  } else if (!rank_few(inputs, total, offset, ranked, task.context)) {
    rank_many(inputs, total, offset, ranked, task);
  }
  return ranked;
}

}  // namespace lcis::core
