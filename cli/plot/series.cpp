#include "plot/series.hpp"

#include "io/text/strings.hpp"
#include "io/values/number.hpp"
#include "plot/svg.hpp"

namespace lcis::cli {
namespace {

constexpr double picture_width = 1000;
constexpr double left_edge = 110;
constexpr double right_edge = 970;
constexpr double first_top = 84;
constexpr double panel_height = 170;
constexpr double panel_pitch = 244;
constexpr std::size_t most_panels = 16;
constexpr std::size_t most_links = 120;
constexpr std::size_t most_marks = 600;

/// Labels as numbers, if all are numbers or dates and they never fall. Otherwise none.
std::vector<double> times_of(const io::Texts* labels) {
  // A date is tried with its day, its month and its year first.
  for (std::size_t reading = 0; labels != nullptr && reading < 4; ++reading) {
    std::vector<double> times;
    for (std::size_t i = 0; i < labels->size(); ++i) {
      const auto time = reading < 3 ? io::parse_date((*labels)[i]).seconds[reading]
                                    : io::guess_number((*labels)[i], 0);
      if (!time || (i > 0 && time->approximately() < times.back())) break;
      times.push_back(time->approximately());
    }
    if (times.size() == labels->size() && !times.empty() && times.front() < times.back())
      return times;
  }
  return {};
}

class Panel {
 public:
  Panel(const io::Input& input, io::KeySpan keys, std::size_t number)
      : column_(input.columns[0]),
        labels_(input.columns.size() > 1 ? &input.columns[1].texts : nullptr),
        times_(times_of(labels_)),
        keys_(keys),
        top_(first_top + panel_pitch * static_cast<double>(number)) {
    if (keys.empty()) return;
    const auto [low, high] = std::ranges::minmax_element(keys);
    low_ = static_cast<std::size_t>(low - keys.begin());
    high_ = static_cast<std::size_t>(high - keys.begin());
  }

  [[nodiscard]] double x(std::size_t i) const {
    if (!times_.empty())
      return left_edge +
             (right_edge - left_edge) * (times_[i] - times_[0]) / (times_.back() - times_[0]);
    return left_edge + (right_edge - left_edge) * (static_cast<double>(i) + 0.5) /
                           static_cast<double>(keys_.size());
  }
  [[nodiscard]] double y(std::size_t i) const {
    // Numbers too close for a double are spaced by their keys, as text is.
    const bool by_value = !column_.is_text() && value(high_) > value(low_);
    const auto height = [&](std::size_t at) {
      return by_value ? value(at) - value(low_)
                      : static_cast<double>(static_cast<std::uint64_t>(keys_[at]) -
                                            static_cast<std::uint64_t>(keys_[low_]));
    };
    const double part = height(high_) > 0 ? height(i) / height(high_) : 0.5;
    return top_ + panel_height * (1 - std::clamp(part, 0.0, 1.0));
  }

  void draw(Svg& svg, std::string_view label) const {
    const double bottom = top_ + panel_height;
    Path axes;
    axes.move(left_edge - 6, top_);
    axes.line(left_edge - 6, bottom + 6);
    axes.line(right_edge, bottom + 6);
    svg.stroke(axes, colour::faint, 1);
    svg.text(left_edge - 6, top_ - 12, label, {.colour = colour::ink, .size = 13});
    if (keys_.empty()) return;
    for (const std::size_t i : {low_, high_}) {
      svg.text(left_edge - 12, y(i) + 4, column_.text(i), {.anchor = "end", .most = 11});
    }
    labels_ != nullptr ? draw_labels(svg, bottom) : draw_indices(svg, bottom);
    draw_series(svg);
  }

 private:
  [[nodiscard]] double value(std::size_t i) const { return column_.numbers[i].approximately(); }

  void draw_indices(Svg& svg, double bottom) const {
    std::size_t tick = 1;
    for (int turn = 0; 10 * tick < keys_.size(); ++turn)
      tick = turn % 3 == 1 ? tick / 2 * 5 : tick * 2;
    for (std::size_t i = 0; i < keys_.size(); i += tick)
      svg.text(x(i), bottom + 22, std::to_string(i), {.anchor = "middle"});
  }

  /// The rows' own labels, as far apart as they need. A long run of dates is labelled by its years.
  void draw_labels(Svg& svg, double bottom) const {
    constexpr double year = 365.25 * 86400;
    const bool years =
        !times_.empty() && times_.back() - times_[0] > 4 * year && (*labels_)[0].find('-') == 4;
    Path ticks;
    double free = 0;
    for (std::size_t i = 0; i < keys_.size(); ++i) {
      const std::string_view label = (*labels_)[i].substr(0, years ? 4 : std::string_view::npos);
      const double half = 3.6 * static_cast<double>(std::min<std::size_t>(label.size(), 22));
      if (x(i) - half < free || x(i) + half > picture_width ||
          (years && (i == 0 || (*labels_)[i - 1].starts_with(label))))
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
        std::min(keys_.size(), static_cast<std::size_t>(right_edge - left_edge));
    Path series;
    Path dots;
    for (std::size_t pixel = 0; pixel < pixels; ++pixel) {
      const std::size_t begin = pixel * keys_.size() / pixels;
      const auto part = keys_.subspan(begin, (pixel + 1) * keys_.size() / pixels - begin);
      const auto [low, high] = std::ranges::minmax_element(part);
      for (const auto at : {std::min(low, high), std::max(low, high)}) {
        series.line(x(begin), y(begin + static_cast<std::size_t>(at - part.begin())));
        if (low == high) break;
      }
      if (keys_.size() <= 150) dots.dot(x(begin), y(begin));
    }
    svg.stroke(series, colour::data, 1.2);
    svg.stroke(dots, colour::data, 5);
  }

  const io::Column& column_;
  const io::Texts* labels_;
  std::vector<double> times_;
  io::KeySpan keys_;
  double top_;
  std::size_t low_ = 0, high_ = 0;
};

}  // namespace

std::string plot_subsequence(const Run& run, const io::ColumnKeys& keys, const Result& result) {
  const Options& options = run.arguments.options;
  const std::size_t shown = std::min(run.inputs.size(), most_panels);
  Svg svg(
      picture_width, first_top + panel_pitch * static_cast<double>(shown) - 30,
      fmt::format("Longest {}{}{} subsequence: {}", shown > 1 ? "common " : "",
                  options.weak ? "weakly " : "", options.decreasing ? "decreasing" : "increasing",
                  io::counted(result.size(), "value")));
  const auto& along = run.inputs[0].columns;
  std::string key = fmt::format("Values by {}, with the chosen ones in blue.",
                                along.size() == 1          ? "index"
                                : along[1].heading.empty() ? "label"
                                                           : along[1].heading);
  if (shown > 1 && result.size() > most_links)
    key += fmt::format(" {} of them, evenly spread, are linked.", most_links);
  if (shown < run.inputs.size()) key += fmt::format(" The first {} inputs are shown.", shown);
  svg.text(20, 49, key, {.most = key.size()});

  std::vector<Panel> panels;
  for (std::size_t s = 0; s < shown; ++s) panels.emplace_back(run.inputs[s], keys.spans()[s], s);
  for (std::size_t s = 0; s < shown; ++s) {
    const std::string& heading = run.inputs[s].columns[0].heading;
    const std::string label = run.label(s);
    const bool says_column = heading.empty() || label != run.inputs[s].name;
    panels[s].draw(svg, without_folders(label) + (says_column ? "" : ": " + heading));
  }
  Path links;
  spread(shown > 1 ? result.size() : 0, most_links, [&](std::size_t t) {
    links.move(panels[0].x(result.indices[0][t]), panels[0].y(result.indices[0][t]));
    for (std::size_t s = 1; s < shown; ++s)
      links.line(panels[s].x(result.indices[s][t]), panels[s].y(result.indices[s][t]));
  });
  svg.stroke(links, colour::kept, 0.8, result.size() > 30 ? 0.25 : 0.45);
  for (std::size_t s = 0; s < shown; ++s) {
    Path rise;
    Path marks;
    spread(result.size(), most_marks, [&](std::size_t t) {
      const std::size_t i = result.indices[s][t];
      rise.line(panels[s].x(i), panels[s].y(i));
      marks.dot(panels[s].x(i), panels[s].y(i));
    });
    svg.stroke(rise, colour::kept, 1.4);
    svg.stroke(marks, colour::kept, result.size() > 60 ? 4 : 7);
  }
  return std::move(svg).finish();
}

}  // namespace lcis::cli
