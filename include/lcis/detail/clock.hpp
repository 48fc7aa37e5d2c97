// Where the clock that wrote a column of times changed its distance from UTC.
#pragma once

#include <cstddef>

namespace lcis::detail {

/// From this row on, the clock is so far ahead of UTC.
struct ClockOffset {
  std::size_t row;
  int minutes;
};

}  // namespace lcis::detail
