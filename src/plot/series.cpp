#include "plot/series.hpp"

#include <algorithm>

namespace lcis::plot {
namespace {

constexpr double picture_width = 1000;
constexpr double left_edge = 110;
constexpr double right_edge = 970;
constexpr double first_top = 84;
constexpr double panel_height = 170;
constexpr double panel_pitch = 244;
constexpr std::size_t most_links = 120;
constexpr std::size_t most_marks = 600;

class Panel {
 public:
  Panel(const Series& series, std::size_t number)
      : series_(series),
        labels_(series.labels),
        times_(series.times),
        heights_(series.heights),
        top_(first_top + panel_pitch * static_cast<double>(number)) {
    if (heights_.empty()) return;
    const auto [low, high] = std::ranges::minmax_element(heights_);
    low_ = static_cast<std::size_t>(low - heights_.begin());
    high_ = static_cast<std::size_t>(high - heights_.begin());
  }

  [[nodiscard]] double x(std::size_t i) const {
    if (!times_.empty())
      return left_edge +
             (right_edge - left_edge) * (times_[i] - times_[0]) / (times_.back() - times_[0]);
    return left_edge + (right_edge - left_edge) * (static_cast<double>(i) + 0.5) /
                           static_cast<double>(heights_.size());
  }
  [[nodiscard]] double y(std::size_t i) const {
    const double range = heights_[high_] - heights_[low_];
    const double part = range > 0 ? (heights_[i] - heights_[low_]) / range : 0.5;
    return top_ + panel_height * (1 - std::clamp(part, 0.0, 1.0));
  }

  void draw(Svg& svg) const {
    const double bottom = top_ + panel_height;
    Path axes;
    axes.move(left_edge - 6, top_);
    axes.line(left_edge - 6, bottom + 6);
    axes.line(right_edge, bottom + 6);
    svg.stroke(axes, colour::faint, 1);
    svg.text(left_edge - 6, top_ - 12, series_.name, {.colour = colour::ink, .size = 13});
    if (heights_.empty()) return;
    svg.text(left_edge - 12, y(low_) + 4, series_.lowest, {.anchor = "end", .most = 11});
    svg.text(left_edge - 12, y(high_) + 4, series_.highest, {.anchor = "end", .most = 11});
    labels_.empty() ? draw_indices(svg, bottom) : draw_labels(svg, bottom);
    draw_series(svg);
  }

 private:
  void draw_indices(Svg& svg, double bottom) const {
    std::size_t tick = 1;
    for (int turn = 0; 10 * tick < heights_.size(); ++turn)
      tick = turn % 3 == 1 ? tick / 2 * 5 : tick * 2;
    for (std::size_t i = 0; i < heights_.size(); i += tick)
      svg.text(x(i), bottom + 22, std::to_string(i), {.anchor = "middle"});
  }

  /// The rows' own labels, as far apart as they need. A long run of dates is labelled by its years.
  void draw_labels(Svg& svg, double bottom) const {
    constexpr double year = 365.25 * 86400;
    const bool years =
        !times_.empty() && times_.back() - times_[0] > 4 * year && labels_[0].find('-') == 4;
    Path ticks;
    double free = 0;
    for (std::size_t i = 0; i < heights_.size(); ++i) {
      const std::string_view label = labels_[i].substr(0, years ? 4 : std::string_view::npos);
      const double half = 3.6 * static_cast<double>(std::min<std::size_t>(label.size(), 22));
      if (x(i) - half < free || x(i) + half > picture_width ||
          (years && (i == 0 || labels_[i - 1].starts_with(label))))
        continue;
      free = x(i) + half + 36;
      ticks.move(x(i), bottom + 6);
      ticks.line(x(i), bottom + 10);
      svg.text(x(i), bottom + 24, label, {.anchor = "middle", .most = 20});
    }
    svg.stroke(ticks, colour::faint, 1);
  }

  /// A long series is drawn as the lowest and highest value under each pixel.
  void draw_series(Svg& svg) const {
    const std::size_t pixels =
        std::min(heights_.size(), static_cast<std::size_t>(right_edge - left_edge));
    Path series;
    Path dots;
    for (std::size_t pixel = 0; pixel < pixels; ++pixel) {
      const std::size_t begin = pixel * heights_.size() / pixels;
      const auto part = heights_.subspan(begin, (pixel + 1) * heights_.size() / pixels - begin);
      const auto [low, high] = std::ranges::minmax_element(part);
      for (const auto at : {std::min(low, high), std::max(low, high)}) {
        series.line(x(begin), y(begin + static_cast<std::size_t>(at - part.begin())));
        if (low == high) break;
      }
      if (heights_.size() <= 150) dots.dot(x(begin), y(begin));
    }
    svg.stroke(series, colour::data, 1.2);
    svg.stroke(dots, colour::data, 5);
  }

  const Series& series_;
  std::span<const std::string_view> labels_;
  std::span<const double> times_, heights_;
  double top_;
  std::size_t low_ = 0, high_ = 0;
};

}  // namespace

std::string draw(const Subsequence& picture) {
  const std::size_t shown = picture.series.size();
  const auto& chosen = picture.chosen;
  const std::size_t length = chosen[0].size();
  Svg svg(
      picture_width, first_top + panel_pitch * static_cast<double>(shown) - 30,
      fmt::format("Longest {}{}{} subsequence: {} value{}", shown > 1 ? "common " : "",
                  picture.weak ? "weakly " : "", picture.decreasing ? "decreasing" : "increasing",
                  length, length == 1 ? "" : "s"));
  std::string key = fmt::format("Values by {}, with the chosen ones in blue.", picture.axis);
  if (shown > 1 && length > most_links)
    key += fmt::format(" {} of them, evenly spread, are linked.", most_links);
  if (shown < chosen.size()) key += fmt::format(" The first {} inputs are shown.", shown);
  svg.text(20, 49, key, {.most = key.size()});

  std::vector<Panel> panels;
  for (std::size_t s = 0; s < shown; ++s) panels.emplace_back(picture.series[s], s).draw(svg);
  Path links;
  visit_evenly(shown > 1 ? length : 0, most_links, [&](std::size_t t) {
    links.move(panels[0].x(chosen[0][t]), panels[0].y(chosen[0][t]));
    for (std::size_t s = 1; s < shown; ++s)
      links.line(panels[s].x(chosen[s][t]), panels[s].y(chosen[s][t]));
  });
  svg.stroke(links, colour::kept, 0.8, length > 30 ? 0.25 : 0.45);
  for (std::size_t s = 0; s < shown; ++s) {
    Path rise;
    Path marks;
    visit_evenly(length, most_marks, [&](std::size_t t) {
      const std::size_t i = chosen[s][t];
      rise.line(panels[s].x(i), panels[s].y(i));
      marks.dot(panels[s].x(i), panels[s].y(i));
    });
    svg.stroke(rise, colour::kept, 1.4);
    svg.stroke(marks, colour::kept, length > 60 ? 4 : 7);
  }
  return std::move(svg).finish();
}

}  // namespace lcis::plot
