// Exact decimal numbers. Nothing that is read passes through floating point.
#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <optional>
#include <span>
#include <string>

#include "base/memory.hpp"

namespace lcis::io {

/// ±digits · 10^exponent, for numbers of any size. Zeros at the end of the digits are kept, so
/// that a number prints as it was read.
struct Decimal {
  bool negative = false;
  std::string digits{};  ///< With no leading zero: none at all for zero.
  int exponent = 0;

  static Decimal of(std::int64_t mantissa, int exponent);

  /// In the spelling of JSON.
  [[nodiscard]] std::string text() const;
  /// Quick, and always finite, for guesses and pictures.
  [[nodiscard]] double approximately() const;
  /// The double nearest to this number over 10^unit. It may be 0 or infinite.
  [[nodiscard]] double nearest_double(int unit = 0) const;
  /// The nearest multiple of a positive step; a tie goes away from zero.
  [[nodiscard]] Decimal rounded_to(const Decimal& step) const;
  /// This number over 10^unit, if that is an integer that fits.
  [[nodiscard]] std::optional<std::int64_t> in_units(int unit) const;

  friend std::weak_ordering operator<=>(const Decimal& a, const Decimal& b);
  friend bool operator==(const Decimal& a, const Decimal& b) { return std::is_eq(a <=> b); }
};

/// Roughly. std::pow would make the command load another library as it starts.
double power_of_ten(int exponent);

/// mantissa · 10^shift, if that is an integer that fits.
std::optional<std::int64_t> shifted(std::int64_t mantissa, int shift);

/// A sequence of decimals: 8 bytes each while all are integers, and 10 while their digits fit.
class Numbers {
 public:
  explicit Numbers(core::Budget& memory)
      : mantissas_(memory), exponents_(memory), long_ones_(memory), long_digits_(memory) {}
  Numbers(Numbers&&) = default;
  Numbers& operator=(Numbers&&) = default;
  ~Numbers();  // In code that is less optimized, it would visit every number.

  void push(std::int64_t mantissa, int exponent = 0) {
    if (exponent != 0 || !exponents_.empty()) {
      if (exponents_.empty()) [[unlikely]]
        exponents_.assign(size(), 0);
      exponents_.push_back(static_cast<std::int16_t>(exponent));
    }
    mantissas_.push_back(mantissa);
  }
  void push_integers(std::span<const std::int64_t> integers) {
    const std::size_t before = size();
    mantissas_.resize(before + integers.size());
    std::ranges::copy(integers, mantissas_.data() + before);
    if (!exponents_.empty()) exponents_.resize(size(), 0);
  }
  void push(const Decimal& number);
  void set(std::size_t i, const Decimal& number) {
    push(number);
    mantissas_[i] = mantissas_.back();
    mantissas_.pop_back();
    if (exponents_.empty()) return;
    exponents_[i] = exponents_.back();
    exponents_.pop_back();
  }
  void reserve(std::size_t count) {
    mantissas_.reserve(count);
    if (!exponents_.empty()) exponents_.reserve(count);
  }
  void clear();

  [[nodiscard]] std::size_t size() const { return mantissas_.size(); }
  [[nodiscard]] Decimal operator[](std::size_t i) const;

  [[nodiscard]] double approximately(std::size_t i) const {
    static constexpr std::array<double, 7> units{1, 1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6};
    const auto places = static_cast<std::size_t>(-exponent(i));
    return places < units.size() ? static_cast<double>(mantissas_[i]) * units[places] : roughly(i);
  }

  [[nodiscard]] bool all_integers() const { return exponents_.empty(); }
  /// Whether the mantissa and exponent below are the number's own.
  [[nodiscard]] bool is_short(std::size_t i) const { return exponent(i) != long_mark; }
  [[nodiscard]] const core::Buffer<std::int64_t>& mantissas() const { return mantissas_; }
  [[nodiscard]] int exponent(std::size_t i) const { return exponents_.empty() ? 0 : exponents_[i]; }
  void make_whole(std::size_t i) { exponents_[i] = 0; }

  /// Each number as by Decimal::rounded_to.
  [[nodiscard]] Numbers rounded_to(const Decimal& step) const;

 private:
  static constexpr int long_mark = INT16_MIN;  // The mantissa is then a place in long_ones_.

  [[nodiscard]] double roughly(std::size_t i) const;

  struct Long {
    std::size_t start;
    std::uint32_t size;
    int exponent;
    bool negative;
  };

  core::Buffer<std::int64_t> mantissas_;
  core::Buffer<std::int16_t> exponents_;
  core::Buffer<Long> long_ones_;
  core::Buffer<char> long_digits_;
};

}  // namespace lcis::io
