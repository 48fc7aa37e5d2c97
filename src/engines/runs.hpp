// Y cut into runs of falling values. An increasing subsequence has at most one value of each, so
// a run's number serves as well as a column, and there are usually half as many.
#pragma once

#include <bit>
#include <memory>

#include "base/compiler.hpp"
#include "base/search.hpp"
#include "rank/ranks.hpp"

namespace lcis::core {

class Runs {
 public:
  /// Counts from 1. The greatest is no run's.
  using Number = std::uint16_t;

  /// Null if there are too many to number.
  static std::shared_ptr<const Runs> of(Oriented y, Context& context);

  Runs(Oriented y, Buffer<Index> starts) : y_(y), starts_(std::move(starts)) {}

  /// By column.
  [[nodiscard]] Buffer<Number> numbers(Context& context) const;
  /// The column at which a run has a value.
  [[nodiscard]] Index column(Index number, Rank value) const {
    constexpr Index few = 4;  // Most runs are no longer.
    const Index first = starts_[number - 1];
    if (first + few <= y_.size()) {
      const Rank* rank = &y_.ranks[y_.source(first)];
      const Rank wanted = y_.orient(value);
      const std::ptrdiff_t step = y_.backward ? -1 : 1;
      unsigned found = 0;
      LCIS_UNROLL(4)
      for (Index k = 0; k < few; ++k)
        found |= (rank[step * static_cast<std::ptrdiff_t>(k)] == wanted ? 1U : 0U) << k;
      if (found != 0) return first + 1 + static_cast<Index>(std::countr_zero(found));
    }
    return 1 + first_failure(first, starts_[number], first, [&](Index j) { return y_[j] > value; });
  }

 private:
  Oriented y_;
  Buffer<Index> starts_;  // From 0, and then the size of Y.
};

}  // namespace lcis::core
