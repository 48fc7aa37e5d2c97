// The small integers that everything below the public headers works on.
#pragma once

#include <cstdint>
#include <span>

#include "base/context.hpp"

namespace lcis::core {

/// A value's place among the distinct values, from 0.
using Rank = std::uint32_t;
/// A position or a length. Inputs are short enough for these to fit 31 bits.
using Index = std::uint32_t;
using Ranks = std::span<const Rank>;

/// Ranks read forward, or backward and flipped, which turns starts of subsequences into ends.
struct Oriented {
  Ranks ranks;
  Rank alphabet;
  bool backward = false;

  [[nodiscard]] Index size() const { return static_cast<Index>(ranks.size()); }
  /// Where the i-th value stands in `ranks`.
  [[nodiscard]] Index source(Index i) const { return backward ? size() - 1 - i : i; }
  [[nodiscard]] Rank orient(Rank value) const { return backward ? alphabet - 1 - value : value; }
  [[nodiscard]] Rank operator[](Index i) const { return orient(ranks[source(i)]); }
  /// Its first so many values.
  [[nodiscard]] Oriented first(Index count) const {
    return {backward ? ranks.last(count) : ranks.first(count), alphabet, backward};
  }
};

}  // namespace lcis::core
