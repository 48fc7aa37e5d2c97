#include "plot/series.hpp"

#include <algorithm>
#include <span>

#include "plot/axis.hpp"
#include "plot/labels.hpp"

namespace lcis::plot {
namespace {

constexpr double panel_height = 170;
constexpr double panel_pitch = 244;
constexpr std::size_t most_links = 120;

/// The picture's width, and where its panels stand.
struct Frame {
  double width = 1000, left = 110, right = left + series_pixels, top = 84;
  std::size_t most_ticks = 10;
};

/// Leaves only as much room at the left as the labels take.
Frame narrow_frame(const Subsequence& picture, std::size_t lines_of_key) {
  std::size_t longest = 1;
  for (const Series& series : picture.series)
    longest = std::max({longest, series.lowest.size(), series.highest.size()});
  return {picture.width, 14 + 7.4 * static_cast<double>(std::min<std::size_t>(longest, 13)),
          picture.width - 12, 69 + 15 * static_cast<double>(lines_of_key), 4};
}

class Panel {
 public:
  Panel(const Series& series, std::size_t number, const Frame& frame)
      : series_(series),
        frame_(frame),
        labels_(series.labels),
        times_(series.times),
        top_(frame.top + panel_pitch * static_cast<double>(number)) {
    y_ = {.from = top_ + panel_height, .to = top_};
    for (const Mark& mark : series.outline) y_.take(mark.height);
    y_.widen(0);
  }

  [[nodiscard]] double x(std::size_t i) const {
    if (!times_.empty())
      return frame_.left +
             (frame_.right - frame_.left) * (times_[i] - times_[0]) / (times_.back() - times_[0]);
    return frame_.left + (frame_.right - frame_.left) * (static_cast<double>(i) + 0.5) /
                             static_cast<double>(series_.size);
  }
  /// Where a chosen value is drawn.
  [[nodiscard]] std::pair<double, double> mark(std::size_t t) const {
    return {x(series_.chosen[t].index), y_.at(series_.chosen[t].height)};
  }

  void draw(Svg& svg) const {
    const double bottom = top_ + panel_height;
    Path axes;
    axes.move(frame_.left - 6, top_);
    axes.line(frame_.left - 6, bottom + 6);
    axes.line(frame_.right, bottom + 6);
    svg.stroke(axes, colour::faint, 1);
    svg.text(frame_.left - 6, top_ - 12, cut_to(series_.name, frame_.right - frame_.left, 13),
             {.colour = colour::ink, .size = 13});
    if (series_.outline.empty()) return;
    const auto [low, high] = std::ranges::minmax(series_.outline, {}, &Mark::height);
    svg.text(frame_.left - 12, y_.at(low.height) + 4, series_.lowest,
             {.anchor = "end", .most = 11});
    svg.text(frame_.left - 12, y_.at(high.height) + 4, series_.highest,
             {.anchor = "end", .most = 11});
    labels_.empty() ? draw_indices(svg, bottom) : draw_labels(svg, bottom);
    draw_series(svg);
  }

 private:
  void draw_indices(Svg& svg, double bottom) const {
    std::size_t tick = 1;
    for (int turn = 0; frame_.most_ticks * tick < series_.size; ++turn)
      tick = turn % 3 == 1 ? tick / 2 * 5 : tick * 2;
    for (std::size_t i = 0; i < series_.size; i += tick)
      svg.text(x(i), bottom + 22, std::to_string(i), {.anchor = "middle"});
  }

  /// The rows' own labels, as far apart as they need. Dates that span many years are labelled by
  /// year.
  void draw_labels(Svg& svg, double bottom) const {
    constexpr double year = 365.25 * 86400;
    const bool years =
        !times_.empty() && times_.back() - times_[0] > 4 * year && labels_[0].find('-') == 4;
    Path ticks;
    double free = 0;
    for (std::size_t i = 0; i < series_.size; ++i) {
      const std::string_view label = labels_[i].substr(0, years ? 4 : std::string_view::npos);
      const double half = 3.6 * static_cast<double>(std::min<std::size_t>(label.size(), 22));
      if (x(i) - half < free || x(i) + half > frame_.width ||
          (years && (i == 0 || labels_[i - 1].starts_with(label))))
        continue;
      free = x(i) + half + 36;
      ticks.move(x(i), bottom + 6);
      ticks.line(x(i), bottom + 10);
      svg.text(x(i), bottom + 24, label, {.anchor = "middle", .most = 20});
    }
    svg.stroke(ticks, colour::faint, 1);
  }

  void draw_series(Svg& svg) const {
    Path series;
    Path dots;
    for (const Mark& mark : series_.outline) {
      const double y = y_.at(mark.height);
      series.line(x(mark.index), y);
      svg.tooltip(x(mark.index), y, [&] { return series_.describe(mark.index); });
      if (series_.size <= 150) dots.dot(x(mark.index), y);
    }
    svg.stroke(series, colour::data, 1.2);
    svg.stroke(dots, colour::data, 5);
  }

  const Series& series_;
  Frame frame_;
  std::span<const std::string_view> labels_;
  std::span<const double> times_;
  double top_;
  Extent y_;
};

}  // namespace

std::string draw(const Subsequence& picture, Tooltips* tooltips) {
  const std::size_t shown = picture.series.size();
  const std::size_t length = picture.length;
  const std::size_t given = picture.series[0].chosen.size();
  std::string key = fmt::format("Values by {}, with the chosen ones in blue.", picture.axis);
  if (shown > 1 && length > most_links)
    key += fmt::format(" {} of them, evenly spread, are linked.", most_links);
  if (shown < picture.inputs) key += fmt::format(" The first {} inputs are shown.", shown);
  const bool is_narrow = picture.width != 0;
  const auto lines = is_narrow ? wrapped(key, picture.width - 8, 12) : std::vector{key};
  const Frame frame = is_narrow ? narrow_frame(picture, lines.size()) : Frame{};
  Svg svg(
      frame.width, frame.top + panel_pitch * static_cast<double>(shown) - 30,
      fmt::format("Longest {}{}{} subsequence: {} value{}", shown > 1 ? "common " : "",
                  picture.weak ? "weakly " : "", picture.decreasing ? "decreasing" : "increasing",
                  length, length == 1 ? "" : "s"),
      tooltips);
  for (double y = 49; const std::string_view line : lines) {
    svg.text(is_narrow ? 4 : 20, y, line, {.most = line.size()});
    y += 15;
  }

  std::vector<Panel> panels;
  for (std::size_t s = 0; s < shown; ++s)
    panels.emplace_back(picture.series[s], s, frame).draw(svg);
  Path links;
  visit_evenly(shown > 1 ? given : 0, most_links, [&](std::size_t t) {
    for (std::size_t s = 0; s < shown; ++s) {
      const auto [x, y] = panels[s].mark(t);
      s == 0 ? links.move(x, y) : links.line(x, y);
    }
  });
  svg.stroke(links, colour::kept, 0.8, length > 30 ? 0.25 : 0.45);
  for (std::size_t s = 0; s < shown; ++s) {
    Path rise;
    Path marks;
    const Series& series = picture.series[s];
    visit_evenly(given, most_marks, [&](std::size_t t) {
      const auto [x, y] = panels[s].mark(t);
      rise.line(x, y);
      marks.dot(x, y);
      svg.tooltip(x, y, [&] { return series.describe(series.chosen[t].index) + ", chosen"; });
    });
    svg.stroke(rise, colour::kept, 1.4);
    svg.stroke(marks, colour::kept, length > 60 ? 4 : 7);
  }
  return std::move(svg).finish();
}

}  // namespace lcis::plot
