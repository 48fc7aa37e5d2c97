// The picture of a subsequence: a panel for each input, with the chosen values marked and linked.
#pragma once

#include <functional>
#include <vector>

#include "plot/svg.hpp"

namespace lcis::plot {

/// Only so many inputs get a panel.
inline constexpr std::size_t most_series = 16;

/// Only so many of the chosen values are marked.
inline constexpr std::size_t most_marks = 600;

/// The width of a panel.
inline constexpr std::size_t series_pixels = 860;

struct Mark {
  std::size_t index;
  double height;  ///< In any unit.
};

struct Series {
  std::string name;
  std::size_t size = 0;
  std::vector<Mark> outline{};  ///< The lowest and the highest value under each pixel.
  std::vector<Mark> chosen{};   ///< The chosen values, or the same ones of them in every series.
  std::string lowest{}, highest{};  ///< How its extremes are spelled.
  /// For each value, if its index is not to stand under it.
  std::vector<std::string_view> labels{};
  /// The labels as numbers that never fall. Without them the values are evenly spaced.
  std::vector<double> times{};
  std::function<std::string(std::size_t)> describe{};  ///< A value, for its tooltip.
};

struct Subsequence {
  bool weak = false, decreasing = false;
  std::size_t length = 0, inputs = 0;
  std::vector<Series> series{};  ///< Of the first inputs.
  std::string axis = "index";    ///< What the labels are.
  double width = 0;              ///< In pixels, if it is for a narrow screen.
};

/// As SVG.
std::string draw(const Subsequence& picture, Tooltips* tooltips = nullptr);

}  // namespace lcis::plot
