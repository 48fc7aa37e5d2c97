// The picture of a cleaned column: a panel for each group, with its dropped rows marked.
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
};

struct GroupPanel {
  std::string name;
  std::vector<Reading> rows{};  ///< In order of position.
};

struct Readings {
  std::string title, position_name, value_name;
  Scale positions = Scale::number, values = Scale::number;
  std::vector<GroupPanel> panels{};
  /// These give words for a row: where it stands, such as "line 17", and what it holds.
  std::function<std::string(std::size_t)> locate{}, describe{};
};

/// As SVG.
std::string draw(const Readings& picture, Tooltips* tooltips = nullptr);

}  // namespace lcis::plot
