#include "io/values/number.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/error.hpp"
#include "io/text/strings.hpp"

namespace lcis::io {
namespace {

std::string_view take_digits(std::string_view& text) {
  const auto end = std::ranges::find_if_not(text, is_digit);
  const std::string_view digits(text.begin(), end);
  text.remove_prefix(digits.size());
  return digits;
}

/// Takes a sign, if any, and says whether it was a minus.
bool take_minus(std::string_view& text) {
  return !skip(text, "+") && (skip(text, "-") || skip(text, "\u2212") || skip(text, "\u2013"));
}

/// Takes the groups after the first: threes, or twos before a last three as in India.
bool take_groups(std::string_view& text, char point, std::string& digits) {
  const std::array<std::string_view, 7> marks{
      point == '.' ? "," : ".", " ", "'", "\u00A0", "\u202F", "\u2009", "\u2019"};
  const auto mark = std::ranges::find_if(marks, [&](auto m) { return text.starts_with(m); });
  if (mark == marks.end()) return true;
  if (digits.empty() || digits.size() > 3 || digits[0] == '0') return false;
  bool twos = point == '.' && *mark == "," && digits.size() <= 2;
  std::size_t last = 0;
  bool had_twos = false;
  while (skip(text, *mark)) {
    if (had_twos && last == 3) return false;
    const std::string_view group = take_digits(text);
    last = group.size();
    if (last != 3 && (last != 2 || !twos)) return false;
    had_twos = had_twos || last == 2;
    twos = twos && last == 2;
    digits += group;
  }
  return last == 3;
}

/// Takes a currency or percent sign off either end.
std::string_view take_sign(std::string_view& text) {
  for (const std::string_view sign :
       {"%",   "‰",   "US$", "R$",  "A$",  "C$",  "HK$", "NZ$", "$",   "€",  "£",   "¥",
        "₹",   "₩",   "₽", "₺",   "₪",   "₫",   "฿",   "zł",  "Kč",  "kr", "USD", "EUR",
        "GBP", "CHF", "JPY", "CNY", "CAD", "AUD", "INR", "SEK", "NOK", "DKK"}) {
    if (text.ends_with(sign)) {
      text = trim(text.substr(0, text.size() - sign.size()));
    } else if (sign != "%" && text.starts_with(sign)) {
      text = trim(text.substr(sign.size()));
    } else {
      continue;
    }
    return sign;
  }
  return {};
}

/// Takes "*", "†", "#", "[3]" or "(p)" off the end. A raised digit may be a power, so it stays.
std::string_view take_footnote(std::string_view& text) {
  const std::string_view whole = text;
  for (std::size_t size = 0; size != text.size();) {
    size = text.size();
    for (const std::string_view mark : {"*", "#", "†", "‡", "§"}) {
      if (text.ends_with(mark)) text.remove_suffix(mark.size());
    }
    const std::size_t open = text.find_last_of("[(");
    if (open != std::string_view::npos && open > 0 &&
        (text[open] == '['
             ? text.ends_with(']') && text.size() - open < 10
             : text.ends_with(')') && text.size() - open == 3 && is_letter(text[open + 1])))
      text = text.substr(0, open);
    text = trim(text);
  }
  return whole.substr(
      text.empty() ? 0 : static_cast<std::size_t>(text.data() - whole.data()) + text.size());
}

}  // namespace

Decorated strip_decoration(std::string_view text) {
  const auto bare = [&] {
    return text.empty() || (is_digit(text.front()) && is_digit(text.back()));
  };
  if (bare()) return {text};
  Decorated decorated;
  decorated.footnote = take_footnote(text);
  for (std::size_t size = 0; size != text.size() && !bare();) {
    size = text.size();
    if (decorated.sign.empty()) decorated.sign = take_sign(text);
    if (decorated.negated) continue;
    if (text.starts_with('(') && text.ends_with(')')) {
      text = trim(text.substr(1, text.size() - 2));
      decorated.negated = true;
    } else if (std::string_view rest = text; decorated.sign.empty() && take_minus(rest) &&
                                             !rest.empty() && !is_digit(rest[0]) &&
                                             !starts_with_any(rest, ".,")) {
      text = rest;
      decorated.negated = true;
    }
  }
  // "(-5)" and "--5" say it twice.
  const bool twice = decorated.negated &&
                     (decorated.sign.empty() && !text.empty() ? !is_digit(text[0]) && text[0] != '.'
                                                              : starts_with_any(text, "+-\xE2"));
  decorated.digits = twice ? std::string_view() : text;
  return decorated;
}

std::optional<Decimal> guess_number(std::string_view text, char point) {
  const Decorated decorated = strip_decoration(text);
  auto number = parse_number(decorated.digits, point == ',' ? ',' : '.');
  if (!number) number = parse_number(decorated.digits, point == ',' ? '.' : ',');
  if (number && decorated.negated) number->negative = !number->digits.empty();
  return number;
}

std::optional<Decimal> parse_number(std::string_view text, char point) {
  Decimal number;
  number.negative = take_minus(text);
  number.digits = take_digits(text);
  if (!take_groups(text, point, number.digits)) return std::nullopt;
  if (skip(text, {&point, 1})) {
    const std::string_view fraction = take_digits(text);
    number.digits += fraction;
    number.exponent = -static_cast<int>(fraction.size());
  }
  if (number.digits.empty()) return std::nullopt;
  if (skip(text, "e") || skip(text, "E")) {
    const bool small = take_minus(text);
    const std::string_view digits = take_digits(text);
    int power = 0;
    for (const char digit : digits) {
      power = power * 10 + (digit - '0');
      if (power > limit::exponent) return std::nullopt;
    }
    if (digits.empty()) return std::nullopt;
    number.exponent += small ? -power : power;
  }
  if (!text.empty()) return std::nullopt;
  number.digits.erase(0, number.digits.find_first_not_of('0'));
  number.negative = number.negative && !number.digits.empty();
  return number;
}

std::optional<Decimal> parse_rank(std::string_view text) {
  for (const std::string_view mark : {"#", "=", "T-", "T", "t", "No.", "\u2116"}) {
    if (skip(text, mark)) text = trim(text);
  }
  const std::string_view digits = take_digits(text);
  const auto place = whole_number(digits);
  text = trim(text);
  if (take_minus(text) || skip(text, "\u2014")) {
    if (!place || whole_number(trim(text)).value_or(0) <= *place) return std::nullopt;
  } else if (!is_among(fold(text), {"", "=", "t", "(t)", "st", "nd", "rd", "th",
                                    "st=", "nd=", "rd=", "th=", "\u00BA"})) {
    return std::nullopt;
  }
  return parse_number(digits, '.');
}

Decimal shortest_decimal(double number) {
  return parse_number(fmt::format("{}", number), '.').value_or(Decimal{});
}

std::optional<std::size_t> parse_size(std::string_view text) {
  constexpr std::string_view units = "bkmgt";
  const std::string folded = fold(text);
  const std::size_t letter = std::min(folded.find_first_of(units), folded.size());
  const auto number = parse_number(trim(std::string_view(folded).substr(0, letter)), '.');
  const std::size_t power = letter == folded.size() ? 0 : units.find(folded[letter]);
  const std::string rest = folded.substr(std::min(letter + 1, folded.size()));
  if (!number || number->negative || number->digits.empty()) return std::nullopt;
  if (!rest.empty() && (power == 0 || (rest != "b" && rest != "ib"))) return std::nullopt;
  const double bytes =
      number->approximately() * static_cast<double>(std::uint64_t{1} << 10 * power);
  return static_cast<std::size_t>(std::clamp(bytes, 1.0, 0x1p62));
}

}  // namespace lcis::io
