// Round places to mark on an axis, and their labels.
#pragma once

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

namespace lcis::plot {

/// What an axis counts. Dates and durations are in seconds, and dates are from 1970 in UTC.
enum class Scale { number, whole, date, duration };

/// A stretch of values, laid along a stretch of the picture. An infinity does not widen it, and is
/// drawn at its edge.
struct Extent {
  double low = HUGE_VAL, high = -HUGE_VAL, from = 0, to = 0;

  void take(double value) {
    if (std::abs(value) > 1e300) return;
    low = std::min(low, value);
    high = std::max(high, value);
  }
  /// Adds a margin, and some room if there is only one value or none.
  void widen(double fraction) {
    if (low > high) low = high = 0;
    const double margin =
        high > low ? (high - low) * fraction : std::max(1.0, std::abs(low) * 1e-9);
    low -= margin;
    high += margin;
  }
  [[nodiscard]] double at(double value) const {
    return from + (to - from) * ((std::clamp(value, low, high) - low) / (high - low));
  }
};

struct Tick {
  double at;
  std::string label;
};

/// 1, 2 or 5 times a power of ten, and at most `most`.
double round_below(double most);

/// At most `most` of them, from `low` to `high`, which is greater.
std::vector<Tick> ticks_between(double low, double high, Scale scale, int most);

}  // namespace lcis::plot
