#include "plot/readings.hpp"

#include <algorithm>
#include <cmath>
#include <set>

namespace lcis::plot {
namespace {

struct EventStyle {
  std::string_view name, colour;
};
constexpr std::array<EventStyle, 3> event_styles{
    {{"reset", "#009e73"}, {"wrap", "#5f6871"}, {"step", "#b8438a"}}};

/// The height of a panel's bars, and of the space above them.
constexpr double bars_height = 100;

class PanelDrawer {
 public:
  static constexpr double left = 130, right = 930;

  PanelDrawer(Svg& svg, const Readings& picture, const GroupPanel& panel, double top, double bottom)
      : svg_(svg),
        picture_(picture),
        panel_(panel),
        y_{.from = bottom - (panel.bars.empty() ? 0 : bars_height), .to = top},
        bottom_(bottom) {
    for (const Reading& row : panel.rows) {
      x_.take(row.position);
      if (!row.dropped || panel.mostly_dropped) y_.take(row.value);
    }
    // A glitch that is far off would flatten the kept rows, so it is drawn at the edge instead.
    const Extent kept = y_;
    const double reach = (kept.high - kept.low) / 2;
    for (const Reading& row : panel.rows) {
      if (kept.low > kept.high || (row.value >= kept.low - reach && row.value <= kept.high + reach))
        y_.take(row.value);
    }
    for (const UseBar& bar : panel.bars) {
      x_.take(bar.start);
      x_.take(bar.end);
    }
    x_.widen(0.015);
    y_.widen(0.1);
  }

  void draw() {
    svg_.text(left, y_.to - 10, panel_.name, {.colour = colour::ink, .size = 13});
    draw_axes();
    draw_kept();
    draw_dropped();
    if (!panel_.bars.empty()) draw_bars();
  }

 private:
  void add_tooltip(const Reading& row) {
    svg_.tooltip(x_.at(row.position), y_.at(row.value), [&] {
      return fmt::format("{}: {}, {}", picture_.locate(row.row), panel_.describe(row.row),
                         row.dropped      ? "dropped"
                         : row.event >= 0 ? event_styles[static_cast<std::size_t>(row.event)].name
                                          : "kept");
    });
  }

  void draw_axes() {
    Path grid;
    for (const auto& [at, label] : ticks_between(y_.low, y_.high, picture_.values, 6)) {
      grid.move(left, y_.at(at));
      grid.line(right, y_.at(at));
      svg_.text(left - 6, y_.at(at) + 4, label, {.size = 11, .anchor = "end"});
    }
    for (const auto& [at, label] : ticks_between(x_.low, x_.high, picture_.positions, 8)) {
      grid.move(x_.at(at), y_.to);
      grid.line(x_.at(at), y_.from);
      svg_.text(x_.at(at), bottom_ + 16, label, {.size = 11, .anchor = "middle"});
    }
    svg_.stroke(grid, colour::data, 0.5, 0.6);
    Path frame;
    frame.box(left, y_.to, right, y_.from);
    svg_.stroke(frame, colour::data, 1);
  }

  /// Of the rows in one column of pixels, the line has the first, the extremes and the last.
  void draw_kept() {
    Path line;
    Path dots;
    Path restarts;
    std::array<Path, event_styles.size()> events;
    Extent column;
    double x = -HUGE_VAL;
    double restarted_at = x;
    double last = 0;
    const auto end_column = [&] {
      if (column.low >= column.high) return;
      for (const double y : {column.low, column.high, last}) line.line(x, y);
    };
    for (const Reading& row : panel_.rows) {
      if (row.dropped) continue;
      if (x_.at(row.position) >= x + 1 ||
          (row.restarts && x_.at(row.position) >= restarted_at + 1)) {
        end_column();
        column = {};
        x = x_.at(row.position);
        row.restarts ? line.move(x, y_.at(row.value)) : line.line(x, y_.at(row.value));
        if (panel_.rows.size() <= 150) dots.dot(x, y_.at(row.value));
        add_tooltip(row);
        if (row.restarts) {
          (row.event < 0 ? restarts : events[static_cast<std::size_t>(row.event)])
              .box(x, y_.to, x, y_.from);
          restarted_at = x;
        }
      }
      column.take(last = y_.at(row.value));
    }
    end_column();
    svg_.stroke(restarts, colour::faint, 1);
    const bool has_many = std::ranges::count(panel_.rows, true, &Reading::restarts) > 20;
    for (std::size_t e = 0; e < events.size(); ++e)
      svg_.stroke(events[e], event_styles[e].colour, has_many ? 0.8 : 2, has_many ? 0.5 : 1);
    svg_.stroke(line, colour::kept, 1.6);
    svg_.stroke(dots, colour::kept, 5);
  }

  void draw_dropped() {
    constexpr std::size_t most_named = 8;
    const auto count =
        static_cast<std::size_t>(std::ranges::count(panel_.rows, true, &Reading::dropped));
    const double size = count <= 100 ? 9 : 5;
    Path dots;
    Path arrows;
    Path stems;
    std::set<std::pair<int, int>> drawn;
    double named_up_to = 0;
    for (const Reading& row : panel_.rows) {
      const double x = x_.at(row.position);
      const double y = y_.at(row.value);
      if (!row.dropped || !drawn.emplace(x / 2, y / 2).second) continue;
      add_tooltip(row);
      const double inward = row.value < y_.low ? -size : row.value > y_.high ? size : 0;
      if (inward == 0) {
        dots.dot(x, y);
      } else {
        arrows.move(x, y);
        arrows.line(x - 0.7 * size, y + 1.2 * inward);
        arrows.line(x + 0.7 * size, y + 1.2 * inward);
      }
      if (count > most_named) continue;
      stems.box(x, y_.to, x, y_.from);
      constexpr double name_width = 100;
      const bool at_right = x > right - name_width;
      if (x - (at_right ? name_width : 0) < named_up_to) continue;
      named_up_to = x + name_width;
      const bool is_beside_another = &row != &panel_.rows.back() && (&row)[1].dropped;
      svg_.text(
          x + (at_right ? -9 : 9),
          std::clamp(y + (is_beside_another ? -9 : 4), y_.to + 14, y_.from - 5),
          picture_.locate(row.row),
          {.colour = colour::ink, .size = 11, .anchor = at_right ? "end" : "start", .halo = true});
    }
    svg_.stroke(stems, colour::dropped, 1, 0.5);
    svg_.stroke(dots, colour::dropped, size);
    svg_.fill(arrows, colour::dropped, 1);
  }

  void draw_bars() {
    Extent use{.from = bottom_, .to = y_.from + 24};
    use.take(0);
    for (const UseBar& bar : panel_.bars) use.take(bar.use);
    if (use.high == 0) use.take(1);
    Path grid;
    for (const auto& [at, label] : ticks_between(0, use.high, Scale::number, 3)) {
      grid.move(left, use.at(at));
      grid.line(right, use.at(at));
      svg_.text(left - 6, use.at(at) + 4, label, {.size = 11, .anchor = "end"});
    }
    svg_.stroke(grid, colour::data, 0.5, 0.6);
    Path covered;
    Path estimated;
    for (const UseBar& bar : panel_.bars) {
      const double gap = std::min(1.0, (x_.at(bar.end) - x_.at(bar.start)) / 8);
      (bar.is_covered ? covered : estimated)
          .box(x_.at(bar.start) + gap, use.at(bar.use), x_.at(bar.end) - gap, bottom_);
      svg_.tooltip(x_.at((bar.start + bar.end) / 2), use.at(bar.use), [&] { return bar.words; });
    }
    svg_.fill(covered, colour::kept, 0.8);
    svg_.fill(estimated, colour::data, 1);
    svg_.text(left, y_.from + 17, panel_.period, {.size = 11});
  }

  Svg& svg_;
  const Readings& picture_;
  const GroupPanel& panel_;
  Extent x_{.from = left, .to = right}, y_;
  double bottom_;
};

void draw_key(Svg& svg, const Readings& picture) {
  Path kept;
  kept.move(22, 52);
  kept.line(42, 52);
  svg.stroke(kept, colour::kept, 2);
  svg.text(48, 56, "kept", {});
  Path dropped;
  dropped.dot(100, 52);
  svg.stroke(dropped, colour::dropped, 9);
  svg.text(110, 56, "dropped", {});
  Path beyond;
  beyond.move(188, 46);
  beyond.line(182, 57);
  beyond.line(194, 57);
  svg.fill(beyond, colour::dropped, 1);
  svg.text(200, 56, "dropped, and off the scale", {});
  if (!picture.shows_meters) return;
  for (double x = 380; const auto& [name, colour] : event_styles) {
    Path line;
    line.box(x, 45, x, 59);
    svg.stroke(line, colour, 2);
    svg.text(x + 8, 56, name, {});
    x += 62;
  }
  if (picture.panels[0].bars.empty()) return;
  Path bar;
  bar.box(570, 45, 580, 59);
  svg.fill(bar, colour::data, 1);
  svg.text(586, 56, "a period that the readings cover only in part", {});
}

}  // namespace

std::string draw(const Readings& picture, Tooltips* tooltips) {
  const bool has_bars =
      std::ranges::any_of(picture.panels, [](auto& panel) { return !panel.bars.empty(); });
  const double height = (picture.panels.size() == 1   ? 380
                         : picture.panels.size() <= 3 ? 230
                                                      : 180) +
                        (has_bars ? bars_height : 0);
  const double end = 70 + height * static_cast<double>(picture.panels.size());
  Svg svg(960, end + 30, picture.title, tooltips);
  draw_key(svg, picture);
  for (double top = 70; const GroupPanel& panel : picture.panels) {
    PanelDrawer(svg, picture, panel, top + 28, top + height - 24).draw();
    top += height;
  }
  svg.text((PanelDrawer::left + PanelDrawer::right) / 2, end + 14, picture.position_name,
           {.anchor = "middle"});
  svg.text(20, (70 + end) / 2, picture.value_name, {.anchor = "middle", .most = 40, .turn = -90});
  return std::move(svg).finish();
}

}  // namespace lcis::plot
