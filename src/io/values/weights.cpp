#include "io/values/weights.hpp"

#include <climits>

#include "base/decimal_places.hpp"
#include "io/values/keys.hpp"
#include "io/values/number.hpp"

namespace lcis::io {

Weights::Weights(const Input& input, std::size_t column, Memory& memory) : values_(memory) {
  const Numbers& numbers = input.columns[column].numbers;
  const auto refuse = [&](std::size_t row, std::string_view cause) {
    throw InputError(input.name, input.lines[row],
                     fmt::format("the weight {} {}", shown(numbers[row].text()), cause));
  };
  for (std::size_t row = 0; row < numbers.size(); ++row) {
    if (numbers.is_short(row) ? numbers.mantissas()[row] < 0 : numbers[row].negative)
      refuse(row, "is negative");
  }
  exact_ = take_exactly(numbers);
  if (exact_) return;

  // The library takes weights up to 1e290, and doubles under 1e-300 have fewer digits.
  constexpr int reach = 290;
  const auto power_of = [](const Decimal& number) {
    return static_cast<int>(number.digits.size()) + number.exponent;
  };
  int lowest = INT_MAX;
  int highest = INT_MIN;
  for (std::size_t row = 0; row < numbers.size(); ++row) {
    if (const Decimal number = numbers[row]; !number.digits.empty()) {
      lowest = std::min(lowest, power_of(number));
      highest = std::max(highest, power_of(number));
    }
  }
  unit_ = lowest < -reach || highest > reach ? highest - reach : 0;
  values_.clear();
  for (std::size_t row = 0; row < numbers.size(); ++row) {
    const Decimal number = numbers[row];
    if (!number.digits.empty() && power_of(number) - unit_ < -reach)
      refuse(row, "is too small to be added to the largest, which is over 1e580 times as much");
    values_.push_back(number.nearest_double(unit_));
  }
}

Weights::Weights(std::span<const double> given, Memory& memory, const Options& options)
    : given_(given), values_(memory) {
  core::Context context(options);
  const std::optional<core::DecimalPlaces> places = core::decimal_places(given, context);
  if (!places) return;
  double sum = 0;
  for (const double weight : given) sum += weight > 0 ? weight * places->scale : 0;
  exact_ = sum < 0x1p53;
  if (!exact_ || places->count == 0) return;
  unit_ = -places->count;
  values_.resize(given.size());
  for (std::size_t row = 0; row < given.size(); context.poll_at(row++))
    values_[row] = given[row] > 0 ? static_cast<double>(places->in_units(given[row])) : given[row];
}

bool Weights::take_exactly(const Numbers& numbers) {
  std::optional<int> unit;
  for (std::size_t row = 0; row < numbers.size(); ++row) {
    if (numbers.is_short(row) && numbers.mantissas()[row] == 0) continue;
    const int exponent = numbers.is_short(row) ? numbers.exponent(row) : numbers[row].exponent;
    unit = std::min(unit.value_or(exponent), exponent);
  }
  unit_ = unit.value_or(0);
  Key left = Key{1} << 53U;  // Doubles hold every whole number up to this.
  for (std::size_t row = 0; row < numbers.size(); ++row) {
    const auto units = in_units(numbers, row, unit_);
    if (!units || *units > left) return false;
    left -= *units;
    values_.push_back(static_cast<double>(*units));
  }
  return true;
}

std::string Weights::text(double sum) const {
  if (exact_) return Decimal::of(static_cast<Key>(sum), unit_).text();
  if (unit_ == 0) return fmt::format("{}", sum);
  Decimal number = shortest_decimal(sum);
  number.exponent += unit_;
  return number.text();
}

double Weights::number(double sum) const {
  return unit_ == 0 ? sum : shortest_decimal(sum).nearest_double(-unit_);
}

}  // namespace lcis::io
