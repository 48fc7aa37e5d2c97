#include "many/outlook.hpp"

#include "base/parallel.hpp"
#include "lis/lengths.hpp"
#include "many/kernels.hpp"

namespace lcis::core {

Outlook::Outlook(std::span<const Ranks> inputs, Rank alphabet, Context& context)
    : reach_from_(std::size_t{alphabet} + 1, 0, context.memory()) {
  columns.reserve(inputs.size());
  for (const Ranks input : inputs) {
    const Columns& own = columns.emplace_back(Oriented{input, alphabet}, context);
    Buffer<Index> onward(input.size(), context.memory());
    increasing_lengths({input, alphabet, true}, onward, context);
    Buffer<Index>& reaches = reaches_.emplace_back(input.size(), context.memory());
    for (Index slot = 0; slot < input.size(); ++slot) reaches[slot] = onward[own.column[slot] - 1];
  }
  find_reach_from();
}

void Outlook::find_reach_from() {
  for (Rank value = alphabet(); value-- > 0;) {
    Index least = no_column;
    for (std::size_t s = 0; s < size(); ++s) least = std::min(least, reaches(s, value)[0]);
    reach_from_[value] = std::max(least, reach_from_[value + 1]);
  }
}

double Outlook::cost_of_pairs() const {
  double cost = 0;
  for (std::size_t a = 0; a < size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      cost += static_cast<double>(columns[a].size()) * columns[b].size() *
              (1 / tuning::pair_cells_per_tuple + 1 / tuning::pair_matches_per_tuple / alphabet());
    }
  }
  return cost;
}

void Outlook::fill(Pair& pair, Context& context) const {
  constexpr std::size_t padding = 64;
  const Ranks x = columns[pair.first].view.ranks;
  const Ranks y = columns[pair.second].view.ranks;
  // The values take all 16 bits, so they are shifted down to be compared with a sign.
  const auto shifted = [](Rank value) {
    return static_cast<std::int16_t>(static_cast<int>(value) - INT16_MAX);
  };
  Buffer<std::int16_t> values(y.size() + padding, 0, context.memory());
  Buffer<std::int16_t> lengths(y.size() + padding, 0, context.memory());
  std::ranges::transform(y, values.begin(), shifted);
  Buffer<std::size_t> ends(pair.starts.begin() + 1, pair.starts.end(), context.memory());
  const auto fill_row = many_kernels().fill_row;
  for (std::size_t i = x.size(); i-- > 0;) {
    if (i % 64 == 0) context.poll();
    const std::span<const Index> matches = occurrences(pair.second, x[i]);
    fill_row({values.data(), lengths.data(), y.size(), matches,
              static_cast<std::int16_t>(shifted(x[i]) - (context.weak() ? 1 : 0)),
              &pair.lengths[ends[x[i]] -= matches.size()]});
  }
}

void Outlook::add_pairs(const Task& task) {
  if (alphabet() >= UINT16_MAX || reach_from(0) >= INT16_MAX || !is_on(Optimization::pair_tables))
    return;
  // A pair's own subsequence is no longer than that of either input.
  const auto fits_16_bits = [&](std::size_t s) {
    return std::ranges::max(reaches_[s]) < INT16_MAX;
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
        Index* reach = &reaches_[input][columns[input].begin[value]];
        for (std::size_t t = 0; t < occurrences(input, value).size(); ++t)
          reach[t] = std::min(reach[t], static_cast<Index>(lengths[t * step]));
      }
    }
  }
  find_reach_from();
}

void Outlook::tables_for(Rank value, std::vector<PairTable>& tables) const {
  tables.clear();
  for (const Pair& pair : pairs_) {
    tables.push_back({pair.first, pair.second, occurrences(pair.second, value).size(),
                      &pair.lengths[pair.starts[value]]});
  }
}

}  // namespace lcis::core
