// One list's sequences, laid end to end along a line of the picture.
#pragma once

#include <cmath>
#include <map>

#include "plot/axis.hpp"
#include "plot/items.hpp"

namespace lcis::plot {

class Ruler {
 public:
  struct Sequence {
    std::string name;
    double low = HUGE_VAL, high = -HUGE_VAL;  ///< In the list's own coordinates.
    double from = 0, to = 0;                  ///< Along the line, from 0 to 1.
  };

  /// Sequences stand in the order of their names, or across from their items on the `guide`.
  Ruler(const Items& picture, std::size_t list, const Ruler* guide);

  /// From 0 to 1.
  [[nodiscard]] double at(std::size_t row) const;
  /// A round distance, as its part of the line and in words.
  [[nodiscard]] std::pair<double, std::string> scale() const;

  std::vector<Sequence> sequences;

 private:
  const ItemList& own_;
  std::size_t list_;
  std::map<std::size_t, std::size_t>
      numbers_;      // In `sequences`, for each of the list's own that is used.
  double unit_ = 1;  // The part of the line that a step of 1 takes.
};

}  // namespace lcis::plot
