// The dense engine's row, which also serves alone where there is no memory for more.
#pragma once

#include <functional>

#include "engines/engine.hpp"

namespace lcis::core {

using tuning::dense_chunk_rows;
using tuning::dense_tile_bytes;

/// Positions in Y, from 0.
struct Interval {
  Index begin, end;
};

/// The columns from the steps' first match to their last.
Interval hull(std::span<const Step> steps, const Columns& columns);

/// The paper's row L, by position in Y.
struct DenseRow {
  DenseRow(Oriented of, Budget& memory) : y(of), lengths(of.size(), 0, memory) {}

  /// Of a step it reads only the value. `matches` gives columns that hold some steps' matches.
  void advance(std::span<const Step> steps,
               const std::function<Interval(std::span<const Step>)>& matches, Context& context,
               unsigned threads);

  Oriented y;
  Buffer<Index> lengths;
  Index longest = 0;
};

}  // namespace lcis::core
