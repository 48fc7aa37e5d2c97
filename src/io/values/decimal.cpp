#include "io/values/decimal.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdlib>

namespace lcis::io {
namespace {

int size_of(std::string_view digits) { return static_cast<int>(digits.size()); }

std::string_view significant(const Decimal& number) {
  return std::string_view(number.digits).substr(0, number.digits.find_last_not_of('0') + 1);
}

std::optional<std::int64_t> signed_integer(std::string_view digits, bool negative) {
  std::uint64_t value = 0;
  if (digits.empty()) return 0;
  const auto result = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (result.ec != std::errc{} || value > INT64_MAX) return std::nullopt;
  return static_cast<std::int64_t>(value) * (negative ? -1 : 1);
}

// Whole numbers as digits with no leading zero.
bool is_below(const std::string& a, const std::string& b) {
  return a.size() != b.size() ? a.size() < b.size() : a < b;
}

/// a + sign · b, which must not be negative.
std::string combined(std::string a, const std::string& b, int sign) {
  a.insert(0, std::max(a.size(), b.size()) + 1 - a.size(), '0');
  int carry = 0;
  for (std::size_t place = 1; place <= a.size(); ++place) {
    char& digit = a[a.size() - place];
    const int sum =
        digit - '0' + carry + (place <= b.size() ? sign * (b[b.size() - place] - '0') : 0);
    carry = sum < 0 ? -1 : sum / 10;
    digit = static_cast<char>('0' + sum - 10 * carry);
  }
  return a.erase(0, a.find_first_not_of('0'));
}

}  // namespace

double power_of_ten(int exponent) {
  double power = 1;
  double base = 10;
  for (int left = std::abs(exponent); left > 0; left /= 2, base *= base)
    power *= left % 2 == 1 ? base : 1;
  return exponent < 0 ? 1 / power : power;
}

Decimal Decimal::of(std::int64_t mantissa, int exponent) {
  return {mantissa < 0, mantissa == 0 ? "" : std::to_string(std::abs(mantissa)), exponent};
}

std::string Decimal::text() const {
  constexpr int most_padding = 20;  // More zeros than this read better as an exponent.
  const std::string_view sign = negative ? "-" : "";
  const int whole = size_of(digits) + exponent;  // Digits before the point.
  if (digits.empty() && (exponent >= 0 || exponent < -most_padding)) return "0";
  if (exponent > most_padding || whole < -most_padding) {
    return fmt::format("{}{}{}{}e{}", sign, digits[0], digits.size() > 1 ? "." : "",
                       digits.substr(1), whole - 1);
  }
  if (exponent >= 0) return fmt::format("{}{}{:0<{}}", sign, digits, "", exponent);
  if (whole <= 0) return fmt::format("{}0.{:0>{}}", sign, digits, -exponent);
  const auto point = static_cast<std::size_t>(whole);
  return fmt::format("{}{}.{}", sign, digits.substr(0, point), digits.substr(point));
}

double Decimal::approximately() const {
  const std::string_view head = std::string_view(digits).substr(0, 17);
  const int scale = std::clamp(exponent + size_of(digits) - size_of(head), -300, 280);
  return static_cast<double>(signed_integer(head, negative).value_or(0)) * power_of_ten(scale);
}

double Decimal::nearest_double(int unit) const {
  // With no decimal mark in it, the text means the same in every locale.
  return std::strtod(fmt::format("{}0{}e{}", negative ? "-" : "", digits, exponent - unit).c_str(),
                     nullptr);
}

Decimal Decimal::rounded_to(const Decimal& step) const {
  const int unit = std::min(exponent, step.exponent);
  const std::string value =
      digits + std::string(digits.empty() ? 0 : static_cast<std::size_t>(exponent - unit), '0');
  const auto zeros = static_cast<std::size_t>(step.exponent - unit);
  const std::string size = step.digits + std::string(zeros, '0');
  std::string rest;  // Of the value, by long division.
  for (const char digit : value) {
    if (!rest.empty() || digit != '0') rest += digit;
    while (!is_below(rest, size)) rest = combined(std::move(rest), size, -1);
  }
  std::string multiple = combined(value, rest, -1);
  if (!is_below(combined(rest, rest, 1), size)) multiple = combined(multiple, size, 1);
  if (multiple.empty()) return {false, "", step.exponent};
  return {negative, multiple.substr(0, multiple.size() - zeros), step.exponent};
}

std::optional<std::int64_t> Decimal::in_units(int unit) const {
  const std::string_view kept = significant(*this);
  const auto mantissa = signed_integer(kept, negative);
  if (!mantissa) return std::nullopt;
  return shifted(*mantissa, exponent + size_of(digits) - size_of(kept) - unit);
}

std::weak_ordering operator<=>(const Decimal& a, const Decimal& b) {
  const auto sign = [](const Decimal& d) { return d.digits.empty() ? 0 : d.negative ? -1 : 1; };
  if (sign(a) != sign(b) || sign(a) == 0) return sign(a) <=> sign(b);
  const auto magnitude = [](const Decimal& d) {
    return std::pair(size_of(d.digits) + d.exponent, significant(d));
  };
  return a.negative ? magnitude(b) <=> magnitude(a) : magnitude(a) <=> magnitude(b);
}

std::optional<std::int64_t> shifted(std::int64_t mantissa, int shift) {
  if (mantissa == 0) return 0;
  for (; shift > 0; --shift) {
    if (mantissa > INT64_MAX / 10 || mantissa < INT64_MIN / 10) return std::nullopt;
    mantissa *= 10;
  }
  for (; shift < 0; ++shift, mantissa /= 10) {
    if (mantissa % 10 != 0) return std::nullopt;
  }
  return mantissa;
}

void Numbers::push(const Decimal& number) {
  const auto mantissa = signed_integer(number.digits, number.negative);
  if (mantissa && std::abs(number.exponent) <= INT16_MAX) return push(*mantissa, number.exponent);
  long_ones_.push_back({long_digits_.size(), static_cast<std::uint32_t>(number.digits.size()),
                        number.exponent, number.negative});
  long_digits_.insert(long_digits_.end(), number.digits.begin(), number.digits.end());
  push(std::ssize(long_ones_) - 1, long_mark);
}

Numbers::~Numbers() = default;

void Numbers::clear() {
  mantissas_.clear();
  exponents_.clear();
  long_ones_.clear();
  long_digits_.clear();
}

Decimal Numbers::operator[](std::size_t i) const {
  if (is_short(i)) return Decimal::of(mantissas_[i], exponent(i));
  const Long& number = long_ones_[static_cast<std::size_t>(mantissas_[i])];
  return {number.negative, std::string(long_digits_.data() + number.start, number.size),
          number.exponent};
}

double Numbers::roughly(std::size_t i) const {
  if (!is_short(i)) return (*this)[i].approximately();
  return static_cast<double>(mantissas_[i]) * power_of_ten(std::clamp(exponent(i), -300, 280));
}

Numbers Numbers::rounded_to(const Decimal& step) const {
  constexpr std::int64_t safe = INT64_MAX / 4;
  Numbers rounded(*mantissas_.get_allocator().budget);
  rounded.reserve(size());
  const auto stride = step.in_units(step.exponent);
  for (std::size_t i = 0; i < size(); ++i) {
    if (stride && is_short(i)) {
      const int unit = std::min(exponent(i), step.exponent);
      const auto value = shifted(mantissas_[i], exponent(i) - unit);
      const auto width = shifted(*stride, step.exponent - unit);
      if (value && width && std::abs(*value) < safe && *width < safe) {
        const std::int64_t steps = (2 * std::abs(*value) + *width) / (2 * *width);
        rounded.push((*value < 0 ? -steps : steps) * *stride, step.exponent);
        continue;
      }
    }
    rounded.push((*this)[i].rounded_to(step));
  }
  return rounded;
}

}  // namespace lcis::io
