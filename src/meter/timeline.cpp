#include "meter/timeline.hpp"

#include "rank/sorting.hpp"

namespace lcis::core {
namespace {

/// Whether the times fall only where the clocks went back: by under an hour, while the values go on
/// as they did.
bool is_in_order(std::span<const Index> rows, const MeterColumns& columns) {
  const NumberView& values = columns.values;
  for (std::size_t t = 1; t < rows.size(); ++t) {
    if (columns.positions[rows[t]] >= columns.positions[rows[t - 1]]) continue;
    const double trend = values[rows[t - 1]] - values[rows[t - std::min<std::size_t>(t, 10)]];
    const double step = values[rows[t]] - values[rows[t - 1]];
    if (!columns.has_times || columns.times[rows[t - 1]] - columns.times[rows[t]] > hour_seconds ||
        (trend < 0 ? step > 0 : step < 0))
      return false;
  }
  return true;
}

/// Once rows are sorted by time, the two hours of one name are shuffled together. Each time in them
/// stands twice, and the values tell their order.
void unshuffle_repeated_hours(std::span<Index> rows, const MeterColumns& columns) {
  const auto time = [&](std::size_t t) { return columns.times[rows[t]]; };
  const auto value = [&](Index row) { return columns.values[row]; };
  for (std::size_t first = 1; first + 2 < rows.size(); ++first) {
    std::size_t end = first;
    while (end + 2 < rows.size() && time(end) == time(end + 1) && time(end) != time(end + 2))
      end += 2;
    if (end == first) continue;
    if (time(end - 1) - time(first) <= hour_seconds) {
      const double sign = value(rows[end]) < value(rows[first - 1]) ? -1 : 1;
      std::ranges::stable_sort(rows.subspan(first, end - first), {},
                               [&](Index row) { return sign * value(row); });
    }
    first = end - 1;
  }
}

}  // namespace

Buffer<double> put_in_order(std::span<Index> rows, const MeterColumns& columns, const Task& task) {
  Buffer<double> times(task.memory());
  if (columns.positions.empty()) return times;
  std::ptrdiff_t rises = 0;  // Less the falls.
  for (std::size_t t = 1; t < rows.size(); task.context.poll_at(t++)) {
    const detail::Key before = columns.positions[rows[t - 1]];
    const detail::Key after = columns.positions[rows[t]];
    rises += (after > before ? 1 : 0) - (after < before ? 1 : 0);
  }
  if (rises < 0) std::ranges::reverse(rows);
  if (!is_in_order(rows, columns)) sort_rows(rows, columns.positions, {}, task);
  if (columns.has_times) unshuffle_repeated_hours(rows, columns);
  times.resize(rows.size());
  for (std::size_t t = 0; t < rows.size(); task.context.poll_at(t++)) {
    const double time = columns.times[rows[t]] + detail::seconds_ahead(columns.offsets, rows[t]);
    times[t] = t == 0 ? time : std::max(time, times[t - 1]);
  }
  return times;
}

}  // namespace lcis::core
