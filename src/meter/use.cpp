// Adds up what a counter counted along its good points, and notes its events and what is in doubt.
#include <chrono>
#include <cmath>

#include "meter/counter.hpp"

namespace lcis::core {
namespace {

class UseCounter {
 public:
  UseCounter(const Counter& counter, const Habits& habits, std::span<double> total)
      : counter_(counter),
        habits_(habits),
        total_(total),
        meter_{.counts_down = habits.counts_down} {}

  Meter count(std::span<const Index> chain, Context& context) && {
    start_ = as_read(chain[0]);
    fill(0, counter_.first(chain[0]), true);
    for (std::size_t t = 1; t < chain.size(); context.poll_at(t++)) add(chain[t - 1], chain[t]);
    const Index last = chain.back();
    fill(counter_.first(last), counter_.last(last) + 1, false);
    fill(counter_.last(last) + 1, counter_.size, true);
    doubt_end(last);
    if (const double rise = counter_.level(chain[0]) - counter_.level(0);
        rise > 0 && counter_.level(0) != 0)
      meter_.doubts.push_back({MeterDoubt::Kind::start, 0, rise});
    for (MeterDoubt& doubt : meter_.doubts) {
      const double after = start_ + meter_.use - total_[doubt.row];
      const double factor = doubt.kind == MeterDoubt::Kind::unit ? factors_[factors_used_++] : 1;
      doubt.other_use += meter_.use + after / factor - after;
    }
    meter_.length = counter_.size - meter_.dropped.size();
    const std::size_t faults = counter_.points() - chain.size() + odd_changes_;
    meter_.is_counter = meter_.use > 0 && (!habits_.counts_down || chain.size() > 4) &&
                        (4 * faults <= counter_.points() || (faults <= 1 && chain.size() > 2));
    return std::move(meter_);
  }

 private:
  [[nodiscard]] double as_read(Index point) const {
    return habits_.counts_down ? -counter_.level(point) : counter_.level(point);
  }

  void fill(Index first, Index end, bool are_bad) {
    for (Index i = first; i < end; ++i) {
      total_[i] = start_ + meter_.use;
      if (are_bad) meter_.dropped.push_back(i);
    }
  }

  /// Whether a value was held while the counting went on, and the next reading caught up.
  [[nodiscard]] bool was_stuck(Index from, Index to, Change change) const {
    const double held = counter_.since_change(from, to);
    const double mean_rate =
        habits_.ordinary_use / (counter_.times[counter_.size - 1] - counter_.times[0]);
    return change.kind == Change::Kind::use && counter_.last(from) > counter_.first(from) + 1 &&
           !habits_.is_rate_stated &&
           change.counted > habits_.rate * counter_.since_reading(from, to) &&
           change.counted <= 2 * mean_rate * held && held > 20 * counter_.interval * idle_share();
  }
  /// 1 for a counter that moves at every reading, and more the more seldom it does.
  [[nodiscard]] double idle_share() const {
    return static_cast<double>(counter_.size) / counter_.points() / 2;
  }

  void add(Index from, Index to) {
    Change change = change_between(counter_, habits_, from, to);
    const Index after = counter_.first(to);
    const Index before = was_stuck(from, to, change) ? counter_.first(from) : counter_.last(from);
    const double span = counter_.times[after] - counter_.times[before];
    if (habits_.modulus > 0 && habits_.modulus < 10 * habits_.median_rate * counter_.interval &&
        after > before + 1) {
      // A counter that wraps every few readings may have done so unseen among the bad ones.
      change.counted +=
          habits_.modulus * std::max(0.0, std::round((habits_.median_rate * span - change.counted) /
                                                     habits_.modulus));
    }
    fill(counter_.first(from), before + 1, false);
    for (Index i = before + 1; i < after; ++i) {
      const double share = span > 0 ? (counter_.times[i] - counter_.times[before]) / span : 0;
      total_[i] = start_ + meter_.use + share * change.counted;
      meter_.dropped.push_back(i);
    }
    meter_.use += change.counted;
    if (change.kind != Change::Kind::use) note(from, to, change);
  }

  void note(Index from, Index to, Change change) {
    using enum Change::Kind;
    const Index row = counter_.first(to);
    const double rise = counter_.level(to) - counter_.level(from);
    const double usual = habits_.rate * counter_.since_change(from, to);
    if (change.kind != burst) {
      meter_.events.push_back({change.kind == step   ? MeterEvent::Kind::step
                               : change.kind == wrap ? MeterEvent::Kind::wrap
                                                     : MeterEvent::Kind::reset,
                               row, as_read(from), as_read(to)});
    }
    if (change.kind == scheduled_reset || change.kind == wrap) return;
    odd_changes_ += change.kind != burst ? 1 : 0;
    // Until the end, a doubt holds what the other meaning would add.
    if (const double factor = unit_change(counter_, from, to); factor != 0) {
      factors_.push_back(factor);
      const double in_old_unit = counter_.level(to) / factor - counter_.level(from);
      meter_.doubts.push_back(
          {MeterDoubt::Kind::unit, row, std::max(in_old_unit, 0.0) - change.counted});
    } else if (change.kind == burst && (rise > 7 * usual || rise > habits_.ordinary_use)) {
      meter_.doubts.push_back({MeterDoubt::Kind::burst, row, -rise});
    } else if (change.kind == step && rise > 0 && (rise < 300 * usual || counter_.points() < 50) &&
               !habits_.is_rate_stated) {
      meter_.doubts.push_back({MeterDoubt::Kind::step, row, rise});
    } else if (change.kind == reset && is_far_from_zero(change.counted)) {
      meter_.doubts.push_back({MeterDoubt::Kind::reset, row, -change.counted});
    }
  }

  /// Leaps may have raised the rate, as where two meters are mixed, so the median counts too.
  [[nodiscard]] bool is_far_from_zero(double level) const {
    return level > 3 * habits_.rate * counter_.interval ||
           level >
               std::max(30 * habits_.median_rate * counter_.interval, habits_.ordinary_use / 20);
  }

  /// Nothing follows the last readings to show whether they come back.
  void doubt_end(Index last_good) {
    const Index last = counter_.points() - 1;
    if (last_good == last) return;
    const double rise = counter_.level(last) - counter_.level(last_good);
    const double more =
        rise > 0 ? rise : change_between(counter_, habits_, last_good, last).counted;
    if (more > 0) meter_.doubts.push_back({MeterDoubt::Kind::end, counter_.first(last), more});
  }

  const Counter& counter_;
  const Habits& habits_;
  std::span<double> total_;
  Meter meter_;
  double start_ = 0;
  std::size_t odd_changes_ = 0;
  std::vector<double> factors_;  // For each doubt about the unit.
  std::size_t factors_used_ = 0;
};

/// The start of the period that holds a time, and that of the next.
std::pair<double, double> period_around(double time, Period per) {
  if (per == Period::month || per == Period::year) {
    using namespace std::chrono;
    const year_month_day date = sys_days(days(static_cast<int>(std::floor(time / day_seconds))));
    const year_month_day start = date.year() / (per == Period::year ? January : date.month()) / 1;
    const auto seconds_at = [](year_month_day at) {
      return static_cast<double>(sys_days(at).time_since_epoch().count()) * day_seconds;
    };
    return {seconds_at(start), seconds_at(start + months(per == Period::year ? 12 : 1))};
  }
  constexpr double first_monday = 4 * day_seconds;
  const double length = per == Period::hour  ? hour_seconds
                        : per == Period::day ? day_seconds
                                             : 7 * day_seconds;
  const double start = first_monday + std::floor((time - first_monday) / length) * length;
  return {start, start + length};
}

}  // namespace

Meter measure_use(const Counter& counter, const Habits& habits, std::span<const Index> chain,
                  std::span<double> total, Context& context) {
  return UseCounter(counter, habits, total).count(chain, context);
}

std::vector<PeriodUse> use_by_period(const Counter& counter, std::span<const double> total,
                                     std::span<const std::size_t> dropped, Period per,
                                     Context& context) {
  std::vector<PeriodUse> periods;
  double end = -HUGE_VAL;
  double length = 1;
  double use_at_once = 0;  // Between readings with the same time, before any period has begun.
  std::optional<Index> before;
  for (Index i = 0; i < counter.size; context.poll_at(i++)) {
    if (!dropped.empty() && dropped[0] == i) {
      dropped = dropped.subspan(1);
      continue;
    }
    const Index from = std::exchange(before, i).value_or(i);
    const double span = counter.times[i] - counter.times[from];
    const double use = total[i] - total[from];
    if (span == 0) (periods.empty() ? use_at_once : periods.back().use) += use;
    for (double time = counter.times[from]; time < counter.times[i];) {
      if (time >= end) {
        const auto [start, next] = period_around(time, per);
        context.memory().charge(2 * sizeof(PeriodUse));
        context.poll_at(periods.size());
        periods.push_back({static_cast<std::int64_t>(start), std::exchange(use_at_once, 0), 0});
        end = next;
        length = next - start;
      }
      const double part = std::min(end, counter.times[i]) - time;
      periods.back().use += use * (part / span);
      if (!counter.is_long_gap(span)) periods.back().covered += part / length;
      time = std::min(end, counter.times[i]);
    }
  }
  if (use_at_once != 0)
    periods.push_back(
        {static_cast<std::int64_t>(period_around(counter.times[0], per).first), use_at_once, 0});
  return periods;
}

}  // namespace lcis::core
