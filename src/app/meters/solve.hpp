// The steps that `meter` takes on its columns, wherever they are held.
#pragma once

#include "app/output.hpp"
#include "app/readings/table.hpp"

namespace lcis::app {

inline constexpr std::array<std::string_view, 3> event_names{"reset", "wrap", "step"};

/// One column of readings, and its meters.
struct MeteredColumn {
  ReadingTable table;
  Metered found;
  std::optional<Period>
      per;  ///< Of its periods. One is chosen for a picture if none was asked for.

  /// Such as "kwh, van".
  [[nodiscard]] std::string name_of(const Meter& meter) const {
    return table.values.name + (table.name_group ? ", " + table.name_group(meter.first) : "");
  }
  /// The bad readings of all its meters.
  [[nodiscard]] RowSet dropped_rows() const;
};

/// Such as "2 resets", for each kind of event that a meter has.
std::vector<std::string> counted_events(const Meter& meter);

/// The causes for which a file is refused.
std::string too_few_readings(std::string_view who_has, std::size_t count);
inline constexpr const char* no_counter =
    "no column behaves as a counter, which keeps rising or keeps falling";

/// Takes numbers such as 1700000000 for seconds since 1970, and larger ones for parts of seconds.
/// Gives any other column as it is.
ReadingColumn as_times(ReadingColumn positions, std::span<const std::size_t> missing);

/// The search alone, with no rules and no notes.
Metered try_meter(const ReadingTable& table, const Job& job);

/// Also says what is in doubt.
MeteredColumn solve_meter(ReadingTable table, const MeterRules& rules, bool will_be_drawn,
                          Job& job);

/// The meters with the most faults, each with its readings and its use in each period.
Picture picture_of(std::span<const MeteredColumn> columns, Detail detail, Job& job);

/// How a client spells rows in JSON.
struct RowSpelling {
  std::function<std::size_t(std::size_t)> number;
  std::function<std::vector<std::string_view>(std::size_t)> names;
};

void write_json(Output& out, std::span<const MeteredColumn> columns, bool with_periods,
                const RowSpelling& rows);

/// To so many digits, with no exponent unless it is extreme.
std::string spelled_number(double number, int digits = 15);
/// Such as 2025-06-01 for a day, and 2025-06-01 08:00 for an hour or any shorter time.
std::string spelled_time(std::int64_t seconds, Period per);

}  // namespace lcis::app
