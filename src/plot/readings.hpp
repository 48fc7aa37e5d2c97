// The picture of a cleaned column: a panel for each group, with its dropped rows marked.
#pragma once

#include "plot/axis.hpp"

namespace lcis::plot {

/// Only so many groups get a panel.
inline constexpr std::size_t most_panels = 6;

struct Reading {
  double position, value;
  std::uint64_t line;
  bool dropped = false, restarts = false;
};

struct GroupPanel {
  std::string name;
  std::vector<Reading> rows{};  ///< In order of position. At least one is kept.
};

struct Readings {
  std::string title, position_name, value_name;
  Scale positions = Scale::number, values = Scale::number;
  std::vector<GroupPanel> panels{};
};

/// As SVG.
std::string draw(const Readings& picture);

}  // namespace lcis::plot
