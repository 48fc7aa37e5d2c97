// Chooses the meters that a picture shows.
#include "app/readings/picture.hpp"
#include "app/meters/solve.hpp"

namespace lcis::app {

Picture picture_of(std::span<const MeteredColumn> columns, Detail detail, Job& job) {
  constexpr std::size_t most_meters = 4;
  constexpr std::array<std::pair<std::string_view, double>, 5> periods{
      {{"hour", 1.0 / 24}, {"day", 1}, {"week", 7}, {"month", 30}, {"year", 365}}};
  std::vector<std::pair<const MeteredColumn*, const Meter*>> meters;
  for (const MeteredColumn& column : columns) {
    for (const Meter& meter : column.found.meters) meters.emplace_back(&column, &meter);
  }
  std::ranges::stable_sort(meters, std::greater{}, [](auto found) {
    const Meter& meter = *found.second;
    return std::pair(meter.is_counter, meter.dropped.size() + meter.events.size());
  });
  plot::Readings picture = frame_of(columns[0].table);
  picture.title +=
      meters.size() > most_meters
          ? fmt::format("the {} of {} meters with the most faults", most_meters, meters.size())
          : "readings and use";
  picture.value_name = "";
  picture.shows_meters = true;
  picture.width = job.picture_width;
  for (const auto& [column, meter] :
       std::span(meters).first(std::min(meters.size(), most_meters))) {
    std::vector<std::size_t> event_rows;
    for (const MeterEvent& event : meter->events) event_rows.push_back(event.row);
    std::ranges::sort(event_rows);
    plot::GroupPanel& panel = picture.panels.emplace_back(
        panel_of(column->table,
                 {meter->first, meter->length, column->found.missing, meter->dropped, event_rows},
                 detail, job));
    panel.name =
        fmt::format("{}: use {}, {}, {}", column->name_of(*meter), spelled_number(meter->use, 12),
                    io::counted(meter->dropped.size(), "bad reading"),
                    io::counted(meter->events.size(), "event"));
    std::vector<MeterEvent> events = meter->events;
    std::ranges::sort(events, {}, &MeterEvent::row);
    for (plot::Reading& reading : panel.rows) {
      if (reading.restarts)
        reading.event = static_cast<int>(
            std::ranges::lower_bound(events, reading.row, {}, &MeterEvent::row)->kind);
    }
    if (!column->per) continue;
    const auto [name, days] = periods[static_cast<std::size_t>(*column->per)];
    // So many bars are as many as can be told apart. More are joined, and show their mean.
    const std::size_t joined = meter->periods.size() / 800 + 1;
    panel.period = fmt::format("{}use per {}", joined > 1 ? "mean " : "", name);
    for (std::size_t p = 0; p < meter->periods.size(); p += joined) {
      const auto some =
          std::span(meter->periods).subspan(p, std::min(joined, meter->periods.size() - p));
      plot::UseBar& bar = panel.bars.emplace_back(
          plot::UseBar{static_cast<double>(some.front().start),
                       static_cast<double>(some.back().start) + days * 86'400});
      for (const PeriodUse& period : some) {
        bar.use += period.use / static_cast<double>(some.size());
        bar.is_covered = bar.is_covered && period.covered >= 0.9;
      }
      if (detail == Detail::whole)
        bar.words = fmt::format("{}: {}", spelled_time(some[0].start, *column->per),
                                spelled_number(bar.use, 6));
    }
  }
  return [picture = std::move(picture)](auto* tooltips) { return plot::draw(picture, tooltips); };
}

}  // namespace lcis::app
