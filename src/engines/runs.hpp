// Y cut into runs of falling values. An increasing subsequence has at most one value of each, so
// a run's number serves as well as a column, and there are usually half as many.
#pragma once

#include <memory>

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
    Index first = starts_[number - 1];
    for (int step = 0; step < 3; ++step) first += y_[first] > value ? 1U : 0U;  // Most are short.
    if (y_[first] == value) return first + 1;
    return 1 + first_failure(first, starts_[number], first, [&](Index j) { return y_[j] > value; });
  }

 private:
  Oriented y_;
  Buffer<Index> starts_;  // From 0, and then the size of Y.
};

}  // namespace lcis::core
