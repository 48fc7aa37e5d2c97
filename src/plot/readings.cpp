#include "plot/readings.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "plot/labels.hpp"

namespace lcis::plot {
namespace {

struct EventStyle {
  std::string_view name, colour;
};
constexpr std::array<EventStyle, 3> event_styles{
    {{"reset", "#009e73"}, {"wrap", "#5f6871"}, {"step", "#b8438a"}}};

/// The height of a panel's bars, and of the space above them.
constexpr double bars_height = 100;

/// The sides of a panel, unless the picture is narrow.
constexpr double wide_left = 130, wide_right = 930;

class PanelDrawer {
 public:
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
    if (is_narrow()) fit_width();
    x_.from = left_;
    x_.to = right_;
  }

  void draw() {
    draw_name();
    draw_axes();
    draw_kept();
    draw_dropped();
    if (!panel_.bars.empty()) draw_bars();
    std::ranges::sort(faults_);
    for (const Reading* row : faults_)
      svg_.fault(x_.at(row->position), y_.at(row->value), [&] { return words_for(*row); });
  }

 private:
  [[nodiscard]] bool is_narrow() const { return picture_.width != 0; }

  /// Leaves only as much room at the left as the labels take.
  void fit_width() {
    std::size_t longest = 5;
    for (const Tick& tick : ticks_between(y_.low, y_.high, picture_.values, 6))
      longest = std::max(longest, tick.label.size());
    for (const UseBar& bar : panel_.bars)
      longest = std::max(longest, fmt::formatted_size("{:.0f}", bar.use) * 4 / 3);
    left_ = std::min(8 + 6.8 * static_cast<double>(longest), picture_.width / 2);
    right_ = picture_.width - 6;
  }

  void draw_name() {
    if (!is_narrow())
      return svg_.text(left_, y_.to - 10, panel_.name, {.colour = colour::ink, .size = 13});
    svg_.text(4, y_.to - 10, cut_to(panel_.name, picture_.width - 8, 12), {.colour = colour::ink});
  }

  [[nodiscard]] std::string words_for(const Reading& row) const {
    return fmt::format("{}: {}, {}", picture_.locate(row.row), panel_.describe(row.row),
                       row.dropped      ? "dropped"
                       : row.event >= 0 ? event_styles[static_cast<std::size_t>(row.event)].name
                                        : "kept");
  }

  /// A fault is a restart, or the first of some dropped rows that follow one another.
  void add_tooltip(const Reading& row) {
    if (row.restarts || (row.dropped && (&row == panel_.rows.data() || !(&row)[-1].dropped)))
      return faults_.push_back(&row);
    svg_.tooltip(x_.at(row.position), y_.at(row.value), [&] { return words_for(row); });
  }

  void draw_axes() {
    Path grid;
    for (const auto& [at, label] : ticks_between(y_.low, y_.high, picture_.values, 6)) {
      grid.move(left_, y_.at(at));
      grid.line(right_, y_.at(at));
      svg_.text(left_ - 6, y_.at(at) + 4, label, {.size = 11, .anchor = "end"});
    }
    double free = 0;
    const int most = is_narrow() ? std::max(static_cast<int>((right_ - left_) / 55), 3) : 8;
    for (const auto& [at, label] : ticks_between(x_.low, x_.high, picture_.positions, most)) {
      grid.move(x_.at(at), y_.to);
      grid.line(x_.at(at), y_.from);
      const double half = 3.4 * static_cast<double>(label.size());
      if (is_narrow() && (x_.at(at) - half < free || x_.at(at) + half > picture_.width)) continue;
      free = x_.at(at) + half + 6;
      svg_.text(x_.at(at), bottom_ + 16, label, {.size = 11, .anchor = "middle"});
    }
    svg_.stroke(grid, colour::data, 0.5, 0.6);
    Path frame;
    frame.box(left_, y_.to, right_, y_.from);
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
      const bool at_right = x > right_ - name_width;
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
      grid.move(left_, use.at(at));
      grid.line(right_, use.at(at));
      svg_.text(left_ - 6, use.at(at) + 4, label, {.size = 11, .anchor = "end"});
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
    svg_.text(left_, y_.from + 17, panel_.period, {.size = 11});
  }

  Svg& svg_;
  const Readings& picture_;
  const GroupPanel& panel_;
  Extent x_, y_;
  double left_ = wide_left, right_ = wide_right, bottom_;
  std::vector<const Reading*> faults_;
};

/// A mark and its meaning, at the place that it has in a wide picture.
struct KeyEntry {
  enum class Mark { line, dot, arrow, event, bar };
  Mark mark;
  std::string_view colour, words;
  double x, y = 52;
};

/// In a narrow picture the entries fill as many lines as they need.
std::vector<KeyEntry> key_of(const Readings& picture) {
  using enum KeyEntry::Mark;
  std::vector<KeyEntry> key{{line, colour::kept, "kept", 42},
                            {dot, colour::dropped, "dropped", 104},
                            {arrow, colour::dropped, "dropped, and off the scale", 194}};
  if (picture.shows_meters) {
    for (double x = 382; const auto& [name, colour] : event_styles)
      key.push_back({event, colour, name, std::exchange(x, x + 62)});
    if (!picture.panels[0].bars.empty())
      key.push_back({bar, colour::data, "a period that the readings cover only in part", 580});
  }
  if (picture.width == 0) return key;
  double x = 26;
  double y = 48;
  for (KeyEntry& entry : key) {
    const double length = 6 + 6.5 * static_cast<double>(entry.words.size());
    if (x + length > picture.width) {
      x = 18;
      y += 18;
    }
    entry.x = std::exchange(x, x + length + 22);
    entry.y = y;
  }
  return key;
}

/// The mark ends at the entry's place, and the words follow it.
void draw_entry(Svg& svg, const KeyEntry& entry) {
  const auto& [mark, colour, words, x, y] = entry;
  Path path;
  switch (mark) {
    case KeyEntry::Mark::line:
      path.move(x - 20, y);
      path.line(x, y);
      svg.stroke(path, colour, 2);
      break;
    case KeyEntry::Mark::dot:
      path.dot(x - 4, y);
      svg.stroke(path, colour, 9);
      break;
    case KeyEntry::Mark::arrow:
      path.move(x - 6, y - 6);
      path.line(x - 12, y + 5);
      path.line(x, y + 5);
      svg.fill(path, colour, 1);
      break;
    case KeyEntry::Mark::event:
      path.box(x - 2, y - 7, x - 2, y + 7);
      svg.stroke(path, colour, 2);
      break;
    case KeyEntry::Mark::bar:
      path.box(x - 10, y - 7, x, y + 7);
      svg.fill(path, colour, 1);
  }
  svg.text(x + 6, y + 4, words, {});
}

}  // namespace

std::string draw(const Readings& picture, Tooltips* tooltips) {
  const bool is_narrow = picture.width != 0;
  const bool has_bars =
      std::ranges::any_of(picture.panels, [](auto& panel) { return !panel.bars.empty(); });
  const double height = (is_narrow                    ? 230
                         : picture.panels.size() == 1 ? 380
                         : picture.panels.size() <= 3 ? 230
                                                      : 180) +
                        (has_bars ? bars_height : 0);
  const std::vector<KeyEntry> key = key_of(picture);
  const double start = key.back().y + 18;
  const double end = start + height * static_cast<double>(picture.panels.size());
  Svg svg(is_narrow ? picture.width : 960, end + 30, picture.title, tooltips);
  for (const KeyEntry& entry : key) draw_entry(svg, entry);
  for (double top = start; const GroupPanel& panel : picture.panels) {
    PanelDrawer(svg, picture, panel, top + 28, top + height - 24).draw();
    top += height;
  }
  if (is_narrow) {  // There is no room at the side for the name of the values.
    const std::string both =
        fmt::format("{}{}{}", picture.value_name, picture.value_name.empty() ? "" : " by ",
                    picture.position_name);
    svg.text(picture.width / 2, end + 14, cut_to(both, picture.width, 12), {.anchor = "middle"});
  } else {
    svg.text((wide_left + wide_right) / 2, end + 14, picture.position_name, {.anchor = "middle"});
    svg.text(20, (start + end) / 2, picture.value_name,
             {.anchor = "middle", .most = 40, .turn = -90});
  }
  return std::move(svg).finish();
}

}  // namespace lcis::plot
