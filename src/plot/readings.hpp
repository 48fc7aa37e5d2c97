// The picture of a cleaned column or of meters: a panel for each group, with its bad rows marked.
#pragma once

#include "plot/axis.hpp"
#include "plot/svg.hpp"

#include <functional>

namespace lcis::plot {

/// Only so many groups get a panel.
inline constexpr std::size_t most_panels = 6;

struct Reading {
  double position, value;
  std::size_t row;
  bool dropped = false, restarts = false;
  int event = -1;  ///< Where a meter restarts: 0 for a reset, 1 for a wrap and 2 for a step.
};

/// A meter's use between two positions.
struct UseBar {
  double start, end, use = 0;
  bool is_covered = true;  ///< By readings.
  std::string words{};
};

struct GroupPanel {
  std::string name;
  std::vector<Reading> rows{};                         ///< In order of position.
  bool mostly_dropped = false;                         ///< Then the scale takes in every row.
  std::function<std::string(std::size_t)> describe{};  ///< Gives words for what a row holds.
  std::string period{};                                ///< What the bars show.
  std::vector<UseBar> bars{};
};

struct Readings {
  std::string title, position_name, value_name;
  Scale positions = Scale::number, values = Scale::number;
  std::vector<GroupPanel> panels{};
  std::function<std::string(std::size_t)> locate{};  ///< Gives words such as "line 17" for a row.
  bool shows_meters = false;
  double width = 0;  ///< In pixels, if it is for a narrow screen.
};

/// As SVG.
std::string draw(const Readings& picture, Tooltips* tooltips = nullptr);

}  // namespace lcis::plot
