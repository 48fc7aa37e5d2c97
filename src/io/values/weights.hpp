// A column of weights as the doubles that the library adds up.
#pragma once

#include "io/input.hpp"

namespace lcis::io {

class Weights {
 public:
  /// Throws InputError for a negative weight, or for weights so far apart that doubles cannot hold
  /// both. A missing weight is 0.
  Weights(const Input& input, std::size_t column, Memory& memory);
  /// Each double stands for the shortest decimal that gives it. NaN stays NaN.
  Weights(std::span<const double> given, Memory& memory, const Options& options);

  /// By row, each over the same power of ten.
  [[nodiscard]] std::span<const double> values() const {
    return values_.empty() ? given_ : values_;
  }
  /// Whether they are whole numbers, so small that every sum of them is exact.
  [[nodiscard]] bool are_exact() const { return exact_; }
  /// A weight as the file would spell it, over that power of ten.
  [[nodiscard]] double in_unit(const Decimal& weight) const { return weight.nearest_double(unit_); }
  /// A sum of the values, as the file would spell it.
  [[nodiscard]] std::string text(double sum) const;
  /// The double nearest to that.
  [[nodiscard]] double number(double sum) const;

 private:
  bool take_exactly(const Numbers& numbers);

  std::span<const double> given_;
  Buffer<double> values_;
  int unit_ = 0;
  bool exact_ = false;
};

}  // namespace lcis::io
