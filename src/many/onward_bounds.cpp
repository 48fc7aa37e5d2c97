#include "many/onward_bounds.hpp"

#include "base/parallel.hpp"
#include "lis/lengths.hpp"
#include "many/kernels.hpp"

namespace lcis::core {

OnwardBounds::OnwardBounds(std::span<const Ranks> inputs, Rank alphabet, Context& context)
    : most_from_value_(std::size_t{alphabet} + 1, 0, context.memory()) {
  columns.reserve(inputs.size());
  for (const Ranks input : inputs) {
    const Columns& of_input = columns.emplace_back(Oriented{input, alphabet}, context);
    Buffer<Index> onward(input.size(), context.memory());
    increasing_lengths({input, alphabet, true}, onward, context);
    Buffer<Index>& most = most_from_slot_.emplace_back(input.size(), context.memory());
    for (Index slot = 0; slot < input.size(); ++slot)
      most[slot] = onward[of_input.column[slot] - 1];
  }
  find_most_from_values();
}

Index OnwardBounds::most_with(Rank value) const {
  Index least = no_column;
  for (std::size_t s = 0; s < size(); ++s) least = std::min(least, most_from_each(s, value)[0]);
  return least;
}

void OnwardBounds::find_most_from_values() {
  for (Rank value = alphabet(); value-- > 0;)
    most_from_value_[value] = std::max(most_with(value), most_from_value_[value + 1]);
}

double OnwardBounds::cost_of_pairs() const {
  double cost = 0;
  for (std::size_t a = 0; a < size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      cost += static_cast<double>(columns[a].size()) * columns[b].size() *
              (1 / tuning::pair_cells_per_tuple + 1 / tuning::pair_matches_per_tuple / alphabet());
    }
  }
  return cost;
}

void OnwardBounds::fill(Pair& pair, Context& context) const {
  constexpr std::size_t padding = 64;
  const Ranks x = columns[pair.first].view.ranks;
  const Ranks y = columns[pair.second].view.ranks;
  // The values take all 16 bits, so they are shifted down to be compared with a sign.
  const auto shifted = [](Rank value) {
    return static_cast<std::int16_t>(static_cast<int>(value) - INT16_MAX);
  };
  Buffer<std::int16_t> values(context.memory());
  Buffer<std::int16_t> lengths(context.memory());
  Buffer<std::int16_t> bests(x.size(), 0, context.memory());  // By row, for the strips so far.
  Buffer<std::size_t> row_starts(x.size(), context.memory());
  // By value: its occurrences in the strip at hand.
  Buffer<std::pair<Index, Index>> in_strip(alphabet(), context.memory());
  for (Rank value = 0; value < alphabet(); ++value) {
    const std::size_t width = occurrences(pair.second, value).size();
    for (std::size_t start = pair.starts[value]; const Index row : occurrences(pair.first, value))
      row_starts[row - 1] = std::exchange(start, start + width);
    in_strip[value].first = static_cast<Index>(width);
  }
  const auto fill_row = many_kernels().fill_row;
  for (auto end = static_cast<Index>(y.size()); end > 0;) {
    const Index count = std::min(end, tuning::pair_strip_columns);
    end -= count;
    values.assign(count + padding, 0);
    lengths.assign(count + padding, 0);
    std::ranges::transform(y.subspan(end, count), values.begin(), shifted);
    for (auto& [first, last] : in_strip) last = first;
    for (const Rank value : y.subspan(end, count)) --in_strip[value].first;
    for (std::size_t i = x.size(); i-- > 0;) {
      if (i % 1024 == 0) context.poll();
      const auto [first, last] = in_strip[x[i]];
      fill_row({values.data(), lengths.data(), end, count,
                occurrences(pair.second, x[i]).subspan(first, last - first),
                static_cast<std::int16_t>(shifted(x[i]) - (context.weak() ? 1 : 0)), bests[i],
                pair.lengths.data() + row_starts[i] + first});
    }
  }
}

void OnwardBounds::add_pairs(const Task& task) {
  if (alphabet() >= UINT16_MAX || most_from_value(0) >= INT16_MAX ||
      !is_on(Optimization::pair_tables))
    return;
  // A pair's subsequence is no longer than that of either input.
  const auto fits_16_bits = [&](std::size_t s) {
    return std::ranges::max(most_from_slot_[s]) < INT16_MAX;
  };
  std::size_t room = std::min(task.memory().room(2 * tuning::most_pair_table_bytes) / 2,
                              tuning::most_pair_table_bytes);
  // Neighbours come first, so that every input is in some pair if not all fit.
  for (std::size_t apart = 1; apart < size(); ++apart) {
    for (std::size_t a = 0, b = apart; b < size(); ++a, ++b) {
      double bytes = 16.0 * alphabet();
      for (Rank value = 0; value < alphabet(); ++value)
        bytes += 2.0 * static_cast<double>(occurrences(a, value).size()) *
                 static_cast<double>(occurrences(b, value).size());
      if (bytes > static_cast<double>(room) || !(fits_16_bits(a) || fits_16_bits(b))) continue;
      room -= static_cast<std::size_t>(bytes);
      Pair& pair = pairs_.emplace_back(Pair{a, b, Buffer<std::size_t>(1, 0, task.memory()),
                                            Buffer<std::int16_t>(task.memory())});
      for (Rank value = 0; value < alphabet(); ++value)
        pair.starts.push_back(pair.starts.back() +
                              occurrences(a, value).size() * occurrences(b, value).size());
      pair.lengths.resize(pair.starts.back());
    }
  }
  run_each(task.context, task.threads, pairs_.size(),
           [&](std::size_t p) { fill(pairs_[p], task.context); });
  for (const Pair& pair : pairs_) {
    for (Rank value = 0; value < alphabet(); ++value) {
      const std::int16_t* lengths = &pair.lengths[pair.starts[value]];
      const std::size_t width = occurrences(pair.second, value).size();
      for (const auto& [input, step] :
           {std::pair(pair.first, width), std::pair(pair.second, std::size_t{1})}) {
        Index* most = &most_from_slot_[input][columns[input].begin[value]];
        for (std::size_t t = 0; t < occurrences(input, value).size(); ++t)
          most[t] = std::min(most[t], static_cast<Index>(lengths[t * step]));
      }
    }
  }
  find_most_from_values();
}

void OnwardBounds::tables_for(Rank value, std::vector<PairTable>& tables) const {
  tables.clear();
  for (const Pair& pair : pairs_) {
    tables.push_back({pair.first, pair.second, occurrences(pair.second, value).size(),
                      &pair.lengths[pair.starts[value]]});
  }
}

}  // namespace lcis::core
