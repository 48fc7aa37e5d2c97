#include "io/values/decimal.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <boost/multiprecision/cpp_int.hpp>
#include <charconv>
#include <cmath>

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

}  // namespace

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
  return static_cast<double>(signed_integer(head, negative).value_or(0)) * std::pow(10.0, scale);
}

Decimal Decimal::rounded_to(const Decimal& step) const {
  using boost::multiprecision::cpp_int;
  const auto integer = [](const std::string& text, int zeros) {
    return text.empty() ? cpp_int(0)
                        : cpp_int(text + std::string(static_cast<std::size_t>(zeros), '0'));
  };
  const int unit = std::min(exponent, step.exponent);
  const cpp_int size = integer(step.digits, step.exponent - unit);
  const cpp_int steps = (2 * integer(digits, exponent - unit) + size) / (2 * size);
  if (steps == 0) return {false, "", step.exponent};
  return {negative, cpp_int(steps * integer(step.digits, 0)).str(), step.exponent};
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
    if (__builtin_mul_overflow(mantissa, 10, &mantissa)) return std::nullopt;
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
  return static_cast<double>(mantissas_[i]) * std::pow(10.0, std::clamp(exponent(i), -300, 280));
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
