// One meter's readings in order of time, as the model in this folder takes them.
//
// docs/meter.md describes the model. habits.cpp learns how the counter behaves, changes.cpp says
// what a step between two readings would mean, good_readings.cpp finds the best chain of them, and
// use.cpp adds up what it counted.
#pragma once

#include <cmath>

#include "base/compiler.hpp"
#include "lcis/meter.hpp"
#include "rank/ranks.hpp"

namespace lcis::core {

inline constexpr double hour_seconds = 3600, day_seconds = 86'400;

/// Integers or doubles, times a scale. With neither, each number is its index.
struct NumberView {
  detail::KeySpan keys{};
  std::span<const double> reals{};
  double scale = 1;

  LCIS_ALWAYS_INLINE double operator[](std::size_t i) const {
    return scale * (!keys.empty()    ? static_cast<double>(keys[i])
                    : !reals.empty() ? reals[i]
                                     : static_cast<double>(i));
  }
};

/// Equal readings in a row are one point, so that a stuck value or a spell of zeros counts once.
class Counter {
 public:
  /// The values are in units of their last digit, where they have one. The times never fall.
  Counter(NumberView of_values, NumberView at_times, Index readings, Context& context);

  [[nodiscard]] Index points() const { return static_cast<Index>(firsts_.size() - 1); }
  [[nodiscard]] Index first(Index point) const { return firsts_[point]; }
  [[nodiscard]] Index last(Index point) const { return firsts_[point + 1] - 1; }
  [[nodiscard]] LCIS_ALWAYS_INLINE double level(Index point) const { return values[first(point)]; }

  /// The time from one point's first or last reading to another's first. Neither is less than the
  /// usual interval, so that readings close together do not make a rate look high.
  [[nodiscard]] LCIS_ALWAYS_INLINE double since_change(Index from, Index to) const {
    return std::max(times[first(to)] - times[first(from)], interval);
  }
  [[nodiscard]] double since_reading(Index from, Index to) const {
    return std::max(times[first(to)] - times[last(from)], interval);
  }
  [[nodiscard]] bool is_long_gap(double time) const { return time > 5 * interval; }

  NumberView values, times;  ///< A counter that counts down has its values negated.
  Index size;
  double interval = 1;  ///< The median time between readings.

 private:
  Buffer<Index> firsts_;
};

/// When a counter resets by the clock, as each day or month.
struct Schedule {
  double period;
  double margin;              ///< By which a reset may be early or late.
  std::vector<double> times;  ///< Of some resets, rising. The others follow them by the period.
  bool is_punctual;           ///< Nearly every reset is seen at the first reading that it can be.

  /// Whether a reset is due after one time, and by another.
  [[nodiscard]] bool is_due(double after, double by) const {
    const auto next = std::ranges::upper_bound(times, after);
    const double last = next == times.begin() ? *next : next[-1];
    return std::floor((after - last) / period) != std::floor((by - last) / period);
  }
};

/// What is usual for one counter.
struct Habits {
  bool counts_down = false;
  double rate = 0;              ///< A rise at up to this rate needs no explaining.
  bool is_rate_stated = false;  ///< Then a faster one is never use.
  double median_rate = 0;
  double ordinary_use = 0;  ///< The sum of all rises, each cut down to `rate`.
  double modulus = 0;       ///< At which it wraps, or 0.
  std::optional<Schedule> schedule{};
};

/// `stated` has what the caller knows, in the counter's units. Turns round a counter that counts
/// down.
Habits learn_habits(Counter& counter, const MeterOptions& stated, Context& context);

/// The rate that a chain of good points shows.
double rate_along(const Counter& counter, const Habits& habits, std::span<const Index> chain);

/// What the step from one good point to the next would be.
struct Change {
  enum class Kind { use, burst, scheduled_reset, reset, wrap, step };

  Kind kind;
  double counted;
  double cost;  ///< In readings.
};

Change any_change_between(const Counter& counter, const Habits& habits, Index from, Index to);

/// The same, quickly for a small rise to the next point.
LCIS_ALWAYS_INLINE inline Change change_between(const Counter& counter, const Habits& habits,
                                                Index from, Index to) {
  const double rise = counter.level(to) - counter.level(from);
  if (to == from + 1 && from > 0 && rise > 0 && rise <= habits.rate * counter.interval &&
      !habits.schedule)
    return {Change::Kind::use, rise, 0};
  return any_change_between(counter, habits, from, to);
}

/// The power of ten by which the unit would have changed between two points, or 0.
double unit_change(const Counter& counter, Index from, Index to);

/// The points that are good, in order. It may revise the rate.
Buffer<Index> good_points(const Counter& counter, Habits& habits, const Task& task);

/// In the counter's units, with the numbers of its readings for rows. `total` has room for each.
Meter measure_use(const Counter& counter, const Habits& habits, std::span<const Index> chain,
                  std::span<double> total, Context& context);

/// The numbers of the dropped readings rise.
std::vector<PeriodUse> use_by_period(const Counter& counter, std::span<const double> total,
                                     std::span<const std::size_t> dropped, Period per,
                                     Context& context);

}  // namespace lcis::core
