// How much a counter counted, and what went wrong with it. This is an estimate, by the model that
// docs/meter.md describes.
#pragma once

#include "lcis/clean.hpp"
#include "lcis/detail/clock.hpp"

namespace lcis {

enum class Period { hour, day, week, month, year };

struct MeterOptions {
  std::optional<Rate> max_rate{};    ///< The fastest that it can count, if that is known.
  std::optional<double> wraps_at{};  ///< The number at which it shows 0 again, if that is known.
  /// The positions are seconds since 1970. Then daily resets and changes of the clocks are noticed.
  bool has_times = false;
  std::optional<Period> per{};  ///< Also give the use in each such period. It needs `has_times`.
};

struct MeterEvent {
  enum class Kind {
    reset,  ///< It started again from 0, so the new reading is counted.
    wrap,   ///< It ran out of digits or bits, so the rest of the way up is counted too.
    step,   ///< It moved for good, as when it is corrected or replaced. Nothing is counted.
  };

  Kind kind = Kind::step;
  std::size_t row = 0;  ///< The first good reading after it.
  double from = 0, to = 0;
};

/// A place where the readings could mean something else.
struct MeterDoubt {
  enum class Kind {
    burst,  ///< A leap was counted as use, and may be a step.
    step,   ///< A leap was taken for a step, and may be use.
    reset,  ///< A fall after a gap was taken for a reset, and may be a step.
    unit,   ///< The readings from here on may be in another unit.
    end,    ///< The last readings were dropped, and may be good.
    start,  ///< The same for the first readings.
  };

  Kind kind = Kind::step;
  std::size_t row = 0;
  double other_use = 0;  ///< The meter's use if they do mean that.
};

struct PeriodUse {
  std::int64_t start = 0;  ///< In seconds since 1970. A week starts on Monday.
  double use = 0;
  double covered = 0;  ///< The share of the period that lies in no long gap between good readings.
};

struct Meter {
  std::size_t first = 0;   ///< The index of its first row.
  std::size_t length = 0;  ///< Its good readings.
  double use = 0;
  bool counts_down = false;
  /// Whether it moves, and mostly as a counter does. If not, `use` may mean nothing.
  bool is_counter = false;
  std::vector<std::size_t> dropped{};  ///< The rows of its bad readings, rising.
  std::vector<MeterEvent> events{};    ///< In order of position.
  std::vector<MeterDoubt> doubts{};
  std::vector<PeriodUse> periods{};
};

struct Metered {
  double use = 0;  ///< Of all the meters together.
  /// By row: its meter's first good reading plus the use since then. NaN for a missing row.
  std::vector<double> total;
  std::vector<std::size_t> missing;
  std::vector<Meter> meters;  ///< In the order of their first rows.
};

namespace detail {

LCIS_API Metered meter_keys(const ReadingKeys& readings, std::span<const ClockOffset> offsets,
                            const MeterOptions& rules, const Options& options);

}  // namespace detail

/// Values and positions are integers, floats or doubles, and the rows may come in any order. Each
/// value of `within` is a meter. Of `options`, `weak`, `decreasing`, `algorithm` and `min_length`
/// do not apply. Throws std::invalid_argument for weights, and for rules that cannot be followed.
template <class Value, class Position, class Group>
[[nodiscard]] Metered meter(const Readings<Value, Position, Group>& readings,
                            const MeterOptions& rules = {}, const Options& options = {}) {
  return detail::with_reading_keys(readings, options, [&](const detail::ReadingKeys& keys) {
    return detail::meter_keys(keys, {}, rules, options);
  });
}

/// The same for values alone, such as a vector.
template <std::ranges::contiguous_range Values>
[[nodiscard]] Metered meter(const Values& values, const MeterOptions& rules = {},
                            const Options& options = {}) {
  return meter(Readings<std::ranges::range_value_t<Values>>{values}, rules, options);
}

}  // namespace lcis
