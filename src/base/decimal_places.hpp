// Doubles as whole numbers of tenths, hundredths and so on.
#pragma once

#include <cmath>
#include <optional>
#include <span>

#include "base/context.hpp"

namespace lcis::core {

struct DecimalPlaces {
  int count = 0;
  double scale = 1;  ///< 10^count.

  [[nodiscard]] std::int64_t in_units(double real) const {
    return static_cast<std::int64_t>(real * scale + (real < 0 ? -0.5 : 0.5));
  }
};

/// The fewest places that spell every double but NaN in at most 15 digits, if there are such. A
/// decimal that short is the shortest spelling of the double nearest to it.
inline std::optional<DecimalPlaces> decimal_places(std::span<const double> reals,
                                                   Context& context) {
  constexpr double too_many_digits = 1e15;
  constexpr int most_places = 22;  // Doubles hold the powers of ten up to this one.
  DecimalPlaces places;
  double largest = 0;
  for (std::size_t row = 0; row < reals.size(); ++row) {
    context.poll_at(row);
    const double real = reals[row];
    if (std::isnan(real)) continue;
    largest = std::max(largest, std::abs(real));
    for (;; ++places.count, places.scale *= 10) {
      if (largest * places.scale >= too_many_digits || places.count > most_places)
        return std::nullopt;
      if (static_cast<double>(places.in_units(real)) / places.scale == real) break;
    }
  }
  return places;
}

}  // namespace lcis::core
