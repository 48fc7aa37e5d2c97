#include "io/number.hpp"

#include <algorithm>
#include <cmath>

#include "io/error.hpp"
#include "io/strings.hpp"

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
  const auto* mark = std::ranges::find_if(marks, [&](auto m) { return text.starts_with(m); });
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

}  // namespace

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

bool is_number(std::string_view text) { return parse_number(text, '.') || parse_number(text, ','); }

std::optional<std::size_t> parse_size(std::string_view text) {
  constexpr std::string_view units = "bkmgt";
  const std::string folded = fold(text);
  const std::size_t letter = std::min(folded.find_first_of(units), folded.size());
  const auto number = parse_number(trim(std::string_view(folded).substr(0, letter)), '.');
  const std::size_t power = letter == folded.size() ? 0 : units.find(folded[letter]);
  const std::string rest = folded.substr(std::min(letter + 1, folded.size()));
  if (!number || number->negative || number->digits.empty()) return std::nullopt;
  if (!rest.empty() && (power == 0 || (rest != "b" && rest != "ib"))) return std::nullopt;
  const double bytes = std::ldexp(number->approximately(), 10 * static_cast<int>(power));
  return static_cast<std::size_t>(std::clamp(bytes, 1.0, 0x1p62));
}

bool is_missing(std::string_view text) {
  if (text.size() > 12) return false;
  for (const char mark : {'*', '-', '.', '?'}) {
    if (text.find_first_not_of(mark) == std::string_view::npos) return true;
  }
  constexpr std::array<std::string_view, 20> words{
      "na",  "n/a",  "n.a.", "#n/a",    "#na",  "<na>", "nan",    "-nan",   "nat",    "null",
      "nil", "none", "\\n",  "missing", "n.d.", "nd",   "(null)", "np.nan", "\u2013", "\u2014"};
  return std::ranges::find(words, fold(text)) != words.end();
}

bool is_missing_text(std::string_view text) {
  constexpr std::array<std::string_view, 10> words{"",    "NA",   "N/A",  "#N/A", "<NA>",
                                                   "NaN", "null", "NULL", "-",    "***"};
  return std::ranges::find(words, text) != words.end();
}

}  // namespace lcis::io
