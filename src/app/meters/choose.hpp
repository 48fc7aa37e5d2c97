// Finds the columns that `meter` is not told of: the counters, their times and their groups.
#pragma once

#include "app/readings/file.hpp"

namespace lcis::app {

/// What is said of a column that is left out.
inline constexpr const char* may_be_a_meter =
    "may be a meter with many faults, or one that also runs backward";

struct ChosenColumns {
  io::ReadOptions reading;
  ReadingColumns columns;
  bool is_from_part = false;            ///< Only the start of the file was looked at.
  io::Phrase refusal{};                 ///< If there is no counter, why not.
  std::vector<std::string> left_out{};  ///< Columns that are no sound counters, but may be meters.
};

/// The columns of values include those that the part it looked at could not rule out.
ChosenColumns choose_columns(const io::Source& source, const MeterRequest& request,
                             bool from_whole_file, FileJob& job);

/// Whether enough of a column's meters behave as counters, or nothing if none moves at all.
std::optional<bool> holds_counters(const Metered& found);

/// Whether the rows look like those of several meters: times repeat, or go back a long way.
bool may_mix_meters(const ReadingTable& table);

}  // namespace lcis::app
