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
    std::string name;                         ///< Without an ending that all of them share.
    double low = HUGE_VAL, high = -HUGE_VAL;  ///< In the list's coordinates.
    double from = 0, to = 0;                  ///< Along the line, from 0 to 1.
    bool turned = false;                      ///< It is drawn from its end to its start.
  };

  /// Sequences stand in the natural order of their names. With a `guide` they stand across from
  /// their items on it, and are turned round where most of those would cross.
  Ruler(const Items& picture, std::size_t list, const Ruler* guide);

  /// Its number among `sequences`.
  [[nodiscard]] std::size_t sequence_of(std::size_t row) const {
    return numbers_[drawn_.rows[row].sequence];
  }
  /// From 0 to 1.
  [[nodiscard]] double at(std::size_t row) const {
    return place_on(sequences[sequence_of(row)], drawn_.rows[row].coordinate);
  }
  /// About so many, with places from 0 to 1. Few sequences have the coordinates of the list, and
  /// many have the distance from the start of the line.
  [[nodiscard]] std::vector<Tick> ticks(int most) const;
  /// What the ticks count, if that is known.
  [[nodiscard]] std::string unit() const;
  /// A round distance, as its part of the line and in words.
  [[nodiscard]] std::pair<double, std::string> scale() const;

  std::vector<Sequence> sequences;  ///< In their order along the line.

 private:
  [[nodiscard]] double place_on(const Sequence& sequence, double coordinate) const {
    const double ahead = per_step_ * (coordinate - sequence.low);
    return drawn_.descending != sequence.turned ? sequence.to - ahead : sequence.from + ahead;
  }
  [[nodiscard]] double tick_unit() const {
    return !drawn_.counts_bases ? 1 : total_ < 2e5 ? 1e3 : 1e6;
  }
  void lay_out();

  const ItemList& drawn_;
  std::size_t list_;
  std::vector<std::size_t>
      numbers_;          // In `sequences`, for each of the list's sequences that is used.
  double total_ = 0;     // The sequences' lengths together.
  double per_step_ = 1;  // The part of the line that a step of 1 takes.
};

}  // namespace lcis::plot
