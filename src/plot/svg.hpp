// The little of SVG that the plots use.
#pragma once

#include <fmt/format.h>

#include <array>
#include <cstdint>
#include <string>
#include <vector>

namespace lcis::plot {

namespace colour {  // Told apart with any kind of colour blindness.
inline constexpr std::string_view kept = "#0b62a8";
inline constexpr std::string_view dropped = "#e8821e";
inline constexpr std::string_view data = "#a9b1ba";
inline constexpr std::string_view ink = "#22272e";
inline constexpr std::string_view faint = "#5f6871";
}  // namespace colour

class Path {
 public:
  void move(double x, double y) {
    fmt::format_to(std::back_inserter(steps_), "M{:.1f} {:.1f}", x, y);
    at_ = {x, y};
  }
  /// Moves there if the path is new.
  void line(double x, double y) {
    fmt::format_to(std::back_inserter(steps_), "{}{:.1f} {:.1f}", steps_.empty() ? 'M' : 'L', x, y);
    at_ = {x, y};
  }
  /// An S that leaves and arrives upright.
  void bend(double x, double y) {
    fmt::format_to(std::back_inserter(steps_), "C{0:.1f} {1:.1f} {2:.1f} {1:.1f} {2:.1f} {3:.1f}",
                   at_[0], (at_[1] + y) / 2, x, y);
    at_ = {x, y};
  }
  /// An arch to a point at the same height, which rises so far above it.
  void arch(double x, double rise) {
    fmt::format_to(std::back_inserter(steps_), "C{0:.1f} {1:.1f} {2:.1f} {1:.1f} {2:.1f} {3:.1f}",
                   at_[0], at_[1] - rise * 4 / 3, x, at_[1]);
    at_[0] = x;
  }
  void box(double x0, double y0, double x1, double y1) {
    fmt::format_to(std::back_inserter(steps_), "M{0:.1f} {1:.1f}H{2:.1f}V{3:.1f}H{0:.1f}z", x0, y0,
                   x1, y1);
  }
  /// A round dot as wide as the stroke.
  void dot(double x, double y) {
    move(x, y);
    steps_ += "h0";
  }
  void add(const Path& other) { steps_ += other.steps_; }
  [[nodiscard]] const std::string& steps() const { return steps_; }

 private:
  std::string steps_;
  std::array<double, 2> at_{};
};

/// Words for a mark of a picture, to be shown when a reader points at it.
struct Tooltip {
  double x, y;
  std::string words;
  std::string outline{};  ///< The steps of a path, if it is more than a dot.
  bool is_fault = false;  ///< A reader who steps from fault to fault stops at it.
};
/// A function that draws adds to these, unless it is given null.
using Tooltips = std::vector<Tooltip>;

class Svg {
 public:
  struct Style {
    std::string_view colour = colour::faint;
    int size = 12;
    std::string_view anchor = "start";
    std::size_t most = 110;  ///< Bytes, past which the text is cut short.
    int turn = 0;            ///< Degrees, clockwise.
    bool halo = false;       ///< White round it, to be read over a drawing.
  };

  /// In a narrow picture the title is smaller, and may take two lines in the same room.
  Svg(double width, double height, std::string_view title, Tooltips* tooltips);

  void stroke(const Path& path, std::string_view colour, double width, double opacity = 1);
  void fill(const Path& path, std::string_view colour, double opacity);
  /// Users' text is safe here.
  void text(double x, double y, std::string_view words, const Style& style);
  /// Calls words() only if tooltips are wanted.
  template <class Words>
  void tooltip(double x, double y, Words words, const Path& outline = {}) {
    if (tooltips_ != nullptr) tooltips_->push_back({x, y, words(), outline.steps()});
  }
  /// The same for a mark of something that went wrong.
  template <class Words>
  void fault(double x, double y, Words words, const Path& outline = {}) {
    if (tooltips_ != nullptr) tooltips_->push_back({x, y, words(), outline.steps(), true});
  }
  std::string finish() &&;

 private:
  std::string body_;
  Tooltips* tooltips_;
};

/// An input's label, without the folders before its file's name.
inline std::string without_folders(const std::string& label) {
  return label.substr(label.find_last_of("/\\", label.rfind('.')) + 1);
}

/// number · times / over, which holds where the product is too large for std::size_t.
inline std::size_t scaled(std::uint64_t number, std::uint64_t times, std::uint64_t over) {
  return static_cast<std::size_t>(number * times / over);
}

/// Calls visit(t) for at most `most` evenly spaced t below `count`, the first and last included.
template <class Visit>
void visit_evenly(std::size_t count, std::size_t most, Visit visit) {
  const std::size_t shown = std::min(count, most);
  for (std::size_t i = 0; i < shown; ++i) visit(shown == 1 ? 0 : scaled(i, count - 1, shown - 1));
}

}  // namespace lcis::plot
