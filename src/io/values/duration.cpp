#include "io/values/duration.hpp"

#include "io/text/strings.hpp"

namespace lcis::io {
namespace {

constexpr std::int64_t seconds_a_day = 86'400;

/// Takes the digits that the text starts with, if there are from 1 to `most`.
std::optional<std::int64_t> take_whole(std::string_view& text, std::size_t most) {
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  if (digits.empty() || digits.size() > most) return std::nullopt;
  text.remove_prefix(digits.size());
  std::int64_t number = 0;
  for (const char digit : digits) number = number * 10 + (digit - '0');
  return number;
}

/// Takes a decimal mark and the digits after it, if both are there, and gives the digits.
std::string_view take_fraction(std::string_view& text) {
  if (text.size() < 2 || !starts_with_any(text, ".,") || !is_digit(text[1])) return {};
  const std::string_view digits = text.substr(1, text.find_first_not_of("0123456789", 1) - 1);
  text.remove_prefix(digits.size() + 1);
  return digits;
}

/// "58:10", "1:02:03.5" or "9.58", with so many seconds added.
std::optional<Decimal> parse_clock(std::string_view text, std::int64_t more) {
  auto seconds = take_whole(text, 15);
  for (int parts = 1; seconds && skip(text, ":"); ++parts) {
    const std::size_t left = text.size();
    const auto part = take_whole(text, 2);
    if (!part || parts > 2 || left - text.size() != 2 || *part > 59) return std::nullopt;
    *seconds = *seconds * 60 + *part;
  }
  const std::string_view fraction = take_fraction(text);
  if (!seconds || !text.empty()) return std::nullopt;
  return with_fraction(*seconds + more, fraction);
}

/// "P1DT2H3M4.5S" or "P2W", after the P. Months and years have no one length, so they must be 0.
std::optional<Decimal> parse_iso(std::string_view text) {
  std::string_view units = "YMWD";  // Those that may still come.
  bool in_time = false;
  std::int64_t seconds = 0;
  std::string_view fraction;
  do {
    if (!in_time && skip(text, "T")) {
      in_time = true;
      units = "HMS";
    }
    const auto count = take_whole(text, 12);
    fraction = take_fraction(text);
    const std::size_t at = text.empty() ? std::string_view::npos : units.find(text[0]);
    if (!count || at == std::string_view::npos) return std::nullopt;
    const char unit = text[0];
    const bool is_calendar = unit == 'Y' || (unit == 'M' && !in_time);
    if ((is_calendar && *count != 0) || (!fraction.empty() && unit != 'S')) return std::nullopt;
    seconds += *count * (unit == 'W'   ? 7 * seconds_a_day
                         : unit == 'D' ? seconds_a_day
                         : unit == 'H' ? 3600
                         : unit == 'M' ? 60
                                       : 1);
    units.remove_prefix(at + 1);
    text.remove_prefix(1);
  } while (!text.empty());
  return with_fraction(seconds, fraction);
}

}  // namespace

Decimal with_fraction(std::int64_t whole, std::string_view fraction) {
  const auto places = static_cast<int>(fraction.size());
  std::string digits(fraction);
  const std::size_t last = digits.find_last_not_of('0');
  // Below 0, -5 + 0.25 is written -4.75.
  const bool borrows = whole < 0 && last != std::string::npos;
  for (std::size_t d = 0; borrows && d <= last; ++d)
    digits[d] = static_cast<char>('0' + (d == last ? 10 : 9) - (digits[d] - '0'));
  Decimal sum = Decimal::of(borrows ? whole + 1 : whole, -places);
  sum.negative = whole < 0;
  sum.digits += digits;
  sum.digits.erase(0, sum.digits.find_first_not_of('0'));
  return sum;
}

std::optional<Decimal> parse_duration(std::string_view text) {
  if (text.size() > 80) return std::nullopt;
  const bool negative = skip(text, "-");
  // In "-1 days +23:00:00" the sign is that of the days alone.
  std::string_view rest = text;
  if (const auto days = take_whole(rest, 12); days && skip(rest, " day")) {
    skip(rest, "s");
    const std::int64_t seconds = (negative ? -*days : *days) * seconds_a_day;
    if (rest.empty()) return Decimal::of(seconds, 0);
    skip(rest, ",");
    if (!skip(rest, " ") || std::ranges::count(rest, ':') != 2) return std::nullopt;
    skip(rest, "+");
    return parse_clock(rest, seconds);
  }
  auto duration = skip(text, "P") ? parse_iso(text) : parse_clock(text, 0);
  if (duration) duration->negative = negative && !duration->digits.empty();
  return duration;
}

bool may_be_clock_time(std::string_view text) {
  const auto hours = take_whole(text, 2);
  return hours && *hours <= 24 && text.size() == 3 && text[0] == ':';
}

}  // namespace lcis::io
