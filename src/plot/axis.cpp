#include "plot/axis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>

namespace lcis::plot {
namespace {

constexpr double day = 86'400;

/// Calls add(place) for the multiples of a step.
template <class Add>
void each_multiple(double low, double high, double step, Add add) {
  if (std::max(std::abs(low), std::abs(high)) > 1e15 * step) return;
  for (auto count = static_cast<std::int64_t>(low / step) - 1;
       static_cast<double>(count) * step <= high; ++count) {
    if (static_cast<double>(count) * step >= low) add(static_cast<double>(count) * step);
  }
}

double round_above(double least) {
  const double step = round_below(least);
  return step >= least ? step : round_below(2.6 * step);
}

std::string with_thousands(double number, double step) {
  if (step >= 1e12 || step < 1e-9) return fmt::format("{:g}", number);
  int places = 0;
  for (; step < 0.99; ++places) step *= 10;
  std::string text = fmt::format("{:.{}f}", number, places);
  for (std::size_t end = std::min(text.find('.'), text.size()); end > (number < 0 ? 4U : 3U);)
    text.insert(end -= 3, ",");
  return text;
}

std::string as_clock(double seconds, bool with_seconds) {
  const auto whole = static_cast<std::int64_t>(std::abs(seconds));
  return fmt::format("{}{:02}:{:02}{}", seconds < 0 ? "-" : "", whole / 3600, whole / 60 % 60,
                     with_seconds ? fmt::format(":{:02}", whole % 60) : "");
}

std::chrono::year_month_day date_at(double seconds) {
  using namespace std::chrono;
  return floor<days>(sys_seconds(std::chrono::seconds(static_cast<std::int64_t>(seconds))));
}

double seconds_at(std::chrono::year_month_day date) {
  return static_cast<double>(std::chrono::sys_days(date).time_since_epoch().count()) * day;
}

std::string as_date(std::chrono::year_month_day date) {
  return fmt::format("{:04}-{:02}-{:02}", static_cast<int>(date.year()),
                     static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
}

std::vector<Tick> month_ticks(double low, double high, double least_step) {
  const double months = least_step / (30.5 * day);
  const int step = months > 12  ? 12 * static_cast<int>(round_above(months / 12))
                   : months > 6 ? 12
                   : months > 3 ? 6
                   : months > 1 ? 3
                                : 1;
  std::vector<Tick> ticks;
  for (int month = static_cast<int>(date_at(low).year()) * 12 / step * step;; month += step) {
    const auto date = std::chrono::year(month / 12) / (month % 12 + 1) / 1;
    if (!date.ok() || seconds_at(date) > high) return ticks;
    if (seconds_at(date) >= low)
      ticks.push_back({seconds_at(date), as_date(date).substr(0, step < 12 ? 7 : 4)});
  }
}

}  // namespace

double round_below(double most) {
  double unit = 1;
  while (unit < 1e300 && 10 * unit <= most) unit *= 10;
  while (unit > 1e-30 && unit > most) unit /= 10;
  return unit * (most >= 5 * unit ? 5 : most >= 2 * unit ? 2 : 1);
}

std::vector<Tick> ticks_between(double low, double high, Scale scale, int most) {
  const double least_step = (high - low) / most;
  std::vector<Tick> ticks;
  if (scale == Scale::number || scale == Scale::whole ||
      (scale == Scale::duration && high - low < 3)) {
    const double step = round_above(std::max(least_step, scale == Scale::whole ? 1 : 1e-30));
    each_multiple(low, high, step, [&](double at) {
      ticks.push_back({at, with_thousands(at, step)});
    });
    return ticks;
  }
  if (scale == Scale::date && least_step > 14 * day) return month_ticks(low, high, least_step);
  double step = round_above(least_step / day) * day;
  for (const double round : {14 * day, 7 * day, 2 * day, day, 43'200., 21'600., 10'800., 3600.,
                             1800., 900., 300., 120., 60., 30., 15., 5., 2., 1.}) {
    if (round >= least_step) step = round;
  }
  each_multiple(low, high, step, [&](double at) {
    if (scale == Scale::duration) return ticks.push_back({at, as_clock(at, true)});
    const double since_midnight = at - seconds_at(date_at(at));
    std::string label = step < day ? as_clock(since_midnight, step < 60) : "";
    if (ticks.empty() || since_midnight == 0)
      label = as_date(date_at(at)) + (since_midnight == 0 ? "" : " " + label);
    ticks.push_back({at, label});
  });
  return ticks;
}

}  // namespace lcis::plot
