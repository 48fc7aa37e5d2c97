#include "io/values/spelling.hpp"

#include <chrono>

#include "io/values/number.hpp"

namespace lcis::io {
namespace {

constexpr std::string_view decimal_digits = "0123456789";

/// The digits of a number's whole part, and so many of its fraction.
std::pair<std::string, std::string> digits_of(const Decimal& value, int places) {
  Decimal rounded = value.rounded_to(Decimal::of(1, -places));
  rounded.digits.append(static_cast<std::size_t>(std::max(rounded.exponent + places, 0)), '0');
  const auto fraction = static_cast<std::size_t>(places);
  const std::string all = fmt::format("{:0>{}}", rounded.digits, fraction + 1);
  return {all.substr(0, all.size() - fraction), all.substr(all.size() - fraction)};
}

std::string number_like(std::string_view model, const Decimal& old_value, const Decimal& value,
                        char point) {
  const std::size_t end = model.find_last_of(decimal_digits) + 1;
  std::size_t start = model.find_first_of(decimal_digits);
  if (start > 0 && has(model.substr(start - 1, 1), ".,")) --start;
  std::string_view whole = model.substr(start, end - start);
  if (has(whole, "eE") || (old_value.negative && !has(model.substr(0, start), "-"))) {
    std::string text = value.text();
    std::ranges::replace(text, '.', point);
    return model.starts_with('"') ? '"' + text + '"' : text;
  }
  const std::size_t mark = std::min(whole.rfind(point), whole.size());
  auto [digits, fraction] =
      digits_of(value, static_cast<int>(std::max<std::size_t>(whole.size() - mark, 1) - 1));
  if (!fraction.empty()) fraction.insert(0, 1, point);
  whole = whole.substr(0, mark);
  if (whole.size() > 1 && whole[0] == '0') digits = fmt::format("{:0>{}}", digits, whole.size());
  if (const std::size_t gap = whole.find_first_not_of(decimal_digits);
      gap != std::string_view::npos) {
    const std::string_view between =
        whole.substr(gap, whole.find_first_of(decimal_digits, gap) - gap);
    for (std::size_t at = digits.size(); at > 3;) digits.insert(at -= 3, between);
  }
  std::string lead(model.substr(0, start));
  std::erase_if(lead, [&](char c) { return c == (value.negative ? '+' : '-'); });
  if (value.negative && !old_value.negative) lead += '-';
  return fmt::format("{}{}{}{}", lead, digits, fraction, model.substr(end));
}

/// With the model's colons if it has only those, and otherwise with hours, minutes and seconds.
std::string duration_like(std::string_view model, const Decimal& old_value, const Decimal& value) {
  const char point = has(model, ",") && !has(model, "Dd") ? ',' : '.';
  if (!has(model, ":PpDd")) return number_like(model, old_value, value, point);
  const auto [whole, fraction] = digits_of(value, std::max(-old_value.exponent, 0));
  const std::size_t seconds = whole_number(whole).value_or(0);
  const std::string_view quote = model.starts_with('"') ? "\"" : "";
  const std::size_t width = model.find(':') == quote.size() + 2 ? 2 : 1;
  return fmt::format("{0}{1}{2}:{3:02}{4}{5}{0}", quote, value.negative ? "-" : "",
                     std::ranges::count(model, ':') == 1 && !has(model, "Dd")
                         ? fmt::format("{:0{}}", seconds / 60, width)
                         : fmt::format("{:0{}}:{:02}", seconds / 3600, width, seconds / 60 % 60),
                     seconds % 60, std::string(fraction.empty() ? 0 : 1, point), fraction);
}

/// Changes each part of a date that shows a field of the old time to that field of the new one. A
/// part may show several, as 01 may the day and the month, so the result is read back to check it.
class DateSpeller {
 public:
  DateSpeller(std::string_view model, const Decimal& old_value, const Column& column)
      : model_(model),
        column_(column),
        places_(std::max(-old_value.exponent, 0)),
        offset_(read(model).offset),
        old_(parts_at(old_value)) {}

  std::optional<std::string> spell(const Decimal& value) {
    for (const Decimal& step : {Decimal::of(1, -places_), Decimal::of(1, 0), Decimal::of(60, 0),
                                Decimal::of(3600, 0), Decimal::of(86'400, 0)}) {
      value_ = value.rounded_to(step);
      new_ = parts_at(value_);
      if (auto text = spell_from(0, "", 0)) return text;
    }
    return std::nullopt;
  }

 private:
  struct Part {
    unsigned field;  ///< A bit, since each is shown at most once.
    std::string text;
  };

  [[nodiscard]] DateMeanings read(std::string_view text) const {
    if (text.starts_with('"')) text = trim(text.substr(1, text.size() - 2));
    return column_.date_format.empty() ? parse_date(text) : parse_date(text, column_.date_format);
  }

  /// Every way to show each field, the longest first.
  [[nodiscard]] std::vector<Part> parts_at(const Decimal& time) const {
    namespace chrono = std::chrono;
    const auto [whole, fraction] = digits_of(time, places_);
    const auto since = static_cast<std::int64_t>(whole_number(whole).value_or(0));
    const chrono::sys_seconds at(
        chrono::seconds((time.negative ? -since : since) + 60 * std::int64_t{offset_}));
    const auto day = chrono::floor<chrono::days>(at);
    const chrono::year_month_day date(day);
    const chrono::hh_mm_ss clock(at - day);
    const auto hour = static_cast<int>(clock.hours().count());
    std::vector<Part> parts{{1, fmt::format("{:04}", static_cast<int>(date.year()))},
                            {1, fmt::format("{:02}", static_cast<int>(date.year()) % 100)}};
    const auto add_number = [&](unsigned field, auto number) {
      parts.push_back({field, fmt::format("{:02}", number)});
      parts.push_back({field, fmt::format("{}", number)});
    };
    const auto add_name = [&](unsigned field, std::string_view name) {
      for (const std::size_t size : {name.size(), std::size_t{3}}) {
        for (const std::size_t capitals : {std::size_t{0}, std::size_t{1}, size}) {
          std::string text(name.substr(0, size));
          for (char& c : std::span(text).first(capitals)) c = static_cast<char>(c - 'a' + 'A');
          parts.push_back({field, text});
        }
      }
    };
    add_number(2, static_cast<unsigned>(date.month()));
    add_number(4, static_cast<unsigned>(date.day()));
    add_number(8, hour);
    add_number(8, (hour + 11) % 12 + 1);
    add_number(16, clock.minutes().count());
    add_number(32, clock.seconds().count());
    parts.push_back({64, fraction});
    add_name(2, month_names[static_cast<unsigned>(date.month()) - 1]);
    add_name(128, day_names[chrono::weekday(day).iso_encoding() - 1]);
    parts.push_back({256, hour < 12 ? "AM" : "PM"});
    parts.push_back({256, hour < 12 ? "am" : "pm"});
    parts.push_back({512, whole});
    return parts;
  }

  std::optional<std::string> spell_from(std::size_t at, const std::string& start, unsigned shown) {
    if (at == model_.size()) {
      const bool is_right = read(start).under(column_.date_order) == value_;
      return is_right ? std::optional(start) : std::nullopt;
    }
    for (std::size_t p = 0; p < old_.size(); ++p) {
      const auto& [field, text] = old_[p];
      if ((shown & field) != 0 || text.empty() || !model_.substr(at).starts_with(text)) continue;
      if (auto found = spell_from(at + text.size(), start + new_[p].text, shown | field))
        return found;
    }
    // Digits and all that follows them may stay only where they are the zone.
    const bool is_zone = is_digit(model_[at]) && (shown & 16U) != 0;
    if (is_digit(model_[at]) && !is_zone) return std::nullopt;
    const std::size_t size = is_zone ? model_.size() - at : 1;
    return spell_from(at + size, start + std::string(model_.substr(at, size)), shown);
  }

  std::string_view model_;
  const Column& column_;
  int places_, offset_;
  std::vector<Part> old_, new_;
  Decimal value_;
};

}  // namespace

std::optional<std::string> spelled_like(std::string_view model, const Decimal& old_value,
                                        const Decimal& value, const Column& column) {
  if (column.type == Type::date) return DateSpeller(model, old_value, column).spell(value);
  if (!has(model, decimal_digits)) return std::nullopt;
  return column.type == Type::duration
             ? duration_like(model, old_value, value)
             : number_like(model, old_value, value, column.decimal == ',' ? ',' : '.');
}

}  // namespace lcis::io
