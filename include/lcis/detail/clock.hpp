// Where the clock that wrote a column of times changed its distance from UTC.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>

namespace lcis::detail {

/// From this row on, the clock is so far ahead of UTC.
struct ClockOffset {
  std::size_t row;
  int minutes;
};

/// How far the clock was ahead of UTC at a row. The offsets are in the order of their rows.
inline int seconds_ahead(std::span<const ClockOffset> offsets, std::size_t row) {
  const auto next = std::ranges::upper_bound(offsets, row, {}, &ClockOffset::row);
  return next == offsets.begin() ? 0 : 60 * next[-1].minutes;
}

}  // namespace lcis::detail
