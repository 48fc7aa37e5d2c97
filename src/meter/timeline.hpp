// Puts the rows of one meter in the order in which they were read.
#pragma once

#include "meter/counter.hpp"

namespace lcis::core {

struct MeterColumns {
  NumberView values, times;   ///< By row. Times are in seconds if `has_times`.
  detail::KeySpan positions;  ///< Empty if the rows are in order already.
  std::span<const detail::ClockOffset> offsets;
  bool has_times;
};

/// Sorts the rows, which come in the order of the table. Gives their times by the clock that wrote
/// them, held still where that went back.
Buffer<double> put_in_order(std::span<Index> rows, const MeterColumns& columns, const Task& task);

}  // namespace lcis::core
