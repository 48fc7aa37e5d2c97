// The fewest rows to drop from a column that should never fall.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "lcis/detail/keys.hpp"
#include "lcis/types.hpp"

namespace lcis {

/// A step in value over a step in position: `Rate(15, 3600)` is 15 an hour, if positions are
/// seconds.
struct Rate {
  Rate(double in_value, double in_position = 1) : step(in_value), per(in_position) {}

  double step, per;
};

/// Every double, here and among the rows, stands for the shortest decimal that gives it. So the
/// step from 0.3 to 0.4 is exactly 0.1.
struct CleanOptions {
  bool strict = false;      ///< Equal neighbours are out of order.
  bool decreasing = false;  ///< The values should never rise, and the bounds are on their fall.
  /// A kept value may be so far below the largest kept before it, or less far if `strict`. It does
  /// not combine with rates or `restart`.
  std::optional<double> tolerance{};
  /// Bounds on the step between kept rows. The least is 0 unless it is given.
  std::optional<Rate> min_rate{}, max_rate{};
  /// A step may break the rule at the cost of so many rows, or so much weight.
  std::optional<double> restart{};
};

/// The caller's columns, which are not copied. Each but `values` may be empty. A row with NaN
/// in any of them is missing.
template <class Value, class Position = std::int64_t, class Group = std::string>
struct Readings {
  std::span<const Value> values{};
  /// By default, a row's number in its group. Rows with equal positions may stand in either order.
  std::span<const Position> positions{};
  std::span<const Group> within{};    ///< Each value is a group, and is cleaned apart.
  std::span<const double> weights{};  ///< From 0 to 1e290. The largest sum of them is kept.
};

struct CleanedGroup {
  std::size_t first = 0;   ///< The index of its first row.
  std::size_t length = 0;  ///< Rows kept.
  std::vector<std::size_t> dropped;
};

/// Each list of indices rises.
struct Cleaned {
  std::size_t length = 0;  ///< Rows kept.
  double weight = 0;       ///< Of those rows. Without weights each counts 1.
  std::vector<std::size_t> dropped;
  std::vector<std::size_t> missing;   ///< Neither kept nor dropped.
  std::vector<std::size_t> restarts;  ///< The first kept row after each.
  std::vector<CleanedGroup> groups;   ///< The one with the most rows dropped comes first.
};

namespace detail {

/// One column. It has keys, reals or both.
struct Quantities {
  KeySpan keys{};             ///< They compare as the values do.
  std::optional<int> unit{};  ///< If set, each key is its value over 10^unit.
  std::span<const double> reals{};
  /// If set, it spells a row's value, and the reals are only the doubles nearest to those.
  std::function<std::string(std::size_t)> spelling{};

  [[nodiscard]] std::size_t size() const { return std::max(keys.size(), reals.size()); }
};

struct ReadingKeys {
  Quantities values{}, positions{};
  KeySpan within{};
  std::span<const double> weights{};
  std::span<const std::size_t> missing{};  ///< Besides the rows with NaN.
};

LCIS_API Cleaned clean_keys(const ReadingKeys& readings, const CleanOptions& rules,
                            const Options& options);

/// Quantities, with whatever had to be made for them.
struct HeldQuantities {
  template <class T>
  HeldQuantities(std::span<const T> values, const Options& options) {
    if constexpr (std::same_as<T, double>) {
      view.reals = values;
    } else if constexpr (std::same_as<T, float>) {
      reals.assign(values.begin(), values.end());
      view.reals = reals;
    } else {
      std::identity identity;
      keys = keys_of(std::vector{values_of(values, identity)}, Order<std::ranges::less>{}, options);
      view.keys = keys.spans()[0];
      if (FitsInt64<T> || FitsUint64<T>) view.unit = 0;
    }
  }

  Keys keys;
  std::vector<double> reals;
  Quantities view;
};

/// Calls solve(keys).
template <class Value, class Position, class Group, class Solve>
auto with_reading_keys(const Readings<Value, Position, Group>& readings, const Options& options,
                       Solve solve) {
  const HeldQuantities values(readings.values, options);
  const HeldQuantities positions(readings.positions, options);
  std::identity identity;
  const Keys within = keys_of(std::vector{values_of(readings.within, identity)},
                              Order<std::ranges::less>{}, options);
  return solve({values.view, positions.view, within.spans()[0], readings.weights});
}

}  // namespace detail

/// Keeps the most rows whose values do not fall. Of equally good answers it gives the one with the
/// least sum of squared steps. Values and positions may be of any ordered type, but rates and a
/// tolerance need integers, floats or doubles. Of `options`, `weak`, `decreasing`, `algorithm` and
/// `min_length` do not apply. Throws std::invalid_argument for rules that do not combine.
template <class Value, class Position, class Group>
[[nodiscard]] Cleaned clean(const Readings<Value, Position, Group>& readings,
                            const CleanOptions& rules = {}, const Options& options = {}) {
  return detail::with_reading_keys(readings, options, [&](const detail::ReadingKeys& keys) {
    return detail::clean_keys(keys, rules, options);
  });
}

/// The same for values alone, such as a vector.
template <std::ranges::contiguous_range Values>
[[nodiscard]] Cleaned clean(const Values& values, const CleanOptions& rules = {},
                            const Options& options = {}) {
  return clean(Readings<std::ranges::range_value_t<Values>>{values}, rules, options);
}

}  // namespace lcis
