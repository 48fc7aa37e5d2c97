// The spellings of dates and times.
#pragma once

#include <array>

#include "io/values/duration.hpp"

namespace lcis::io {

enum class DateOrder { unknown, day_first, month_first, year_first };

inline constexpr std::array<std::string_view, 12> month_names{
    "january", "february", "march",     "april",   "may",      "june",
    "july",    "august",   "september", "october", "november", "december"};
inline constexpr std::array<std::string_view, 7> day_names{
    "monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"};

/// What a text means under each order. A spelling that leaves no doubt means the same under all.
struct DateMeanings {
  /// Seconds since 1970 in UTC, by DateOrder less one. None where that order gives no real date.
  std::array<std::optional<Decimal>, 3> seconds{};
  bool short_year = false;  ///< Two digits, taken as 1969 to 2068.
  bool no_year = false;     ///< As in a system log. It is taken as 2000, which has every day.
  bool is_certain = false;  ///< The order does not matter.
  int offset = 0;           ///< Minutes by which the clock that wrote it is ahead of UTC.

  [[nodiscard]] const std::optional<Decimal>& under(DateOrder order) const {
    return seconds[static_cast<std::size_t>(order) - 1];
  }
  [[nodiscard]] bool any() const { return seconds[0] || seconds[1] || seconds[2]; }
};

DateMeanings parse_date(std::string_view text);
/// A short cut for 2025-06-01, and for that with " 08:00" or "T08:00:00" and perhaps a Z.
std::optional<std::int64_t> parse_plain_date(std::string_view text);
/// By a format as strptime takes it, in English. %f is a fraction of a second.
DateMeanings parse_date(std::string_view text, std::string_view format);
/// The letters of the directives that a format may have, besides %s alone.
inline constexpr std::string_view date_directives = "YymdejbBhaAHIMSfpzZFDTRnt%";
/// The first directive of a format that is not known, or nothing.
std::string_view unknown_directive(std::string_view format);
/// Whether the text names a zone such as CST, which is in America, China and Cuba.
bool has_ambiguous_zone(std::string_view text);

}  // namespace lcis::io
