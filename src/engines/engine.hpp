// What the engines have in common: steps go in, and the minimal ends move on.
#pragma once

#include <memory>

#include "engines/columns.hpp"
#include "engines/journal.hpp"

namespace lcis::core {

/// Work is counted in about nanoseconds of a 2 GHz Skylake, from events that
/// are the same on every CPU, so that the planner decides alike everywhere.
/// Measured by `build/lcis-bench --benchmark_filter=cost/`.
namespace cost {
inline constexpr double dense_cell = 1.0 / 14;
inline constexpr double dense_column = 6;  ///< Packing it, for each block of rows.
inline constexpr std::uint64_t sparse_probe = 50;
inline constexpr std::uint64_t sparse_insert = 60;
inline constexpr double sparse_match = 120;  ///< The probes and inserts of a typical match.
inline constexpr std::uint64_t threshold_visit = 55;   ///< One row in one band, with its search.
inline constexpr std::uint64_t threshold_glance = 6;   ///< The same, if it need not search.
inline constexpr std::uint64_t threshold_value = 12;   ///< Setting up and saving a band.
inline constexpr std::uint64_t threshold_corner = 10;  ///< The same.
inline constexpr std::uint64_t threshold_band = 700;   ///< The same.
inline constexpr std::uint64_t step = 35;
inline constexpr std::uint64_t skip = 3;  ///< Passing over a match.
}  // namespace cost

/// One value of X, whose rows count from 1. Only its matches in slots [first, last), and only those
/// that extend a subsequence of at least `floor` values, can matter. Engines may do more.
struct Step {
  Index row;
  Rank value;
  Index first, last;
  Index floor;
};

/// What an engine works on.
struct Field {
  const Columns& columns;
  Journal& journal;
  Context& context;
  Index longest;  ///< No length is expected to pass this.
};

/// Each starts from the ends that another has left.
class Engine {
 public:
  Engine() = default;
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  virtual ~Engine() = default;

  /// Takes some of the steps, in order, and returns how many: a few milliseconds' worth.
  virtual std::size_t advance(std::span<const Step> steps) = 0;
  [[nodiscard]] virtual Index longest() const = 0;
  [[nodiscard]] virtual Ends ends() const = 0;

  std::uint64_t work = 0;
  /// What its rival would have spent: sparse for threshold, and threshold for sparse.
  std::uint64_t rival_work = 0;
};

/// The sparse engine is in engines/kernels.hpp.
std::unique_ptr<Engine> make_threshold(const Field& field, const Ends& start, unsigned threads);
std::unique_ptr<Engine> make_dense(const Field& field, const Ends& start, unsigned threads);

}  // namespace lcis::core
