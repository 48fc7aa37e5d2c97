// Numbers such as -999, which loggers and archives write for "no value".
#pragma once

#include <cmath>

#include "io/notes.hpp"
#include "io/values/decimal.hpp"

namespace lcis::io {

/// Whether it is nines, or the end of a machine's range.
bool is_sentinel(const Decimal& number);

/// Doubts a sentinel that lies further from the other values than they do from each other. The
/// numbers have `size`, `approximately` and `[]`, as Numbers has, and line_of(i) gives a line.
template <class AnyNumbers, class LineOf>
void doubt_sentinels(const AnyNumbers& numbers, LineOf line_of, Notes& notes) {
  std::array<std::size_t, 2> ends{};
  std::array extreme{HUGE_VAL, -HUGE_VAL};
  for (std::size_t i = 0, size = numbers.size(); i < size; ++i) {
    const double value = numbers.approximately(i);
    if (value < extreme[0]) std::tie(extreme[0], ends[0]) = std::pair(value, i);
    if (value > extreme[1]) std::tie(extreme[1], ends[1]) = std::pair(value, i);
  }
  if (extreme[0] >= extreme[1]) return;
  const std::array suspect{is_sentinel(numbers[ends[0]]), is_sentinel(numbers[ends[1]])};
  // The other values' range only grows, so the search ends once it comes near each suspect.
  double low = HUGE_VAL;
  double high = -HUGE_VAL;
  std::array<bool, 2> apart = suspect;
  for (std::size_t i = 0; i < numbers.size() && (apart[0] || apart[1]); ++i) {
    const double value = numbers.approximately(i);
    if (std::isnan(value) || (suspect[0] && value == extreme[0]) ||
        (suspect[1] && value == extreme[1]))
      continue;
    low = std::min(low, value);
    high = std::max(high, value);
    // A code below zero stands out among values that never are, however they spread.
    apart = {suspect[0] && (low - extreme[0] > std::max(high - low, std::abs(extreme[0]) / 2) / 2 ||
                            (low >= 0 && extreme[0] < 0)),
             suspect[1] && extreme[1] - high > std::max(high - low, std::abs(extreme[1]) / 4)};
  }
  for (std::size_t e = 0; e < 2; ++e) {
    if (!apart[e] || low > high) continue;
    const std::string text = numbers[ends[e]].text();
    notes.doubt(phrase("read {} {} as a value; if it marks a missing one, use {}", text,
                       notes.where(line_of(ends[e])), option("missing", text)));
  }
}

}  // namespace lcis::io
