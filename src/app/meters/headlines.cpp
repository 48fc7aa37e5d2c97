#include "app/meters/headlines.hpp"

#include <fmt/ranges.h>

#include <cmath>

#include "plot/axis.hpp"

namespace lcis::app {
namespace {

/// By the number of each group, the times of its good readings. It is empty if there are no times.
std::vector<plot::Extent> times_covered(const MeteredColumn& column) {
  const ReadingTable& table = column.table;
  if (!table.positions.exists() || table.positions.type != io::Type::date) return {};
  const RowSet dropped = column.dropped_rows();
  std::vector<plot::Extent> times;
  for (std::size_t row = 0; row < table.size(); ++row) {
    const std::size_t group = table.group_of(row);
    if (group >= times.size()) times.resize(group + 1);
    if (!std::isnan(column.found.total[row]) && !dropped.has(row))
      times[group].take(table.positions.on_clock(row));
  }
  return times;
}

/// Such as "from 2025-03-03 to 2025-03-23, about 9.76 a day".
std::string span_in_words(const plot::Extent& times, double use) {
  const double days = (times.high - times.low) / 86'400;
  const Period per = days < 2 ? Period::hour : Period::day;
  return fmt::format("from {} to {}{}", spelled_time(static_cast<std::int64_t>(times.low), per),
                     spelled_time(static_cast<std::int64_t>(times.high), per),
                     per == Period::day && use > 0
                         ? fmt::format(", about {} a day", spelled_number(use / days, 3))
                         : "");
}

std::string faults_in_words(const Meter& meter) {
  std::vector<std::string> faults = counted_events(meter);
  if (!meter.dropped.empty())
    faults.insert(faults.begin(), io::counted(meter.dropped.size(), "bad reading"));
  if (faults.empty()) return "No fault was found.";
  if (!meter.is_counter) return "It does not behave as a counter, so this may mean nothing.";
  const std::string last = faults.back();
  faults.pop_back();
  return fmt::format("That allows for {}{}{}.", fmt::join(faults, ", "),
                     faults.empty() ? "" : " and ", last);
}

}  // namespace

std::vector<Headline> headlines_of(std::span<const MeteredColumn> columns) {
  std::vector<Headline> headlines;
  for (const MeteredColumn& column : columns) {
    const std::vector<plot::Extent> times = times_covered(column);
    for (const Meter& meter : column.found.meters) {
      const std::size_t group = column.table.group_of(meter.first);
      const bool has_times = group < times.size() && times[group].low < times[group].high;
      headlines.push_back({column.name_of(meter),
                           fmt::format("counted {}{}", meter.counts_down ? "down by " : "",
                                       spelled_number(meter.use, 12)),
                           fmt::format("{}. {}",
                                       has_times ? span_in_words(times[group], meter.use)
                                                 : "over " + io::counted(meter.length, "reading"),
                                       faults_in_words(meter))});
    }
  }
  return headlines;
}

}  // namespace lcis::app
