// Learns a counter's direction, its rate, whether it wraps, and whether it resets by the clock.
#include <cmath>
#include <map>

#include "meter/counter.hpp"

namespace lcis::core {
namespace {

/// Quantiles are taken of an even sample of so many.
constexpr Index most_sampled = 50'000;
/// A rise may be so many times as fast as 99 in 100 are, and need no explaining.
constexpr double rate_margin = 3;

/// The positive ones of number_at(1) to number_at(count - 1), or of a sample of them.
template <class NumberAt>
std::vector<double> positive_sample(std::size_t count, NumberAt number_at) {
  std::vector<double> sample;
  // An odd stride, so that no even period is always met at the same phase.
  for (std::size_t i = 1; i < count; i += count / most_sampled / 2 * 2 + 1) {
    if (const double number = number_at(static_cast<Index>(i)); number > 0)
      sample.push_back(number);
  }
  return sample;
}

/// The largest few are left out, since in a short series they may be the very faults. 0 if empty.
double quantile(std::vector<double>& sample, double share) {
  if (sample.empty()) return 0;
  const std::size_t last = sample.size() - 1 - std::min<std::size_t>(3, sample.size() / 3);
  const auto rank = static_cast<std::size_t>(share * static_cast<double>(sample.size()));
  const auto at = sample.begin() + static_cast<std::ptrdiff_t>(std::min(rank, last));
  std::ranges::nth_element(sample, at);
  return *at;
}

/// The least power of ten or usual power of two above a value.
double modulus_above(double value) {
  double modulus = 10;
  while (modulus <= value) modulus *= 10;
  for (const double bits : {0x1p8, 0x1p16, 0x1p24, 0x1p31, 0x1p32}) {
    if (bits > value) return std::min(bits, modulus);
  }
  return modulus;
}

/// The points to which the counter fell by half or more, and did not come straight back from.
std::vector<Index> lasting_falls(const Counter& counter, bool counts_down, Context& context) {
  std::vector<Index> falls;
  for (Index p = 1; p < counter.points(); context.poll_at(p++)) {
    const double from = counter.level(p - 1);
    const double to = counter.level(p);
    if (to > from || (counts_down ? from < to / 2 : to < 0 || to > from / 2)) continue;
    const bool is_held =
        counter.times[counter.last(p)] - counter.times[counter.first(p)] > hour_seconds;
    if (p + 1 == counter.points() || counter.level(p + 1) < from ||
        (is_held && to == 0 && counter.level(p + 1) > 2 * from))
      falls.push_back(p);
  }
  return falls;
}

/// The time of day that most of the falls come to, if there is a fall on most days of use.
std::optional<Schedule> daily_schedule(const Counter& counter, std::span<const Index> falls) {
  if (falls.size() < 2 || counter.interval > 6 * hour_seconds) return std::nullopt;
  const auto time_of_day = [&](Index p) {
    const double time = counter.times[counter.first(p)];
    return time - std::floor(time / day_seconds) * day_seconds;
  };
  std::array<std::vector<double>, 24> by_hour;
  for (const Index p : falls) {
    if (counter.since_reading(p - 1, p) <= 6 * hour_seconds)
      by_hour[static_cast<std::size_t>(time_of_day(p) / hour_seconds) % 24].push_back(
          time_of_day(p));
  }
  std::vector<double>& usual = *std::ranges::max_element(by_hour, {}, &std::vector<double>::size);
  std::size_t days_of_use = 0;
  for (Index p = 1, day = 0; p < counter.points(); ++p) {
    const auto next =
        static_cast<Index>(1 + (counter.times[counter.first(p)] - counter.times[0]) / day_seconds);
    if (counter.level(p) > counter.level(p - 1) && std::exchange(day, next) != next) ++days_of_use;
  }
  // Summer time may divide the falls between two hours.
  if (usual.size() < 2 || 3 * usual.size() < std::max(falls.size(), days_of_use))
    return std::nullopt;
  Schedule schedule{day_seconds, hour_seconds, {quantile(usual, 0.5)}, false};
  const auto punctual = std::ranges::count_if(falls, [&](Index p) {
    return schedule.is_due(counter.times[counter.last(p - 1)], counter.times[counter.first(p)]);
  });
  schedule.is_punctual = 20 * punctual >= 19 * std::ssize(falls);
  return schedule;
}

/// For falls that come about equally far apart, as at the start of each month.
std::optional<Schedule> longer_schedule(const Counter& counter, std::span<const Index> falls) {
  if (falls.size() < 4) return std::nullopt;
  std::vector<double> times;
  for (const Index p : falls) times.push_back(counter.times[counter.first(p)]);
  std::vector<double> periods =
      positive_sample(times.size(), [&](Index t) { return times[t] - times[t - 1]; });
  const double period = quantile(periods, 0.5);
  const double margin = period / 8;
  const auto regular = std::ranges::count_if(
      periods, [&](double time) { return std::abs(time - period) <= margin; });
  if (period < 5 * day_seconds || 4 * regular < 3 * std::ssize(periods)) return std::nullopt;
  return Schedule{period, margin, std::move(times), false};
}

/// The modulus that explains most of the falls, if the readings stay below it.
double modulus_of(const Counter& counter, const Habits& habits, std::span<const Index> falls) {
  // Numbers in no order would pass for a counter that wraps every few readings. Only those of a
  // machine word really do that.
  const auto may_be_fast = [&](double modulus) {
    return (modulus == 0x1p16 || modulus == 0x1p31 || modulus == 0x1p32) && falls.size() > 7;
  };
  std::map<double, std::size_t> votes;
  for (const Index p : falls) {
    const double from = counter.level(p - 1);
    const double to = counter.level(p);
    const double modulus = modulus_above(habits.counts_down ? -to : from);
    const double round = modulus + to - from;
    // A wrap seldom lands on 0 exactly, and a reset often does.
    if (to == 0 && round > 2 * habits.median_rate * counter.since_reading(p - 1, p)) continue;
    if (round <= habits.rate * counter.since_reading(p - 1, p) &&
        (round < modulus / 2 || may_be_fast(modulus)))
      ++votes[modulus];
  }
  if (votes.empty()) return 0;
  const auto [modulus, count] =
      *std::ranges::max_element(votes, {}, [](auto& vote) { return vote.second; });
  // These are all the falls that could then be taken for wraps. A slight one would be nearly a
  // whole round, and many such show amounts that merely go up and down.
  std::size_t wraps = 0;
  std::size_t slight = 0;
  for (Index p = 1; p < counter.points(); ++p) {
    const double fall = counter.level(p - 1) - counter.level(p);
    if (fall < 0 || modulus - fall > 3 * habits.rate * counter.since_reading(p - 1, p)) continue;
    ++wraps;
    slight += 4 * fall < modulus ? 1 : 0;
  }
  if (wraps > 2 && 8 * wraps > counter.points() && (!may_be_fast(modulus) || 3 * slight > wraps))
    return 0;
  std::vector<double> sizes =
      positive_sample(counter.points(), [&](Index p) { return std::abs(counter.level(p)); });
  return 3 * count >= 2 * falls.size() && quantile(sizes, 0.95) < modulus ? modulus : 0;
}

}  // namespace

Counter::Counter(NumberView of_values, NumberView at_times, Index readings, Context& context)
    : values(of_values), times(at_times), size(readings), firsts_(context.memory()) {
  firsts_.reserve(std::size_t{size} + 1);
  for (Index i = 0; i < size; context.poll_at(i++)) {
    if (i == 0 || values[i] != values[i - 1]) firsts_.push_back(i);
  }
  firsts_.push_back(size);
  std::vector<double> intervals =
      positive_sample(size, [&](Index i) { return times[i] - times[i - 1]; });
  if (!intervals.empty()) interval = quantile(intervals, 0.5);
}

Habits learn_habits(Counter& counter, const MeterOptions& stated, Context& context) {
  Habits habits{.modulus = stated.wraps_at.value_or(0)};
  Index falls = 0;
  for (Index p = 1; p < counter.points(); ++p)
    falls += counter.level(p) < counter.level(p - 1) && counter.level(p) != 0 ? 1U : 0U;
  habits.counts_down = falls > (stated.wraps_at ? 0.9 : 0.6) * (counter.points() - 1);
  if (habits.counts_down) counter.values.scale = -counter.values.scale;

  // Faults are among these rises, so a lower quantile stands in until the good points are known.
  std::vector<double> rates = positive_sample(counter.points(), [&](Index p) {
    const double rise = counter.level(p) - counter.level(p - 1);
    return (rise < 0 ? rise + habits.modulus : rise) / counter.since_reading(p - 1, p);
  });
  habits.median_rate = quantile(rates, 0.5);
  habits.is_rate_stated = stated.max_rate.has_value();
  habits.rate = stated.max_rate ? stated.max_rate->step / stated.max_rate->per
                                : 2 * rate_margin * quantile(rates, 0.85);
  for (Index p = 1; p < counter.points(); context.poll_at(p++)) {
    habits.ordinary_use += std::clamp(counter.level(p) - counter.level(p - 1), 0.0,
                                      habits.rate * counter.since_reading(p - 1, p));
  }
  const std::vector<Index> lasting = lasting_falls(counter, habits.counts_down, context);
  if (stated.wraps_at) return habits;
  const bool may_reset = stated.has_times && !habits.counts_down;
  if (may_reset) habits.schedule = daily_schedule(counter, lasting);
  if (!habits.schedule) habits.modulus = modulus_of(counter, habits, lasting);
  if (may_reset && !habits.schedule && habits.modulus == 0)
    habits.schedule = longer_schedule(counter, lasting);
  return habits;
}

double rate_along(const Counter& counter, const Habits& habits, std::span<const Index> chain) {
  std::vector<double> rates = positive_sample(chain.size(), [&](Index t) {
    return change_between(counter, habits, chain[t - 1], chain[t]).counted /
           counter.since_reading(chain[t - 1], chain[t]);
  });
  return rates.empty() ? habits.rate : rate_margin * quantile(rates, 0.99);
}

}  // namespace lcis::core
