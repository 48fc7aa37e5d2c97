// Round places to mark on an axis, and their labels.
#pragma once

#include <string>
#include <vector>

namespace lcis::plot {

/// What an axis counts. Dates and durations are in seconds, and dates are from 1970 in UTC.
enum class Scale { number, whole, date, duration };

struct Tick {
  double at;
  std::string label;
};

/// 1, 2 or 5 times a power of ten, and at most `most`.
double round_below(double most);

/// At most `most` of them, from `low` to `high`, which is greater.
std::vector<Tick> ticks_between(double low, double high, Scale scale, int most);

}  // namespace lcis::plot
