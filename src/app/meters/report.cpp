#include "app/meters/report.hpp"

#include <cmath>

#include "io/rewrite.hpp"

namespace lcis::app {
namespace {

/// An event, or bad readings that follow one another.
struct Fault {
  double size;
  std::size_t first, last;
  std::size_t readings = 0;
  double worst = 0, good = 0;  ///< The bad reading that is furthest from a good one near them.
  const MeterEvent* event = nullptr;
};

/// By the number of each group.
std::vector<std::vector<Fault>> bad_stretches(const MeteredColumn& column) {
  const ReadingTable& table = column.table;
  const std::size_t groups =
      table.within.empty() ? 1 : static_cast<std::size_t>(std::ranges::max(table.within)) + 1;
  std::vector<std::vector<Fault>> faults(groups);
  struct State {
    double good = 0;
    bool is_in_stretch = false;
  };
  std::vector<State> states(groups);
  const RowSet dropped = column.dropped_rows();
  // Bad readings at a group's start stand beside the first good one.
  for (std::size_t row = table.size(); row-- > 0;) {
    if (!std::isnan(column.found.total[row]) && !dropped.has(row))
      states[table.group_of(row)].good = table.values.number(row);
  }
  for (std::size_t row = 0; row < table.size(); ++row) {
    if (std::isnan(column.found.total[row])) continue;
    const std::size_t group = table.group_of(row);
    State& state = states[group];
    const double value = table.values.number(row);
    if (!dropped.has(row)) {
      state = {value};
      continue;
    }
    if (!std::exchange(state.is_in_stretch, true)) faults[group].push_back({-1, row, row});
    Fault& fault = faults[group].back();
    fault.last = row;
    ++fault.readings;
    fault.good = state.good;
    if (std::abs(value - fault.good) <= fault.size) continue;
    fault.size = std::abs(value - fault.good);
    fault.worst = value;
  }
  return faults;
}

std::string words_for(const Fault& fault, const ReadingTable& table) {
  std::string place = table.locate(fault.first);
  if (fault.last != fault.first) place += " to " + table.locate(fault.last);
  if (table.positions.exists() && table.positions.type == io::Type::date)
    place += fmt::format(
        " ({})", spelled_time(static_cast<std::int64_t>(table.positions.on_clock(fault.first)),
                              Period::hour));
  if (fault.event != nullptr) {
    return fmt::format("{}: {} from {} to {}", place,
                       event_names[static_cast<std::size_t>(fault.event->kind)],
                       spelled_number(fault.event->from), spelled_number(fault.event->to));
  }
  const char* how = fault.size == 0 ? "stuck at" : fault.readings == 1 ? "of" : "such as";
  return fmt::format("{}: {} {} {}{}", place, io::counted(fault.readings, "bad reading"), how,
                     spelled_number(fault.worst),
                     fault.size == 0 ? "" : ", beside " + spelled_number(fault.good));
}

}  // namespace

void write_summary(Output& out, const MeteredColumn& column) {
  constexpr std::size_t most_listed = 10;
  const ReadingTable& table = column.table;
  std::vector<std::vector<Fault>> stretches = bad_stretches(column);
  for (const Meter& meter : column.found.meters) {
    std::vector<Fault>& faults = stretches[table.group_of(meter.first)];
    for (const MeterEvent& event : meter.events) {
      faults.push_back({.size = std::abs(event.to - event.from),
                        .first = event.row,
                        .last = event.row,
                        .event = &event});
    }
    out << io::printable(column.name_of(meter)) << ": use " << spelled_number(meter.use, 13)
        << (meter.counts_down ? ", counting down" : "") << ", from "
        << io::counted(meter.length, "good reading");
    if (!meter.dropped.empty()) out << " and " << meter.dropped.size() << " bad";
    for (const std::string& events : counted_events(meter)) out << ", " << events;
    if (!meter.is_counter && !faults.empty()) {
      out << "; it does not behave as a counter\n";
      continue;
    }
    out << '\n';
    std::ranges::stable_sort(faults, std::greater{}, &Fault::size);
    for (const Fault& fault : std::span(faults).first(std::min(faults.size(), most_listed)))
      out << "  " << words_for(fault, table) << '\n';
    if (faults.size() > most_listed)
      out << "  and " << io::counted(faults.size() - most_listed, "smaller fault") << '\n';
  }
}

void write_periods(Output& out, const ReadingFile& file, std::span<const MeteredColumn> columns) {
  const auto write_names = [&](std::string_view column, std::span<const std::string_view> names) {
    if (columns.size() > 1) {
      out.text(column, Format::csv);
      out << ',';
    }
    for (const std::string_view name : names) {
      out.text(name, Format::csv);
      out << ',';
    }
  };
  write_names("column", file.group_headings());
  out << "start,use,covered\n";
  for (const auto& [table, found, per] : columns) {
    for (const Meter& meter : found.meters) {
      const std::vector<std::string_view> names = file.names(meter.first);
      for (const auto& [start, use, covered] : meter.periods) {
        write_names(table.values.name, names);
        out << spelled_time(start, per.value_or(Period::day)) << ',' << spelled_number(use, 10)
            << ',' << spelled_number(covered) << '\n';
      }
    }
  }
}

void write_totals(Output& out, const ReadingFile& file, std::span<const MeteredColumn> columns) {
  io::Changes changes;
  for (const MeteredColumn& column : columns) {
    const std::string lead = columns.size() > 1 ? column.table.values.name + "_" : "";
    const std::vector<double>& total = column.found.total;
    changes.added.push_back({lead + "total",
                             [&total](std::size_t row) {
                               return std::isnan(total[row]) ? "" : spelled_number(total[row]);
                             },
                             &file.input.columns[column.table.place]});
    changes.added.push_back(
        {lead + "status", [&total, dropped = column.dropped_rows()](std::size_t row) {
           return dropped.has(row) ? "dropped" : std::isnan(total[row]) ? "missing" : "kept";
         }});
  }
  io::rewrite(file.source, file.input, changes,
              [&](std::string_view bytes) { out.file_bytes(bytes); });
}

}  // namespace lcis::app
