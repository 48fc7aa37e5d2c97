// Upper bounds on the common increasing subsequence that can start at a tuple of occurrences.
//
// Each input's own increasing subsequences give one bound. A tighter one is the least, over the
// pairs of inputs, of that pair's longest from its match. It takes a table with an entry for each
// match.
#pragma once

#include "engines/columns.hpp"
#include "many/dominance.hpp"

namespace lcis::core {

class OnwardBounds {
 public:
  OnwardBounds(std::span<const Ranks> inputs, Rank alphabet, Context& context);

  [[nodiscard]] std::size_t size() const { return columns.size(); }
  [[nodiscard]] Rank alphabet() const { return columns[0].alphabet(); }
  /// The columns, from 1, at which an input has a value.
  [[nodiscard]] std::span<const Index> occurrences(std::size_t input, Rank value) const {
    return by_occurrence(columns[input].column, input, value);
  }
  /// For each of those, the most that can start there. It never rises from one to the next.
  [[nodiscard]] std::span<const Index> most_from_each(std::size_t input, Rank value) const {
    return by_occurrence(most_from_slot_[input], input, value);
  }
  /// The most that can start with this value.
  [[nodiscard]] Index most_with(Rank value) const;
  /// The most that can start with this value or a higher one.
  [[nodiscard]] Index most_from_value(Rank value) const { return most_from_value_[value]; }

  /// About how many tuples a search could go through in the time that `add_pairs` takes.
  [[nodiscard]] double cost_of_pairs() const;
  /// Makes the tables of the pairs, unless they would take too much of the memory that is left.
  void add_pairs(const Task& task);

  /// The tables for one value.
  struct PairTable {
    std::size_t first, second, width;
    const std::int16_t* lengths;  ///< By the occurrence in the first input, then in the second.
  };
  void tables_for(Rank value, std::vector<PairTable>& tables) const;

  std::vector<Columns> columns;

 private:
  struct Pair {
    std::size_t first, second;
    Buffer<std::size_t> starts;  // By value.
    Buffer<std::int16_t> lengths;
  };

  [[nodiscard]] std::span<const Index> by_occurrence(const Buffer<Index>& by_slot,
                                                     std::size_t input, Rank value) const {
    const Buffer<Index>& begin = columns[input].begin;
    return {by_slot.data() + begin[value], begin[value + 1] - begin[value]};
  }
  void fill(Pair& pair, Context& context) const;
  void find_most_from_values();

  std::vector<Buffer<Index>> most_from_slot_;  // By input, then slot.
  Buffer<Index> most_from_value_;
  std::vector<Pair> pairs_;
};

}  // namespace lcis::core
