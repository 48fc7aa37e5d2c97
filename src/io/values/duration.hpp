// The spellings of durations.
#pragma once

#include "io/values/decimal.hpp"

namespace lcis::io {

/// The seconds in "9.58", "58:10" or "1:02:03.5", whose first part may be of any size; in
/// "2 days 03:00:00", as pandas and Python write it; or in "P2DT3H", as ISO 8601 does.
std::optional<Decimal> parse_duration(std::string_view text);

/// Whether a duration of minutes and seconds could as well be a time of day.
bool may_be_clock_time(std::string_view text);

/// A whole number plus a fraction that is not negative, given by its digits after the point.
Decimal with_fraction(std::int64_t whole, std::string_view fraction);

}  // namespace lcis::io
