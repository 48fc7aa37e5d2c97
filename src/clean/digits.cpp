#include "clean/digits.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <climits>
#include <cmath>
#include <vector>

namespace lcis::core {
namespace {

std::string shortest_spelling(double number) {
  if (std::isinf(number)) return number < 0 ? "-1e400" : "1e400";
  std::array<char, 32> text{};
  return {text.data(),
          std::to_chars(text.data(), &text.back(), number, std::chars_format::scientific).ptr};
}

}  // namespace

Digits::Digits(std::string_view text) : negative(text.starts_with('-')) {
  if (const std::size_t e = text.find_first_of("eE"); e != std::string_view::npos) {
    std::from_chars(text.data() + e + (text[e + 1] == '+' ? 2 : 1), text.data() + text.size(),
                    exponent);
    text = text.substr(0, e);
  }
  if (const std::size_t point = text.find('.'); point != std::string_view::npos)
    exponent -= static_cast<int>(text.size() - point - 1);
  for (const char c : text) {
    if (c >= '0' && c <= '9') digits += c;
  }
}

Digits::Digits(double number) : Digits(shortest_spelling(number)) {}

Digits::Digits(std::int64_t mantissa, int unit) : Digits(std::to_string(mantissa)) {
  exponent = unit;
}

namespace {

/// A sum by powers of ten from 10^lowest up, with a digit from -9 to 9 in each place.
std::vector<std::int64_t> places_of_sum(std::initializer_list<Product> terms, int& lowest) {
  lowest = INT_MAX;
  for (const Product& term : terms)
    lowest = std::min(lowest, term.left.exponent + term.right.exponent);
  std::vector<std::int64_t> places;
  for (const auto& [sign, left, right] : terms) {
    const std::size_t top = static_cast<std::size_t>(left.exponent + right.exponent - lowest) +
                            left.digits.size() + right.digits.size() - 2;
    places.resize(std::max(places.size(), top + 1));
    const std::int64_t factor = left.negative == right.negative ? sign : -sign;
    for (std::size_t a = 0; a < left.digits.size(); ++a) {
      for (std::size_t b = 0; b < right.digits.size(); ++b)
        places[top - a - b] += factor * (left.digits[a] - '0') * (right.digits[b] - '0');
    }
  }
  std::int64_t carry = 0;
  for (std::size_t at = 0; at < places.size() || carry != 0; ++at, carry /= 10) {
    if (at == places.size()) places.push_back(0);
    carry += places[at];
    places[at] = carry % 10;
  }
  while (!places.empty() && places.back() == 0) places.pop_back();
  return places;
}

}  // namespace

int sign_of_sum(std::initializer_list<Product> terms) {
  int lowest = 0;
  const std::vector<std::int64_t> places = places_of_sum(terms, lowest);
  return places.empty() ? 0 : places.back() < 0 ? -1 : 1;
}

double difference(const Digits& from, const Digits& to) {
  const Digits one(1, 0);
  int lowest = 0;
  const std::vector<std::int64_t> places = places_of_sum({{1, to, one}, {-1, from, one}}, lowest);
  double size = 0;
  auto place = places.rbegin();
  for (; place != places.rend() && std::abs(size) < 1e17; ++place)
    size = size * 10 + static_cast<double>(*place);
  for (auto power = lowest + (places.rend() - place); power != 0; power += power < 0 ? 1 : -1)
    size = power < 0 ? size / 10 : size * 10;
  return size;
}

}  // namespace lcis::core
