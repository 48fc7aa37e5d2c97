// A column of numbers, and exact comparisons of its steps with a bound.
//
// Most columns are whole multiples of some power of ten, and are compared as integers. Any other is
// compared in doubles with a margin for their error, and digit by digit within that margin.
#pragma once

#include <cmath>

#include "clean/digits.hpp"
#include "lcis/clean.hpp"
#include "rank/ranks.hpp"

namespace lcis::core {

using detail::Key;
using detail::KeySpan;

class Measure {
 public:
  /// `has_steps` says that its steps will be compared, with a bound or with each other, which makes
  /// it worth looking for a unit.
  Measure(const detail::Quantities& given, bool has_steps, Context& context);

  /// By row. They compare as the values do. In a column without any, each row holds its own number.
  [[nodiscard]] KeySpan keys() const { return keys_; }
  [[nodiscard]] Key key(Index row) const { return keys_.empty() ? row : keys_[row]; }
  /// If set, each key is its value over 10^unit.
  [[nodiscard]] std::optional<int> unit() const { return unit_; }
  /// The rows that hold NaN.
  [[nodiscard]] std::span<const Index> gaps() const { return gaps_; }

  /// The step from one row to another, in a unit of this column's own. Its square is finite.
  [[nodiscard]] double step(Index from, Index to) const;
  /// Within a few roundings of the value.
  [[nodiscard]] double nearly(Index row) const {
    if (given_.reals.empty()) return static_cast<double>(key(row)) * unit_size_;
    return std::isnan(given_.reals[row]) ? 0 : given_.reals[row];
  }
  [[nodiscard]] Digits digits(Index row) const;

 private:
  const detail::Quantities& given_;
  Buffer<Key> made_keys_;
  Buffer<Index> gaps_;
  KeySpan keys_;
  std::optional<int> unit_;
  double unit_size_ = 1;
};

/// By row, keys that compare as value - rate · position does, or the other way if `turned`.
Buffer<Key> keys_less_rate(const Measure& values, const Measure& positions, Rate rate, bool turned,
                           const Task& task);

/// Compares the steps of one column with a distance.
class StepLimit {
 public:
  StepLimit(const Measure& values, double distance);

  /// The sign of value(high) - value(low) - distance, where the first value is not the lesser.
  [[nodiscard]] int compare(Index low, Index high) const;

 private:
  const Measure& values_;
  double distance_;
  Digits digits_, one_{1, 0};
  std::optional<std::pair<Key, Key>> in_units_;  // As a fraction.
};

}  // namespace lcis::core
