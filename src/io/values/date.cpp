#include "io/values/date.hpp"

#include <algorithm>
#include <chrono>
#include <vector>

#include "io/text/strings.hpp"
#include "io/values/number.hpp"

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
  bool has_time = false, has_zone = false;
  int hour = 0, minute = 0, second = 0;
  std::string fraction;  // Its digits.
  // Minutes ahead of UTC. A zone's name counts only where there is no offset.
  std::optional<int> offset;
  int named_offset = 0;

  [[nodiscard]] int minutes_ahead() const { return offset.value_or(named_offset); }
};

template <std::size_t count>
int number_of_name(std::string_view word, const std::array<std::string_view, count>& names) {
  const auto name = std::ranges::find_if(names, [&](auto n) { return n.starts_with(word); });
  return word.size() < 3 || name == names.end() ? 0 : static_cast<int>(name - names.begin()) + 1;
}

/// Minutes ahead of UTC. The American names mean what they do in e-mail (RFC 5322), but for CST.
std::optional<int> zone_named(std::string_view word) {
  static constexpr std::array<std::pair<std::string_view, int>, 35> zones{
      {{"z", 0},       {"ut", 0},      {"utc", 0},    {"gmt", 0},    {"wet", 0},    {"west", 60},
       {"cet", 60},    {"cest", 120},  {"eet", 120},  {"eest", 180}, {"msk", 180},  {"sast", 120},
       {"hkt", 480},   {"sgt", 480},   {"awst", 480}, {"jst", 540},  {"kst", 540},  {"acst", 570},
       {"acdt", 630},  {"aest", 600},  {"aedt", 660}, {"nzst", 720}, {"nzdt", 780}, {"edt", -240},
       {"est", -300},  {"cdt", -300},  {"mdt", -360}, {"mst", -420}, {"pdt", -420}, {"pst", -480},
       {"akdt", -480}, {"akst", -540}, {"hst", -600}, {"mez", 60},   {"mesz", 120}}};
  for (const auto& [name, minutes] : zones) {
    if (name == word) return minutes;
  }
  return std::nullopt;
}

class Scanner {
 public:
  explicit Scanner(std::string_view text) : folded_(fold(text)), rest_(folded_) {}

  std::optional<Pieces> scan() {
    while (!rest_.empty()) {
      const bool fine = is_digit(rest_[0])    ? number_or_time()
                        : is_letter(rest_[0]) ? word()
                        : at_late_zone()      ? zone()
                                              : take_any(" -/.,[]") != 0 || take("\u202F");
      if (!fine) return std::nullopt;
    }
    return pieces_;
  }

  /// The numbers are then the year, the month and the day, or with %j the day of the year in the
  /// place of the day and no digits for the month.
  std::optional<Pieces> scan(std::string_view format) {
    pieces_.numbers = {{2000, 4}, {1, 2}, {1, 2}};
    return follow(format) && rest_.empty() ? std::optional(pieces_) : std::nullopt;
  }

 private:
  bool follow(std::string_view format) {
    while (!format.empty()) {
      const std::string_view literal = format.substr(0, format.find_first_of("% \t"));
      format.remove_prefix(literal.size());
      if (!take(fold(literal))) return false;
      if (format.empty()) break;
      const bool is_directive = format[0] == '%' && format.size() > 1;
      if (!directive(is_directive ? format[1] : 'n')) return false;
      format.remove_prefix(is_directive ? 2 : 1);
    }
    return true;
  }

  bool directive(char letter) {
    const auto number = [&](Part& part, int most) {
      take(" ");
      part = digits(most > 999 ? 4 : most > 99 ? 3 : 2);
      return part.digits > 0 && part.value <= most;
    };
    Part part;
    switch (letter) {
      case 'Y':
        return number(pieces_.numbers[0], 9999) && pieces_.numbers[0].digits == 4;
      case 'y':
        return number(pieces_.numbers[0], 99) && pieces_.numbers[0].digits == 2;
      case 'm':
        return number(pieces_.numbers[1], 12);
      case 'd':
      case 'e':
        return number(pieces_.numbers[2], 31);
      case 'j':
        pieces_.numbers[1].digits = 0;
        return number(pieces_.numbers[2], 366);
      case 'H':
      case 'I':
        if (!number(part, letter == 'H' ? 23 : 12)) return false;
        pieces_.hour += letter == 'H' ? part.value : part.value % 12;
        return true;
      case 'M':
      case 'S':
        if (!number(part, letter == 'M' ? 59 : 60)) return false;
        (letter == 'M' ? pieces_.minute : pieces_.second) = part.value;
        return true;
      case 'f':
        take_fraction();
        return !pieces_.fraction.empty();
      case 'p':
        if (take("am")) return true;
        pieces_.hour += pieces_.hour < 12 ? 12 : 0;
        return take("pm");
      case 'b':
      case 'B':
      case 'h':
        return (pieces_.numbers[1].value = take_name(month_names)) != 0;
      case 'a':
      case 'A':
        return take_name(day_names) != 0;
      case 'z':
      case 'Z':
        if (pieces_.offset) return take_zone_name();
        pieces_.has_zone = false;
        return zone() && pieces_.has_zone;
      case 'F':
        return follow("%Y-%m-%d");
      case 'D':
        return follow("%m/%d/%y");
      case 'T':
        return follow("%H:%M:%S");
      case 'R':
        return follow("%H:%M");
      case '%':
        return take("%");
      default:  // Any spaces.
        rest_ = trim(rest_);
        return true;
    }
  }

  /// A whole name or its first three letters. Gives its number from 1, or 0.
  template <std::size_t count>
  int take_name(const std::array<std::string_view, count>& names) {
    for (int number = 1; const std::string_view name : names) {
      if (take(name) || take(name.substr(0, 3))) return number;
      ++number;
    }
    return 0;
  }

  [[nodiscard]] std::string_view next_word() const {
    return {rest_.begin(), std::ranges::find_if_not(rest_, is_letter)};
  }

  /// Git writes the zone after the year, which follows the time.
  [[nodiscard]] bool at_late_zone() const {
    return pieces_.has_time && !pieces_.has_zone && rest_.size() == 6 && rest_[0] == ' ' &&
           starts_with_any(rest_.substr(1), "+-");
  }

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

  void take_fraction() {
    while (at_digit()) pieces_.fraction += take_any("0123456789");
  }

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
    // Web servers write 03/Feb/2025:09:15:02, and cameras 2025:07:04 10:00:00.
    if (part.digits == 4 && take(":") && pieces_.numbers.size() == 1) {
      pieces_.numbers.push_back(digits(2));
      if (!take(":")) return false;
      pieces_.numbers.push_back(digits(2));
    }
    return part.digits != 3 && part.digits <= 4;
  }

  bool time(int hour, bool colons) {
    const Part minute = digits(2);
    Part second{0, 2};
    if (colons ? take(":") : at_digit()) {
      second = digits(2);
      if (take_any(".,") != 0) take_fraction();
    }
    if (pieces_.has_time || at_digit() || minute.digits != 2 || second.digits != 2 ||
        minute.value > 59 || second.value > 60) {
      return false;
    }
    pieces_.has_time = true;
    pieces_.hour = hour;
    pieces_.minute = minute.value;
    pieces_.second = second.value;
    if (hour > 24 || (hour == 24 && minute.value + second.value > 0)) return false;
    while (take(" ") || take("\u202F")) {
    }
    const bool afternoon = take("pm") || take("p.m.");
    if (afternoon || take("am") || take("a.m.")) {
      if (hour < 1 || hour > 12) return false;
      pieces_.hour = hour % 12 + (afternoon ? 12 : 0);
    }
    return zone() && pass_zone_name();
  }

  bool zone() {
    take(" ");
    if (const auto minutes = zone_named(next_word())) {
      rest_.remove_prefix(next_word().size());
      pieces_.named_offset = *minutes;
      pieces_.has_zone = true;
      if (*minutes != 0) return true;
    }
    const char sign = take_any("+-");
    if (sign == 0) return true;
    pieces_.has_zone = true;
    const Part hours = digits(2);
    take(":");
    const Part minutes = digits(2);
    pieces_.offset = (sign == '-' ? -1 : 1) * (hours.value * 60 + minutes.value);
    return hours.digits > 0 && hours.value <= 14 && minutes.value <= 59 && !at_digit();
  }

  /// Takes a name such as CET or Europe/Oslo, or the "+03" that stands for one.
  bool take_zone_name() {
    const std::string_view name = rest_.substr(0, rest_.find_first_of(" ,)]"));
    rest_.remove_prefix(name.size());
    return !name.empty() && !is_digit(name[0]);
  }

  /// A name after the offset adds nothing: "+0100 CET", "+0100 (CET)" or "+01:00[Europe/Oslo]".
  bool pass_zone_name() {
    if (!pieces_.has_zone) return true;
    if ((rest_.starts_with(" (") && rest_.ends_with(')')) ||
        (rest_.starts_with('[') && rest_.ends_with(']')))
      rest_ = {};
    if (!pieces_.offset || !rest_.starts_with(' ')) return true;
    const std::string_view name = rest_.substr(1, rest_.find(' ', 1) - 1);
    if (name.size() > 1 && starts_with_any(name, "+-")) {
      const auto offset = pieces_.offset;
      return zone() && pieces_.offset == offset;
    }
    const bool is_name = name.size() > 1 && is_letter(name[0]) &&
                         (name.size() <= 5 || has(name, "/")) && !is_among(name, {"am", "pm"}) &&
                         number_of_name(name, month_names) == 0;
    return !is_name || (take(" ") && take_zone_name());
  }

  bool word() {
    constexpr std::array<std::string_view, 7> fillers{"t", "st", "nd", "rd", "th", "of", "at"};
    const std::string_view text = next_word();
    if (pieces_.has_time && !pieces_.has_zone && zone_named(text)) return zone();
    rest_.remove_prefix(text.size());
    if (const int month = number_of_name(text, month_names); month != 0) {
      return std::exchange(pieces_.named_month, month) == 0;
    }
    return number_of_name(text, day_names) != 0 ||
           std::ranges::find(fillers, text) != fillers.end();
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
      std::int64_t{pieces.hour} * 3600 + std::int64_t{pieces.minute - pieces.minutes_ahead()} * 60 +
      pieces.second;
  // The clock that counts seconds since 1970 has no room for a leap second. So that stands within
  // the last nanosecond before the next minute, which keeps every time in its order.
  if (pieces.second == 60) return with_fraction(seconds - 1, "9999999995" + pieces.fraction);
  return pieces.fraction.find_first_not_of('0') == std::string::npos
             ? Decimal::of(seconds, 0)
             : with_fraction(seconds, pieces.fraction);
}

}  // namespace

std::optional<std::int64_t> parse_plain_date(std::string_view text) {
  namespace chrono = std::chrono;
  constexpr std::string_view shape = "0000-00-00 00:00:00";
  if (text.size() > 16 && text.back() == 'Z') text.remove_suffix(1);
  if (text.size() != 10 && text.size() != 16 && text.size() != 19) return std::nullopt;
  std::array<int, 6> fields{};
  for (std::size_t at = 0, field = 0; at < text.size(); ++at) {
    if (shape[at] == '0' ? !is_digit(text[at])
                         : text[at] != shape[at] && (at != 10 || text[at] != 'T'))
      return std::nullopt;
    shape[at] == '0' ? void(fields[field] = fields[field] * 10 + (text[at] - '0')) : void(++field);
  }
  const auto [year, month, day, hour, minute, second] = fields;
  const auto date = chrono::year(year) / month / day;
  if (!date.ok() || hour > 23 || minute > 59 || second > 59) return std::nullopt;
  const std::int64_t days = chrono::sys_days(date).time_since_epoch().count();
  return ((days * 24 + hour) * 60 + minute) * 60 + second;
}

DateMeanings parse_date(std::string_view text) {
  if (text.size() > 120) return {};
  const auto pieces = Scanner(text).scan();
  if (!pieces) return {};
  const auto& n = pieces->numbers;
  const auto plain = [&](Part year, int month, Part day) {
    const auto seconds = instant(year, month, day, *pieces);
    return DateMeanings{{seconds, seconds, seconds},
                        year.digits == 2,
                        n.size() == 1 && n[0].digits < 4,
                        true,
                        pieces->minutes_ahead()};
  };
  const Part first_day{1, 1};
  if (const int month = pieces->named_month; month != 0) {
    if (n.size() == 1 && n[0].digits == 4) return plain(n[0], month, first_day);
    if (n.size() == 1 && pieces->has_time) return plain({2000, 4}, month, n[0]);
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
          n[2].digits != 4,
          false,
          false,
          pieces->minutes_ahead()};
}

DateMeanings parse_date(std::string_view text, std::string_view format) {
  std::optional<Decimal> seconds;
  int offset = 0;
  if (format == "%s") {
    seconds = parse_number(text, '.');
  } else if (auto pieces = Scanner(text).scan(format)) {
    const Part year = pieces->numbers[0];
    Part day = pieces->numbers[2];
    int month = pieces->numbers[1].value;
    if (pieces->numbers[1].digits == 0) {
      constexpr std::array lengths{31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30};
      for (const int usual : lengths) {
        const int length = usual == 28 && instant(year, 2, {29, 2}, *pieces) ? 29 : usual;
        if (day.value <= length) break;
        day.value -= length;
        ++month;
      }
    }
    seconds = instant(year, month, {day.value, 2}, *pieces);
    offset = pieces->minutes_ahead();
  }
  return {.seconds = {seconds, seconds, seconds}, .is_certain = true, .offset = offset};
}

std::string_view unknown_directive(std::string_view format) {
  if (format == "%s") return {};
  for (std::size_t at = 0; (at = format.find('%', at)) != std::string_view::npos; at += 2) {
    if (!starts_with_any(format.substr(at + 1), date_directives)) return format.substr(at, 2);
  }
  return {};
}

bool has_ambiguous_zone(std::string_view text) {
  return std::ranges::any_of(std::array{" CST", " IST", " BST", " AST", " SST", " GST"},
                             [&](auto name) { return text.find(name) != std::string_view::npos; });
}

}  // namespace lcis::io
