// What `meter` writes for a file, besides JSON.
#pragma once

#include "app/meters/solve.hpp"
#include "app/readings/file.hpp"

namespace lcis::app {

/// A line with each meter's use, and then its largest faults.
void write_summary(Output& out, const MeteredColumn& column);
/// CSV, with a row for each period of each meter.
void write_periods(Output& out, const ReadingFile& file, std::span<const MeteredColumn> columns);
/// The input, with a total and a status for each column.
void write_totals(Output& out, const ReadingFile& file, std::span<const MeteredColumn> columns);

}  // namespace lcis::app
