// One list's sequences, laid end to end along a line of the picture.
#pragma once

#include <map>

#include "plot/items.hpp"

namespace lcis::cli {

/// 1, 2 or 5 times a power of ten, and at most `most`.
double round_below(double most);

class Ruler {
 public:
  struct Sequence {
    std::string name;
    double low = HUGE_VAL, high = -HUGE_VAL;  ///< In the list's own coordinates.
    double from = 0, to = 0;                  ///< Along the line, from 0 to 1.
  };

  /// Sequences stand in the order of their names, or across from their items on the `guide`.
  Ruler(const Lists& lists, std::size_t list, const Drawing& drawing, const Ruler* guide);

  /// From 0 to 1.
  [[nodiscard]] double at(std::size_t row) const;
  /// A round distance, as its part of the line and in words.
  [[nodiscard]] std::pair<double, std::string> scale() const;

  std::vector<Sequence> sequences;

 private:
  using Key = std::pair<io::Key, io::Key>;
  [[nodiscard]] Key key_of(std::size_t row) const;

  const Lists& lists_;
  std::size_t list_;
  std::map<Key, std::size_t> numbers_;
  double unit_ = 1;  // The part of the line that a step of 1 takes.
};

}  // namespace lcis::cli
