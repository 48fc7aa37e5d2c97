// Any number of inputs, reduced to what can stand in a common increasing subsequence.
#pragma once

#include <functional>
#include <optional>

#include "rank/bits.hpp"
#include "rank/rank.hpp"

namespace lcis::core {

/// Every input holds every rank below `alphabet`, and in strict order no two neighbours are equal.
/// That leaves the common increasing subsequences, as lists of values, unchanged.
struct Reduced {
  Reduced(std::size_t count, Budget& memory) : inputs(count, Buffer<Rank>(memory)), kept(count) {}

  /// Turns ranks that never fall into those of the inputs before they were reduced.
  void restore(std::span<Rank> values) const {
    if (shared) shared->select(values);
  }

  std::vector<Buffer<Rank>> inputs;
  Rank alphabet = 0;

  std::optional<Bits> shared;             ///< The earlier ranks that are left. None if all are.
  std::vector<std::optional<Bits>> kept;  ///< For each input, the same for its positions.
};

/// fill(input, first, ranks) sets the ranks of an input from a position on.
using FillRanks = std::function<void(std::size_t, std::size_t, std::span<Rank>)>;

/// Reduces inputs of these sizes. A rank is below `alphabet`, or equal to it if its element is to
/// be left out.
Reduced reduce(std::span<const std::size_t> sizes, Rank alphabet, const FillRanks& fill,
               const Task& task);

/// A FillRanks for which ranks_of(input)(i) is the rank of an element.
template <class RanksOf>
FillRanks fill_with(RanksOf ranks_of) {
  return [ranks_of](std::size_t input, std::size_t first, std::span<Rank> some) {
    const auto rank_at = ranks_of(input);
    for (std::size_t i = 0; i < some.size(); ++i) some[i] = rank_at(first + i);
  };
}

/// Reduces sequences of ranks below `alphabet`, and leaves out any that are not from `low` to
/// `high`.
Reduced reduce(std::span<const Ranks> inputs, Rank alphabet, const Task& task, Rank low = 0,
               Rank high = UINT32_MAX);

/// Ranks and reduces keys.
Reduced reduce(detail::KeySpans inputs, const KeyRange& range, const Task& task);
Reduced reduce(detail::KeySpans inputs, const Task& task);

/// The earliest positions of a common subsequence in each input, as it was before it was reduced.
std::vector<std::vector<std::size_t>> positions_of(Ranks values, const Reduced& reduced,
                                                   const Task& task);

}  // namespace lcis::core
