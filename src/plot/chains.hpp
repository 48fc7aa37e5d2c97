// What the dots and the ribbons of chains share.
#pragma once

#include "plot/ruler.hpp"

namespace lcis::plot {

/// Text of 11 pixels is 8 points high where this fills the width of a journal's page.
inline constexpr double page_width = 720;

/// Told apart with any kind of colour blindness.
inline constexpr std::array<std::string_view, 8> palette{
    "#0b62a8", "#e8821e", "#1b9e77", "#cc79a7", "#56b4e9", "#801650", "#d4b106", "#332288"};

std::string draw_dots(const Items& items, std::size_t lists, Tooltips* tooltips);
std::string draw_ribbons(const Items& items, std::vector<Ruler> rulers, Tooltips* tooltips);

/// Whether the rulers show so few items that each can be drawn and named.
bool shows_few_genes(const Items& items, std::span<const Ruler> rulers);

/// An item in two lists, such as "a (chr1) and b (LG2)".
std::string describe_item(const Items& items, const ItemRows& rows,
                          std::array<std::size_t, 2> lists, std::size_t t);

/// The sentences under a picture.
class Caption {
 public:
  Caption(const Items& items, std::span<const Ruler> rulers);

  void add(const std::string& sentence) { text_ += sentence + " "; }
  /// Lists the names of a line that had no room for them all.
  void add_names(const std::string& list, const PlacedLabels& labels);
  [[nodiscard]] double height() const;
  void draw(Svg& svg, double top) const;

  double width;

 private:
  std::string text_;
  std::vector<std::string> names_;
};

}  // namespace lcis::plot
