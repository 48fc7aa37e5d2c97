// What the engines have in common: steps go in, and a Row moves on.
#pragma once

#include <memory>

#include "engines/row.hpp"

namespace lcis::core {

/// Work is counted in about nanoseconds of the machine in docs/performance.md, from events that
/// are the same on every CPU, so that the planner decides alike everywhere.
/// Measured by `build/lcis-bench --benchmark_filter=cost/`.
namespace cost {
inline constexpr double dense_cell = 1.0 / 14;
inline constexpr double dense_column = 6;  ///< Packing it, for each block of rows.
inline constexpr std::uint64_t sparse_probe = 60;
inline constexpr std::uint64_t sparse_insert = 70;
inline constexpr double sparse_match = 140;  ///< The probes and inserts of a typical match.
inline constexpr std::uint64_t threshold_lookup = 32;
inline constexpr std::uint64_t threshold_vector = 8;
inline constexpr std::uint64_t threshold_run = 50;
inline constexpr std::uint64_t step = 35;
inline constexpr std::uint64_t skip = 3;  ///< Passing over a match, or 64 clean entries.
}  // namespace cost

class Engine {
 public:
  Engine() = default;
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  virtual ~Engine() = default;

  /// Takes steps in order and returns how many. It may stop early once `work()` has passed
  /// `work_limit`. It takes none only if it has run out of room.
  virtual std::size_t advance(std::span<const Step> steps, std::uint64_t work_limit) = 0;
  /// Brings `Row::length` up to date. `Row::longest` always is.
  virtual void flush() {}

  [[nodiscard]] std::uint64_t work() const { return work_; }

 protected:
  std::uint64_t work_ = 0;
};

/// Positions in Y, from 0.
struct Interval {
  Index begin, end;
};

/// The columns from the steps' first match to their last.
inline Interval hull(std::span<const Step> steps, const Columns& columns) {
  Interval all{no_column, 0};
  for (const Step& step : steps) {
    all.begin = std::min(all.begin, columns.column[step.first] - 1);
    all.end = std::max(all.end, columns.column[step.last - 1]);
  }
  return all;
}

/// The rows that the dense engine takes through a tile at a time.
inline constexpr std::size_t dense_block_rows = 4096;
/// The columns of one tile. With their lengths they fill half of a 32 KiB cache.
inline constexpr std::size_t dense_tile_bytes = 8192;

/// Starts from the row as it stands. The other engines are in engines/kernels.hpp.
std::unique_ptr<Engine> make_dense(Row& row, Context& context, unsigned threads);

/// The bytes of the threshold engine's thresholds for each length.
inline std::size_t threshold_bytes_per_length(Rank alphabet) {
  return std::size_t{alphabet} * 33 / 8 + 1;
}

}  // namespace lcis::core
