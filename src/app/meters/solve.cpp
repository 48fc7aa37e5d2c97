#include "app/meters/solve.hpp"

#include <chrono>
#include <cmath>

#include "plot/axis.hpp"

namespace lcis::app {
namespace {

/// The period of which a picture can show every one.
Period period_to_draw(const ReadingTable& table) {
  plot::Extent times;
  const RowSet missing(table.missing, table.size());
  for (std::size_t row = 0; row < table.size(); ++row) {
    if (!missing.has(row) && std::isfinite(table.positions.number(row)))
      times.take(table.positions.number(row));
  }
  const double days = (times.high - times.low) / 86'400;
  return days <= 4      ? Period::hour
         : days <= 200  ? Period::day
         : days <= 700  ? Period::week
         : days <= 5000 ? Period::month
                        : Period::year;
}

void doubt_meters(const MeteredColumn& column, const Job& job) {
  constexpr std::size_t most_told = 5;
  constexpr std::array<std::string_view, 6> causes{
      "the leap at {} was counted as use; if it is a step",
      "the leap at {} was taken for a step; if it is use",
      "the fall at {} was taken for a reset; if it is a step",
      "the unit seems to change at {}; if it does, then in the first unit",
      "the last readings, up to {}, were dropped; if they are good",
      "the first readings, from {}, were dropped; if they are good"};
  struct Told {
    const Meter* meter;
    const MeterDoubt* doubt;
  };
  std::vector<Told> doubts;
  std::vector<const Meter*> others;
  for (const Meter& meter : column.found.meters) {
    if (!meter.is_counter && (meter.use > 0 || !meter.dropped.empty() || !meter.events.empty())) {
      others.push_back(&meter);
      continue;
    }
    for (const MeterDoubt& doubt : meter.doubts) doubts.push_back({&meter, &doubt});
  }
  if (!others.empty()) {
    job.doubt(fmt::format(
        "{}{} not behave as a counter, so the use may mean nothing",
        io::shown(column.name_of(*others[0])),
        others.size() == 1 ? " does" : fmt::format(" and {} more do", others.size() - 1)));
  }
  std::ranges::stable_sort(doubts, std::greater{}, [](Told told) {
    return std::abs(told.doubt->other_use - told.meter->use);
  });
  for (const auto [meter, doubt] : std::span(doubts).first(std::min(doubts.size(), most_told))) {
    job.doubt(fmt::format("{}: {}, the use is {} and not {}", column.name_of(*meter),
                          fmt::format(fmt::runtime(causes[static_cast<std::size_t>(doubt->kind)]),
                                      column.table.locate(doubt->row)),
                          spelled_number(doubt->other_use, 12), spelled_number(meter->use)));
  }
  if (doubts.size() > most_told)
    job.doubt(
        column.table.about(fmt::format("{} like these, each of which would change a use by less",
                                       io::counted(doubts.size() - most_told, "more doubt"))));
}

detail::ReadingKeys without_weights(const ReadingTable& table) {
  detail::ReadingKeys keys = table.keys();
  keys.weights = {};
  return keys;
}

}  // namespace

RowSet MeteredColumn::dropped_rows() const {
  RowSet dropped({}, table.size());
  for (const Meter& meter : found.meters) dropped.add(meter.dropped);
  return dropped;
}

std::vector<std::string> counted_events(const Meter& meter) {
  std::array<std::size_t, event_names.size()> counts{};
  for (const MeterEvent& event : meter.events) ++counts[static_cast<std::size_t>(event.kind)];
  std::vector<std::string> words;
  for (std::size_t kind = 0; kind < counts.size(); ++kind) {
    if (counts[kind] > 0) words.push_back(io::counted(counts[kind], event_names[kind]));
  }
  return words;
}

std::string too_few_readings(std::string_view who_has, std::size_t count) {
  return fmt::format("too few readings to judge: {} {}, and it takes 3", who_has,
                     count == 0 ? "none" : fmt::format("only {}", count));
}

ReadingColumn as_times(ReadingColumn positions, std::span<const std::size_t> missing) {
  if (positions.type != io::Type::number || !positions.exists()) return positions;
  const RowSet skipped(missing, positions.quantities.size());
  for (const int zeros : {0, 3, 6, 9}) {
    std::ptrdiff_t lead = 0;  // Of the numbers that fall between 1980 and 2100.
    plot::visit_evenly(positions.quantities.size(), 100, [&](std::size_t row) {
      const double seconds = positions.number(row) / io::power_of_ten(zeros);
      lead += skipped.has(row) ? 0 : seconds > 3.2e8 && seconds < 4.1e9 ? 1 : -9;
    });
    if (lead <= 0 || (zeros > 0 && !positions.quantities.unit)) continue;
    positions.type = io::Type::date;
    if (zeros > 0) *positions.quantities.unit -= zeros;
    break;
  }
  return positions;
}

Metered try_meter(const ReadingTable& table, const Job& job) {
  detail::ReadingKeys keys = without_weights(table);
  const ReadingColumn times = as_times(table.positions, table.missing);
  keys.positions = times.quantities;
  return detail::meter_keys(keys, times.offsets,
                            {.has_times = times.exists() && times.type == io::Type::date},
                            job.options());
}

MeteredColumn solve_meter(ReadingTable table, const MeterRules& rules, bool will_be_drawn,
                          Job& job) {
  const auto refuse = [&](const io::Phrase& cause) { throw io::InputError(table.file, 0, cause); };
  if (table.values.type && *table.values.type != io::Type::number &&
      *table.values.type != io::Type::duration)
    refuse(fmt::format("{} holds no numbers, so it is no counter", io::shown(table.values.name)));
  if (table.positions.type && io::is_text(*table.positions.type))
    refuse(fmt::format("{} holds neither times nor numbers", io::shown(table.positions.name)));
  table.positions = as_times(table.positions, table.missing);
  MeterOptions options{.wraps_at = rules.wraps_at,
                       .has_times = table.positions.exists() &&
                                    table.positions.type.value_or(io::Type::date) == io::Type::date,
                       .per = rules.per};
  if (rules.per && !options.has_times)
    refuse(io::phrase(
        "the use per period needs the readings' times, as dates or as seconds since 1970; see {}",
        io::option("sort_by")));
  if (rules.max_rate) {
    options.max_rate =
        rate_for("max_rate", *rules.max_rate, table.values.type, table.positions.type);
    if (options.max_rate->step <= 0) throw UsageError(io::option("max_rate") + " must be above 0");
  }
  if (will_be_drawn && options.has_times && !options.per) options.per = period_to_draw(table);
  Metered found = job.search([&](const Options& limits) {
    return detail::meter_keys(without_weights(table), table.positions.offsets, options, limits);
  });
  std::size_t most = 0;
  for (const Meter& meter : found.meters)
    most = std::max(most, meter.length + meter.dropped.size());
  if (most < 3) {
    const io::Phrase cause = table.about(
        too_few_readings(table.name_group ? "the longest meter has" : "there are", most));
    table.is_one_of_many ? job.doubt(cause) : refuse(cause);
  }
  if (table.values.type == io::Type::duration)
    job.inform(table.about("the readings are durations, so the use is in seconds"));
  const double last_digit = io::power_of_ten(table.values.quantities.unit.value_or(0));
  for (const Meter& meter : found.meters) {
    const double start = std::abs(found.total[meter.first]);
    if (rules.wraps_at && start > *rules.wraps_at + meter.use) {
      job.doubt(
          table.about(fmt::format("the reading at {} is above {}, at which it was said to wrap",
                                  table.locate(meter.first), spelled_number(*rules.wraps_at))));
      break;
    }
    if (start > 0x1p53 * last_digit && start > 1e9 * meter.use) {
      job.doubt(
          table.about(fmt::format("the readings have over 15 digits, so the use may be out by {}",
                                  spelled_number(start * 0x1p-52, 1))));
      break;
    }
  }
  MeteredColumn column{std::move(table), std::move(found), options.per};
  doubt_meters(column, job);
  return column;
}

void write_json(Output& out, std::span<const MeteredColumn> columns, bool with_periods,
                const RowSpelling& rows) {
  std::string_view lead;
  out << "{\"meters\":[";
  for (const MeteredColumn& column : columns) {
    for (const Meter& meter : column.found.meters) {
      out << std::exchange(lead, ",") << "{\"column\":";
      out.text(column.table.values.name, Format::json);
      out << ",\"names\":";
      const std::vector<std::string_view> names = rows.names(meter.first);
      out.array(names.size(), [&](std::size_t c) { out.text(names[c], Format::json); });
      out << fmt::format(R"(,"use":{},"direction":"{}","is_counter":{},"dropped":[)",
                         spelled_number(meter.use), meter.counts_down ? "down" : "up",
                         meter.is_counter);
      out.integers(meter.dropped.size(), ',',
                   [&](std::size_t t) { return rows.number(meter.dropped[t]); });
      out << "],\"events\":";
      out.array(meter.events.size(), [&](std::size_t e) {
        const auto& [kind, row, from, to] = meter.events[e];
        out << fmt::format(R"({{"kind":"{}","line":{},"from":{},"to":{}}})",
                           event_names[static_cast<std::size_t>(kind)], rows.number(row),
                           spelled_number(from), spelled_number(to));
      });
      if (with_periods && column.per) {
        out << ",\"periods\":";
        out.array(meter.periods.size(), [&, per = *column.per](std::size_t p) {
          const auto& [start, use, covered] = meter.periods[p];
          out << fmt::format(R"({{"start":"{}","use":{},"covered":{}}})", spelled_time(start, per),
                             spelled_number(use, 10), spelled_number(covered));
        });
      }
      out << '}';
    }
  }
  out << "]}\n";
}

std::string spelled_number(double number, int digits) {
  const bool is_large = std::abs(number) >= io::power_of_ten(digits) && std::abs(number) < 1e21;
  return is_large ? fmt::format("{:.0f}", number) : fmt::format("{:.{}g}", number + 0.0, digits);
}

std::string spelled_time(std::int64_t seconds, Period per) {
  namespace chrono = std::chrono;
  const chrono::sys_seconds at{chrono::seconds(seconds)};
  const auto day = chrono::floor<chrono::days>(at);
  const chrono::year_month_day date(day);
  const auto minutes = (at - day).count() / 60;
  return fmt::format(
      "{:04}-{:02}-{:02}{}", static_cast<int>(date.year()), static_cast<unsigned>(date.month()),
      static_cast<unsigned>(date.day()),
      per == Period::hour ? fmt::format(" {:02}:{:02}", minutes / 60, minutes % 60) : "");
}

}  // namespace lcis::app
