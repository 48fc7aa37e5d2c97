// What the step from one good point to the next would mean, and how unlikely that is.
#include <cmath>

#include "meter/counter.hpp"

namespace lcis::core {
namespace {

// Costs, in readings. A burst costs less than the reading that shows it, and a reset more than the
// one zero that would fake it.
constexpr double burst_cost = 0.5, reset_cost = 1.5;
// What counts down, such as a tank or a prepaid meter, is filled again as a matter of course.
constexpr double refill_cost = 2.5;

/// A short log has too few readings to pay the full cost.
double cost_of_step(const Counter& counter) { return std::clamp(counter.points() / 5.0, 2.2, 7.0); }

/// Whether a rise is too large to be use. Its size alone must show that, since real meters do leap.
bool is_leap(const Counter& counter, const Habits& habits, Index from, Index to) {
  const double rise = counter.level(to) - counter.level(from);
  const double usual = habits.rate * counter.since_change(from, to);
  if (habits.is_rate_stated) return rise > usual * (1 + 1e-12);
  // A logger writes zeros until it has a reading.
  if (from == 0 && counter.level(0) == 0)
    return rise > 3 * habits.rate * counter.since_reading(from, to);
  // The decimal point of the last reading may have slipped.
  const double tenth_rise = counter.level(to) / 10 - counter.level(from);
  if (to + 1 == counter.points() && rise > usual && tenth_rise >= 0 &&
      tenth_rise <= std::min(usual, counter.level(from)))
    return true;
  if (const double first_rise = counter.level(to) - 10 * counter.level(from);
      from == 0 && rise > usual && std::abs(first_rise) <= usual && 10 * usual < rise * 3)
    return true;  // So may that of the first.
  // However long the counter stood still, it did not count more than in all the rest of the time.
  const bool outweighs_rest =
      rise > std::max(habits.ordinary_use, 100 * habits.rate * counter.since_reading(from, to));
  if (rise <= 7 * usual && !outweighs_rest) return false;
  if (unit_change(counter, from, to) > 10) return true;
  if (rise <= std::min(habits.ordinary_use, 100 * usual)) return false;
  // A burst that goes on for several readings is use.
  const auto is_as_large = [&](Index p) {
    const double other =
        p > 0 && p < counter.points() ? counter.level(p) - counter.level(p - 1) : 0;
    return other > rise / 10 && other < rise * 10;
  };
  return to != from + 1 || !(is_as_large(from) || is_as_large(to + 1));
}

bool is_scheduled_reset(const Counter& counter, const Schedule& schedule, Index from, Index to) {
  const double before = counter.times[counter.last(from)];
  const double after = counter.times[counter.first(to)];
  const double old_level = counter.level(from);
  const double level = counter.level(to);
  // The new count may have passed the old one already.
  if (level >= old_level)
    return to == from + 1 && (schedule.is_punctual || counter.is_long_gap(after - before)) &&
           schedule.is_due(before, after);
  if (schedule.is_punctual) return schedule.is_due(before, after);
  const bool comes_back = to + 1 < counter.points() && counter.level(to + 1) >= old_level &&
                          counter.times[counter.first(to + 1)] <= after + schedule.margin;
  return level <= old_level / 2 && !comes_back &&
         schedule.is_due(before - schedule.margin, after + schedule.margin);
}

}  // namespace

Change any_change_between(const Counter& counter, const Habits& habits, Index from, Index to) {
  using enum Change::Kind;
  const double level = counter.level(to);
  const double rise = level - counter.level(from);
  const double usual = habits.rate * counter.since_change(from, to);
  const double step_cost = cost_of_step(counter);
  const auto is_near_zero = [&] {
    // In a short log the rate is no high quantile, but has a wide margin already.
    const double margin = counter.points() < 50 ? 1 : 3;
    return !habits.counts_down && level >= 0 &&
           level <= margin * habits.rate * counter.since_reading(from, to);
  };
  if (habits.schedule && is_scheduled_reset(counter, *habits.schedule, from, to) && is_near_zero())
    return {scheduled_reset, level, 0};
  if (rise >= 0) {
    // Dropping the readings beside a leap must not make it look slower.
    const bool hides_leap =
        to > from + 1 &&
        ((counter.level(from + 1) <= level && is_leap(counter, habits, from, from + 1)) ||
         (counter.level(to - 1) >= counter.level(from) && is_leap(counter, habits, to - 1, to)));
    if (hides_leap || ((rise > usual || from == 0) && is_leap(counter, habits, from, to)))
      return {step, 0, step_cost};
    const bool comes_at_once = std::abs(counter.level(from + 1) - level) <= rise / 10;
    return rise > (comes_at_once ? habits.rate * counter.since_change(from, from + 1) : usual)
               ? Change{burst, rise, burst_cost}
               : Change{use, rise, 0};
  }
  const double round = rise + habits.modulus;
  if (round >= 0 && round <= 3 * habits.rate * counter.since_reading(from, to) &&
      habits.modulus > 0) {
    // Where it wraps every few readings, any zero would pass for a wrap.
    const bool is_fast = habits.modulus < 10 * habits.median_rate * counter.interval;
    if (is_fast || round < habits.modulus / 2)
      return {wrap, round, level == 0 && is_fast ? reset_cost : 0};
  }
  if (is_near_zero() && level <= counter.level(from) / 2) return {reset, level, reset_cost};
  // A fall no larger than a usual rise is far likelier to be a misreading.
  if (-rise <= habits.median_rate * counter.interval) return {step, 0, 3 * step_cost};
  const bool is_refill = habits.counts_down && -rise > 10 * habits.median_rate * counter.interval;
  return {step, 0, is_refill ? std::min(refill_cost, step_cost) : step_cost};
}

double unit_change(const Counter& counter, Index from, Index to) {
  const double ratio = counter.level(to) / counter.level(from);
  if (!(ratio > 0) || std::isinf(ratio) || to + 1 == counter.points()) return 0;
  double factor = 1;
  while (factor * 3 < std::max(ratio, 1 / ratio)) factor *= 10;
  if (factor == 1 || factor > 1e6) return 0;
  if (ratio < 1) factor = 1 / factor;
  // In the old unit, this reading and the next go on from the one before.
  const double next = counter.level(to + 1) / counter.level(to);
  return std::abs(ratio / factor - 1) < 0.02 && std::abs(next - 1) < 0.02 ? factor : 0;
}

}  // namespace lcis::core
