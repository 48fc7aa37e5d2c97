#include "engines/tiny/small.hpp"

#include <algorithm>
#include <array>

#include "engines/kernels.hpp"

namespace lcis::core {
namespace {

using Narrow = std::uint16_t;
using NarrowCode = DenseTile<Narrow>::Code;

constexpr std::size_t widest = dense_tile_bytes / sizeof(Narrow);
constexpr std::size_t most_skew = 2 * 31 * dense_rows_per_load;  // With 32 lanes.

}  // namespace

bool is_small(std::size_t n, std::size_t m, Rank alphabet, bool want_values) {
  return n <= dense_chunk_rows && m <= widest && alphabet < INT16_MAX - 1 &&
         (n + most_skew) * (m + 32) <=
             (want_values ? tuning::small_cells_with_values : tuning::small_cells);
}

Index solve_small(Ranks x, Ranks y, Buffer<Rank>* values, Context& context) {
  context.note(Method::small);
  if (x.empty() || y.empty()) return 0;
  const RowLayout down(x.size(), kernels().vector_bytes / sizeof(Narrow));
  const ColumnLayout across(y.size(), down.lanes);
  std::array<NarrowCode, dense_chunk_rows + most_skew> rows;
  std::array<Narrow, dense_chunk_rows + most_skew> theta;
  alignas(64) std::array<NarrowCode, widest> columns;
  alignas(64) std::array<Narrow, widest> lengths;
  std::fill_n(rows.begin(), down.size(), 0);
  std::fill_n(theta.begin(), down.size(), 0);
  std::fill_n(columns.begin(), across.size(), INT16_MAX);
  std::fill_n(lengths.begin(), across.size(), 0);
  for (std::size_t i = 0; i < x.size(); ++i)
    rows[down.offset(i)] = static_cast<NarrowCode>(x[i] + 1);
  across.each(
      [&](std::size_t j, std::size_t at) { columns[at] = static_cast<NarrowCode>(y[j] + 1); });
  Buffer<Narrow> history(values != nullptr ? down.times() * dense_rows_per_load * across.size() : 0,
                         context.memory());
  kernels().narrow_tile(DenseTile<Narrow>{columns.data(), lengths.data(), across.depth, rows.data(),
                                          theta.data(), down.stride, context.weak(),
                                          values != nullptr ? history.data() : nullptr});
  const Index longest = *std::max_element(lengths.data(), lengths.data() + across.size());
  if (values == nullptr) return longest;

  const auto f = [&](std::size_t i, std::size_t j) {
    const std::size_t strip = j / across.depth;
    const std::size_t vector = (i / dense_rows_per_load + strip) * across.depth + j % across.depth;
    return history[(vector * dense_rows_per_load + i % dense_rows_per_load) * down.lanes +
                   down.lanes - 1 - strip];
  };
  // Each value, from the last: a column that had the length by row i, and its latest row up to i.
  values->resize(longest);
  std::size_t i = x.size();
  std::size_t j = y.size();
  Rank bound = UINT32_MAX;
  for (Index length = longest; length > 0; --length) {
    do {
      --j;
    } while (y[j] >= bound || f(i - 1, j) < length);
    do {
      --i;
    } while (x[i] != y[j]);
    (*values)[length - 1] = y[j];
    bound = y[j] + (context.weak() ? 1 : 0);
  }
  return longest;
}

}  // namespace lcis::core
