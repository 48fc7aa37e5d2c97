#include "rank/rank.hpp"

#include <array>
#include <bit>

#include "base/parallel.hpp"
#include "base/search.hpp"

namespace lcis::core {
namespace {

using detail::Key;
using detail::KeySpan;
using detail::KeySpans;

/// Ranks through a hash table, if there are few enough distinct keys for it to stay in cache.
bool rank_few(KeySpans inputs, std::size_t total, const KeyRange& range, Ranked& ranked,
              Context& context) {
  const auto bits = std::clamp(static_cast<unsigned>(std::bit_width(total)), 7U, 20U) - 3;
  const std::size_t mask = (std::size_t{1} << bits) - 1;
  Buffer<Rank> buckets(mask + 1, 0, context.memory());  // One more than a place in `distinct`.
  Buffer<std::pair<std::uint64_t, Rank>> distinct(context.memory());
  std::size_t collisions = 0;
  for (std::size_t s = 0; s < inputs.size(); ++s) {
    for (std::size_t i = 0; i < inputs[s].size(); ++i) {
      context.poll_at(i);
      const std::uint64_t key = range.offset(inputs[s][i]);
      auto at = static_cast<std::size_t>((key ^ key >> 32U) * 0x9E3779B97F4A7C15U >> (64 - bits));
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

/// Sorts numbers, with as much scratch as there is: a radix sort from the highest differing bit.
void radix_sort(std::span<std::uint64_t> numbers, std::span<std::uint64_t> scratch,
                Context& context) {
  if (numbers.size() > 4096) context.poll();
  if (numbers.size() <= 48) return std::sort(numbers.begin(), numbers.end());
  if (numbers.size() > scratch.size()) {
    const std::size_t half = numbers.size() / 2;
    std::nth_element(numbers.data(), &numbers[half], numbers.data() + numbers.size());
    radix_sort(numbers.first(half), scratch, context);
    return radix_sort(numbers.subspan(half), scratch, context);
  }
  const auto [low, high] = std::ranges::minmax(numbers);
  const auto width = static_cast<unsigned>(std::bit_width(high - low));
  const auto digit =
      std::min({static_cast<unsigned>(std::bit_width(numbers.size())) - 2, 11U, width});
  const auto bucket = [origin = low, shift = width - digit](std::uint64_t number) {
    return static_cast<std::size_t>((number - origin) >> shift);
  };
  std::vector<Index> starts((std::size_t{1} << digit) + 2);
  for (const std::uint64_t number : numbers) ++starts[bucket(number) + 2];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  for (const std::uint64_t number : numbers) scratch[starts[bucket(number) + 1]++] = number;
  std::copy_n(scratch.begin(), numbers.size(), numbers.begin());
  for (std::size_t b = 0; b + 2 < starts.size(); ++b)
    radix_sort(numbers.subspan(starts[b], starts[b + 1] - starts[b]), scratch, context);
}

/// Ranks by sorting, in 8 bytes a value: an entry is 32 bits of its key and then its number among
/// all the values. Entries that tie are sorted again by the bits that are left.
class WideRanker {
 public:
  WideRanker(KeySpans inputs, const KeyRange& range, const Task& task)
      : inputs_(inputs), range_(range), task_(task), firsts_(1, 0) {
    for (const KeySpan input : inputs)
      firsts_.push_back(firsts_.back() + static_cast<Index>(input.size()));
  }

  void run(Ranked& ranked) {
    const auto width = static_cast<unsigned>(std::bit_width(range_.width));
    const unsigned digit = std::min(width, 11U);
    const unsigned after_digit = width - digit;
    const unsigned after_entry = std::max(after_digit, 32U) - 32;
    std::vector<Index> starts((std::size_t{1} << digit) + 2);
    each_offset([&](std::uint64_t offset, Index) {
      ++starts[static_cast<std::size_t>(offset >> after_digit) + 2];
    });
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    Buffer<std::uint64_t> entries(firsts_.back(), task_.memory());
    each_offset([&](std::uint64_t offset, Index number) {
      entries[starts[static_cast<std::size_t>(offset >> after_digit) + 1]++] =
          offset >> after_entry << 32U | number;
    });

    // Each thread takes buckets with about the same number of entries.
    const unsigned threads = task_.forks_for(entries.size()) ? task_.threads : 1;
    run_each(task_.context, threads, threads, [&](std::size_t part) {
      Buffer<std::uint64_t> scratch(entries.size() / 4 / threads, task_.memory());
      for (std::size_t b = 0; b + 2 < starts.size(); ++b) {
        if (std::size_t{starts[b]} * threads / entries.size() != part) continue;
        sort_and_mark(std::span(entries).subspan(starts[b], starts[b + 1] - starts[b]),
                      after_entry > 0, scratch);
      }
    });
    for (std::size_t e = 0; e < entries.size(); ++e) {
      task_.context.poll_at(e);
      ranked.alphabet += static_cast<Rank>(entries[e] >> 32U);
      const auto [input, index] = place_of(entries[e]);
      ranked.inputs[input][index] = ranked.alphabet - 1;
    }
  }

 private:
  template <class Visit>
  void each_offset(Visit visit) const {
    for (std::size_t s = 0; s < inputs_.size(); ++s) {
      for (Index i = 0; i < inputs_[s].size(); ++i) {
        task_.context.poll_at(i);
        visit(range_.offset(inputs_[s][i]), firsts_[s] + i);
      }
    }
  }

  [[nodiscard]] std::pair<std::size_t, Index> place_of(std::uint64_t entry) const {
    const auto number = static_cast<Index>(entry);
    const std::size_t input = count_below(firsts_.data(), firsts_.size(), number + 1) - 1;
    return {input, number - firsts_[input]};
  }

  /// Leaves in place of each entry's bits 1 if it is the first with its key, and else 0.
  void sort_and_mark(std::span<std::uint64_t> entries, bool more_bits,
                     std::span<std::uint64_t> scratch) const {
    radix_sort(entries, scratch, task_.context);
    for (std::size_t first = 0, last = 0; first < entries.size(); first = last) {
      while (last < entries.size() && entries[last] >> 32U == entries[first] >> 32U) ++last;
      const auto tied = entries.subspan(first, last - first);
      const bool again = more_bits && tied.size() > 1;
      for (std::uint64_t& entry : tied) {
        entry &= UINT32_MAX;
        if (!again) continue;
        const auto [input, index] = place_of(entry);
        entry |= range_.offset(inputs_[input][index]) << 32U;
      }
      again ? sort_and_mark(tied, false, scratch) : void(tied[0] |= std::uint64_t{1} << 32U);
    }
  }

  KeySpans inputs_;
  KeyRange range_;
  Task task_;
  std::vector<Index> firsts_;  // The number of each input's first value.
};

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

KeyRange range_of(KeySpans inputs, bool flipped, const Task& task) {
  const std::size_t total = total_size(inputs);
  if (total == 0) return {};
  std::vector<Key> lows(inputs.size(), INT64_MAX);
  std::vector<Key> highs(inputs.size(), INT64_MIN);
  run_each(task.context, task.forks_for(total / 8) ? task.threads : 1, inputs.size(),
           [&](std::size_t s) {
             if (inputs[s].empty()) return;
             const auto [low, high] = extremes_of(inputs[s]);
             lows[s] = low;
             highs[s] = high;
           });
  const auto low = static_cast<std::uint64_t>(std::ranges::min(lows));
  const auto high = static_cast<std::uint64_t>(std::ranges::max(highs));
  return {flipped ? ~high : low, high - low, flipped ? UINT64_MAX : 0,
          high - low < std::min(2 * total + 1024, max_input_size)};
}

Ranked rank_keys(KeySpans inputs, const KeyRange& range, const Task& task) {
  const std::size_t total = total_size(inputs);
  Ranked ranked;
  for (const KeySpan input : inputs) ranked.inputs.emplace_back(input.size(), task.memory());
  if (total == 0) return ranked;
  if (range.is_narrow) {
    run_each(task.context, task.forks_for(total / 8) ? task.threads : 1, inputs.size(),
             [&](std::size_t s) {
               task.context.poll();
               std::ranges::transform(inputs[s], ranked.inputs[s].begin(), [range](Key key) {
                 return static_cast<Rank>(range.offset(key));
               });
             });
    ranked.alphabet = static_cast<Rank>(range.width + 1);
  } else if (!is_on(Optimization::hashed_ranks) ||
             !rank_few(inputs, total, range, ranked, task.context)) {
    WideRanker(inputs, range, task).run(ranked);
  }
  return ranked;
}

}  // namespace lcis::core
