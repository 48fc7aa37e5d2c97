// The spellings of numbers, and of missing values.
#pragma once

#include <array>
#include <bit>
#include <cstring>

#include "base/compiler.hpp"
#include "io/values/decimal.hpp"

namespace lcis::io {

/// Reads a number whose decimal mark is `point`, '.' or ','. The other mark, a space or an
/// apostrophe may group its thousands.
std::optional<Decimal> parse_number(std::string_view text, char point);

/// The shortest decimal that gives the double, or 0 if that is not finite.
Decimal shortest_decimal(double number);

/// A number as accounts and reports print it: "($1,204.10)", "12.5 %", "13.1*".
struct Decorated {
  std::string_view digits;  ///< What is left for parse_number.
  std::string_view sign{}, footnote{};
  bool negated = false;  ///< By brackets, or by a minus before the currency.
};
Decorated strip_decoration(std::string_view text);

/// The value of a number in any decoration: under `point` if that fits, or else under either mark.
std::optional<Decimal> guess_number(std::string_view text, char point);

/// A place in a ranking: "=3", "3=", "T3", "T-3", "3rd", "#3", "1001+", or the best of a range such
/// as "201-225".
std::optional<Decimal> parse_rank(std::string_view text);

/// A positive number of bytes, such as "500M", "1.5 GiB" or "4096". Units are powers of 1,024.
std::optional<std::size_t> parse_size(std::string_view text);

/// A number of the commonest kind: an optional minus, at most 18 digits and an optional point.
struct PlainNumber {
  std::int64_t mantissa = 0;
  int exponent = 0;
  const char* end = nullptr;  ///< Null if there is no such number.
};

/// The number whose digits are the bytes of a word, the first in the lowest.
inline std::uint64_t eight_digits(std::uint64_t word) {
  word = (word * 2561 >> 8U) & 0x00FF00FF00FF00FFU;
  word = (word * 6553601 >> 16U) & 0x0000FFFF0000FFFFU;
  return word * 42949672960001U >> 32U;
}

/// Reads digits eight at a time, so 8 bytes must be readable past the first that is not a digit.
LCIS_ALWAYS_INLINE inline PlainNumber scan_plain_number(const char* at, char point) {
  static_assert(std::endian::native == std::endian::little);
  std::uint64_t value = 0;
  const auto scan_digits = [&]() LCIS_ALWAYS_INLINE {
    static constexpr std::array<std::uint64_t, 9> powers{
        1, 10, 100, 1000, 10'000, 100'000, 1'000'000, 10'000'000, 100'000'000};
    const char* start = at;
    for (unsigned count = 8; count == 8 && at - start < 24; at += count) {
      std::uint64_t word = 0;
      std::memcpy(&word, at, sizeof word);
      word ^= 0x3030303030303030U;
      const std::uint64_t others = (word | (word + 0x0606060606060606U)) & 0xF0F0F0F0F0F0F0F0U;
      count = static_cast<unsigned>(std::countr_zero(others)) / 8;
      if (count == 0) break;
      value = value * powers[count] + eight_digits(word << (64 - 8 * count));
    }
    return static_cast<int>(at - start);
  };
  const bool negative = *at == '-';
  at += negative ? 1 : 0;
  const int whole = scan_digits();
  int fraction = 0;
  if (*at == point) {
    ++at;
    fraction = scan_digits();
    if (fraction == 0) return {};
  }
  if (whole + fraction == 0 || whole + fraction > 18) return {};
  return {static_cast<std::int64_t>(negative ? -value : value), -fraction, at};
}

}  // namespace lcis::io
