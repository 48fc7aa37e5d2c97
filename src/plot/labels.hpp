// Names along a line of a picture: short, in their natural order, and never on top of each other.
#pragma once

#include <span>

#include "plot/svg.hpp"

namespace lcis::plot {

inline constexpr int label_size = 11;

/// In pixels, for the widest of the usual sans-serif fonts.
double text_width(std::string_view text, double size = label_size);
/// The text, which ends in three points if it had to be cut to a width.
std::string cut_to(std::string_view text, double width, double size = label_size);
/// Lines of at most a width, broken after spaces and punctuation where that can be done. The last
/// line that is allowed is cut.
std::vector<std::string> wrapped(std::string_view text, double width, double size = label_size,
                                 std::size_t most_lines = SIZE_MAX);

/// Keys by which chr2 sorts before chr10, and VIII before IX.
std::vector<std::string> natural_keys(std::span<const std::string> names);
/// Takes off a start or an ending that most names share, if they can still be told apart.
void drop_shared_part(std::vector<std::string>& names, bool from_start);

struct Label {
  std::string text;
  double from, to;          ///< What it names, along the line.
  double at = 0;            ///< Where its middle stands.
  bool lies_along = false;  ///< Otherwise it stands across the line.
};

struct PlacedLabels {
  std::vector<Label> shown;
  std::vector<std::string> left_over;  ///< If some have no room, all the names in their order.
  double depth = 0;                    ///< The length of the longest that stands across.
};

/// The labels come in their order. One lies along the line if it may, and if it fits what it names.
PlacedLabels place_labels(std::vector<Label> labels, double start, double end, bool may_lie_along);

/// Draws the labels of a level line that stand across it, above it or below, with a stroke to each
/// that had to move.
void draw_turned_labels(Svg& svg, const PlacedLabels& labels, double y, bool are_above);

}  // namespace lcis::plot
