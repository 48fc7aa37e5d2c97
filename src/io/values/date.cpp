#include "io/values/date.hpp"

#include <algorithm>
#include <chrono>
#include <vector>

#include "io/text/strings.hpp"

namespace lcis::io {
namespace {

struct Part {
  int value = 0;
  std::size_t digits = 0;
};

/// A date's pieces, before any order is assumed.
struct Pieces {
  std::vector<Part> numbers;
  int named_month = 0;
  bool has_time = false;
  int hour = 0;
  int seconds = 0;  // The rest of the time, less the zone's offset.
  Part fraction;
};

template <std::size_t count>
int number_of_name(std::string_view word, const std::array<std::string_view, count>& names) {
  const auto name = std::ranges::find_if(names, [&](auto n) { return n.starts_with(word); });
  return word.size() < 3 || name == names.end() ? 0 : static_cast<int>(name - names.begin()) + 1;
}

class Scanner {
 public:
  explicit Scanner(std::string_view text) : folded_(fold(text)), rest_(folded_) {}

  std::optional<Pieces> scan() {
    while (!rest_.empty()) {
      const bool fine = is_digit(rest_[0])    ? number_or_time()
                        : is_letter(rest_[0]) ? word()
                                              : take_any(" -/.,") != 0 || take("\u202F");
      if (!fine) return std::nullopt;
    }
    return pieces_;
  }

 private:
  bool take(std::string_view prefix) { return skip(rest_, prefix); }

  char take_any(std::string_view characters) {
    if (rest_.empty() || characters.find(rest_[0]) == std::string_view::npos) return 0;
    return std::exchange(rest_, rest_.substr(1))[0];
  }

  Part digits(std::size_t most) {
    Part part;
    for (; part.digits < most && !rest_.empty() && is_digit(rest_[0]); ++part.digits) {
      part.value = part.value * 10 + (take_any("0123456789") - '0');
    }
    return part;
  }

  [[nodiscard]] bool at_digit() const { return !rest_.empty() && is_digit(rest_[0]); }

  bool number_or_time() {
    const Part part = digits(8);
    if (part.digits <= 2 && take(":")) return time(part.value, true);
    if (part.digits == 8 && pieces_.numbers.empty()) {  // 20240131, and perhaps T235959.
      pieces_.numbers = {
          {part.value / 10'000, 4}, {part.value / 100 % 100, 2}, {part.value % 100, 2}};
      const bool packed = at_digit() || (rest_.find(':') == std::string_view::npos && take("t"));
      return !packed || time(digits(2).value, false);
    }
    pieces_.numbers.push_back(part);
    return part.digits != 3 && part.digits <= 4;
  }

  bool time(int hour, bool colons) {
    const Part minute = digits(2);
    Part second{0, 2};
    if (colons ? take(":") : at_digit()) {
      second = digits(2);
      if (take_any(".,") != 0) pieces_.fraction = digits(9);
    }
    if (pieces_.has_time || at_digit() || minute.digits != 2 || second.digits != 2 ||
        minute.value > 59 || second.value > 60) {
      return false;
    }
    pieces_.has_time = true;
    pieces_.hour = hour;
    pieces_.seconds = minute.value * 60 + second.value;
    if (hour > 24 || (hour == 24 && pieces_.seconds > 0)) return false;
    while (take(" ") || take("\u202F")) {
    }
    const bool afternoon = take("pm") || take("p.m.");
    if (afternoon || take("am") || take("a.m.")) {
      if (hour < 1 || hour > 12) return false;
      pieces_.hour = hour % 12 + (afternoon ? 12 : 0);
    }
    return zone();
  }

  bool zone() {
    take(" ");
    if (take("z")) return true;
    if (!take("utc")) take("gmt");
    const char sign = take_any("+-");
    if (sign == 0) return true;
    const Part hours = digits(2);
    take(":");
    const Part minutes = digits(2);
    pieces_.seconds -= (sign == '-' ? -60 : 60) * (hours.value * 60 + minutes.value);
    return hours.digits > 0 && hours.value <= 14 && minutes.value <= 59 && !at_digit();
  }

  bool word() {
    constexpr std::array<std::string_view, 12> months{
        "january", "february", "march",     "april",   "may",      "june",
        "july",    "august",   "september", "october", "november", "december"};
    constexpr std::array<std::string_view, 7> days{"monday", "tuesday",  "wednesday", "thursday",
                                                   "friday", "saturday", "sunday"};
    constexpr std::array<std::string_view, 7> fillers{"t", "st", "nd", "rd", "th", "of", "at"};
    const std::string_view text(rest_.begin(), std::ranges::find_if_not(rest_, is_letter));
    rest_.remove_prefix(text.size());
    if (const int month = number_of_name(text, months); month != 0) {
      return std::exchange(pieces_.named_month, month) == 0;
    }
    return number_of_name(text, days) != 0 || std::ranges::find(fillers, text) != fillers.end();
  }

  std::string folded_;
  std::string_view rest_;
  Pieces pieces_;
};

std::optional<Decimal> instant(Part year, int month, Part day, const Pieces& pieces) {
  namespace chrono = std::chrono;
  if (year.digits == 2) year.value += year.value < 69 ? 2000 : 1900;
  if (year.digits == 1 || month > 12 || day.digits > 2) return std::nullopt;
  const auto date = chrono::year(year.value) / month / day.value;
  if (!date.ok()) return std::nullopt;
  const std::int64_t seconds =
      chrono::sys_days(date).time_since_epoch().count() * std::int64_t{86'400} +
      std::int64_t{pieces.hour} * 3600 + pieces.seconds;
  if (pieces.fraction.value == 0) return Decimal::of(seconds, 0);
  // Nanoseconds over 10,000 years pass 64 bits, so the fraction is joined on as digits.
  const auto places = static_cast<int>(pieces.fraction.digits);
  const std::int64_t one = shifted(1, places).value_or(0);
  Decimal joined = Decimal::of(seconds < 0 ? seconds + 1 : seconds, -places);
  joined.negative = seconds < 0;
  joined.digits +=
      std::to_string(one + (seconds < 0 ? one - pieces.fraction.value : pieces.fraction.value))
          .substr(1);
  joined.digits.erase(0, joined.digits.find_first_not_of('0'));
  return joined;
}

}  // namespace

DateReadings parse_date(std::string_view text) {
  if (text.size() > 80) return {};
  const auto pieces = Scanner(text).scan();
  if (!pieces) return {};
  const auto& n = pieces->numbers;
  const auto plain = [&](Part year, int month, Part day) {
    const auto seconds = instant(year, month, day, *pieces);
    return DateReadings{{seconds, seconds, seconds}, year.digits == 2};
  };
  const Part first_day{1, 1};
  if (const int month = pieces->named_month; month != 0) {
    if (n.size() == 1 && n[0].digits == 4) return plain(n[0], month, first_day);
    if (n.size() != 2) return {};
    return n[0].digits == 4 ? plain(n[0], month, n[1]) : plain(n[1], month, n[0]);
  }
  if (n.size() == 1 && n[0].digits == 4 && !pieces->has_time) return plain(n[0], 1, first_day);
  if (n.size() == 2 && n[0].digits == 4) return plain(n[0], n[1].value, first_day);
  if (n.size() == 2 && n[1].digits == 4) return plain(n[1], n[0].value, first_day);
  if (n.size() != 3) return {};
  if (n[0].digits == 4) return plain(n[0], n[1].value, n[2]);
  return {{instant(n[2], n[1].value, n[0], *pieces), instant(n[2], n[0].value, n[1], *pieces),
           instant(n[0], n[1].value, n[2], *pieces)},
          n[2].digits != 4};
}

std::optional<Decimal> parse_duration(std::string_view text) {
  const bool negative = skip(text, "-");
  const std::size_t point = std::min(text.find_first_of(".,"), text.size());
  const std::string_view fraction = text.substr(std::min(point + 1, text.size()));
  if (point > 15 || (point < text.size() && (fraction.size() > 18 || !whole_number(fraction))))
    return std::nullopt;
  text = text.substr(0, point);
  std::size_t seconds = 0;
  for (int parts = 0;; ++parts) {
    const std::string_view digits = text.substr(0, text.find(':'));
    const auto part = whole_number(digits);
    if (!part || parts > 2 || (parts > 0 && (digits.size() != 2 || *part > 59)))
      return std::nullopt;
    seconds = seconds * 60 + *part;
    text.remove_prefix(digits.size());
    if (!skip(text, ":")) break;
  }
  Decimal duration{negative, std::to_string(seconds).append(fraction),
                   -static_cast<int>(fraction.size())};
  duration.digits.erase(0, duration.digits.find_first_not_of('0'));
  duration.negative = negative && !duration.digits.empty();
  return duration;
}

}  // namespace lcis::io
