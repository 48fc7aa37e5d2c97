// Decimal numbers of any size, for the few comparisons that doubles cannot settle.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>

namespace lcis::core {

/// ±digits · 10^exponent.
struct Digits {
  /// From a spelling such as "-1.50e+3".
  explicit Digits(std::string_view text);
  /// The shortest decimal that gives the double. Infinity becomes 10^400.
  explicit Digits(double number);
  Digits(std::int64_t mantissa, int unit);

  bool negative = false;
  std::string digits;
  int exponent = 0;
};

struct Product {
  int sign;  ///< 1 to add it, and -1 to take it away.
  const Digits &left, &right;
};

/// -1, 0 or 1.
int sign_of_sum(std::initializer_list<Product> terms);

/// to - from, to about 16 digits of its own.
double difference(const Digits& from, const Digits& to);

}  // namespace lcis::core
