// Columns of one type become integer keys that compare as their values do.
#pragma once

#include "base/context.hpp"
#include "io/input.hpp"
#include "lcis/detail/keys.hpp"

namespace lcis::io {

using detail::Key;
using detail::KeySpan;
using detail::KeySpans;

class ColumnKeys {
 public:
  /// The columns must outlive this: a column of integers serves as its own keys. No key is
  /// further from 0 than `largest`. `poll` is called now and then in a long sort.
  ColumnKeys(std::span<const Column* const> columns, core::Budget& memory, Key largest = INT64_MAX,
             const std::function<void(double)>& poll = {});

  [[nodiscard]] detail::KeySpans spans() const { return spans_; }
  /// If set, each key is its number over 10^unit.
  [[nodiscard]] std::optional<int> unit() const { return unit_; }

 private:
  bool scale(std::span<const Column* const> columns, core::Budget& memory);
  void sort(std::span<const Column* const> columns, core::Budget& memory, core::Context& context);

  std::vector<core::Buffer<detail::Key>> owned_;
  std::vector<detail::KeySpan> spans_;
  std::optional<int> unit_;
};

/// The number over 10^unit, if that is an integer that fits.
inline std::optional<detail::Key> in_units(const Numbers& numbers, std::size_t i, int unit) {
  if (!numbers.is_short(i)) return numbers[i].in_units(unit);
  const int shift = numbers.exponent(i) - unit;
  return shift == 0 ? numbers.mantissas()[i] : shifted(numbers.mantissas()[i], shift);
}

}  // namespace lcis::io
