// The picture of a subsequence: a panel for each input, with the chosen values marked and linked.
#pragma once

#include <span>
#include <vector>

#include "plot/svg.hpp"

namespace lcis::plot {

/// Only so many inputs get a panel.
inline constexpr std::size_t most_series = 16;

struct Series {
  std::string name;
  std::vector<double> heights{};    ///< Of its values, in any unit.
  std::string lowest{}, highest{};  ///< How its extremes are spelled.
  /// For each value, if its index is not to stand under it.
  std::vector<std::string_view> labels{};
  /// The labels as numbers that never fall. Without them the values are evenly spaced.
  std::vector<double> times{};
};

struct Subsequence {
  bool weak = false, decreasing = false;
  std::span<const std::vector<std::size_t>> chosen;  ///< The indices in every input.
  std::vector<Series> series{};                      ///< Of the first inputs.
  std::string axis = "index";                        ///< What the labels are.
};

/// As SVG.
std::string draw(const Subsequence& picture);

}  // namespace lcis::plot
