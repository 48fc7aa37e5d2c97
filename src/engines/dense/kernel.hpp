// The dense engine's inner loop: the paper's row scan with one strip of columns in each lane.
//
// Lane p holds the p-th strip from the tile's right edge. At time t it takes row t + p, so a
// row enters at the highest lane and moves down one lane, and right one strip, at each time. Its
// θ travels with it by being stored and loaded again one entry along: no shuffles and no prefix
// scans, only two compares, a maximum and an add for each vector of cells.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <type_traits>

namespace lcis::core {

/// The rows that share each load of a column. Row i is entry i / 4 of the (i % 4)-th array.
inline constexpr std::size_t dense_rows_per_load = 4;

template <class Length>
struct DenseTile {
  using Code = std::make_signed_t<Length>;

  const Code* columns;  ///< `depth` vectors. Padding is the largest code.
  Length* lengths;      ///< Laid out like `columns`.
  std::size_t depth;
  const Code* rows;  ///< Four arrays, `stride` apart, with lanes - 1 zeros at each end.
  Length* theta;     ///< Laid out like `rows`.
  std::size_t stride;
  bool weak;
  /// Narrow tiles only. If set, gets every vector of lengths after every row: by time, then depth,
  /// then row.
  Length* history = nullptr;
};

/// Where rows stand in DenseTile::rows.
struct RowLayout {
  RowLayout(std::size_t rows, std::size_t lane_count)
      : lanes(std::max<std::size_t>(1, lane_count)),
        stride((rows + dense_rows_per_load - 1) / dense_rows_per_load + 2 * (lanes - 1)) {}

  [[nodiscard]] std::size_t size() const { return dense_rows_per_load * stride; }
  [[nodiscard]] std::size_t times() const { return stride - lanes + 1; }
  [[nodiscard]] std::size_t offset(std::size_t row) const {
    return row % dense_rows_per_load * stride + lanes - 1 + row / dense_rows_per_load;
  }

  std::size_t lanes, stride;
};

/// Where columns stand in DenseTile::columns.
struct ColumnLayout {
  ColumnLayout(std::size_t columns, std::size_t lane_count)
      : count(columns), lanes(lane_count), depth((count + lanes - 1) / lanes) {}

  [[nodiscard]] std::size_t size() const { return depth * lanes; }
  /// Calls visit(column, offset) for each column in turn.
  template <class Visit>
  void each(Visit visit) const {
    std::size_t column = 0;
    for (std::size_t lane = lanes; lane-- > 0;) {
      for (std::size_t t = 0; t < depth && column < count; ++t) visit(column++, t * lanes + lane);
    }
  }

  std::size_t count, lanes, depth;
};

}  // namespace lcis::core
