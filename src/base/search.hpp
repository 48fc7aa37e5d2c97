// Searches in sorted arrays whose branches a CPU could not predict.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "base/compiler.hpp"

namespace lcis::core {

/// As `condition ? yes : no`, of which compilers often make a branch.
inline std::uint32_t choose(bool condition, std::uint32_t yes, std::uint32_t no) {
  return no ^ ((yes ^ no) & -static_cast<std::uint32_t>(condition));
}

/// How many of the `count` sorted values are below `bound`. No branch depends on the values.
template <class T>
std::size_t count_below(const T* sorted, std::size_t count, T bound) {
  if (count == 0) return 0;
  const T* base = sorted;
  while (count > 1) {
    const std::size_t half = count / 2;
    base = base[half] < bound ? base + half : base;
    count -= half;
  }
  return static_cast<std::size_t>(base - sorted) + (*base < bound ? 1 : 0);
}

/// The least and the greatest of some integers.
inline std::array<std::int64_t, 2> extremes_of(std::span<const std::int64_t> integers) {
  constexpr std::size_t stretch = 32;
  std::int64_t low = integers[0];
  std::int64_t high = low;
  const auto widen = [&](std::span<const std::int64_t> some) {
    for (const std::int64_t integer : some) {
      low = std::min(low, integer);
      high = std::max(high, integer);
    }
  };
  for (; integers.size() >= stretch; integers = integers.subspan(stretch)) {
    // Few stretches have a new extreme, and any CPU's vectors can subtract.
    std::uint64_t gaps = 0;
    LCIS_UNROLL(4)
    for (std::size_t i = 0; i < stretch; ++i) {
      const auto integer = static_cast<std::uint64_t>(integers[i]);
      gaps |= (integer - static_cast<std::uint64_t>(low)) |
              (static_cast<std::uint64_t>(high) - integer);
    }
    if (gaps >> 63U != 0) widen(integers.first(stretch));
  }
  widen(integers);
  return {low, high};
}

/// The size of the shortest start that has at(0) to at(count - 1) in order, if there is one.
template <class T, class At>
std::optional<std::size_t> start_with_all(std::span<const T> values, std::size_t count, At at) {
  auto next = values.begin();
  for (std::size_t k = 0; k < count; ++k, ++next) {
    next = std::find(next, values.end(), at(k));
    if (next == values.end()) return std::nullopt;
  }
  return static_cast<std::size_t>(next - values.begin());
}

/// The least level in [low, high] at which `holds` fails, where it holds below some level and
/// fails from there on, and counts as failing at `high`. Gallops from `guess`, in [low, high).
template <class Level, class Holds>
LCIS_ALWAYS_INLINE inline Level first_failure(Level low, Level high, Level guess, Holds&& holds) {
  if (holds(guess)) {
    low = guess + 1;
    for (Level tries = 0, stride = 1; stride <= high - low; stride += stride * (++tries > 1)) {
      if (!holds(low + stride - 1)) {
        high = low + stride - 1;
        break;
      }
      low += stride;
    }
  } else {
    high = guess;
    for (Level tries = 0, stride = 1; stride <= high - low; stride += stride * (++tries > 1)) {
      if (holds(high - stride)) {
        low = high - stride + 1;
        break;
      }
      high -= stride;
    }
  }
  while (low < high) {
    const Level middle = low + (high - low) / 2;
    if (holds(middle)) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

}  // namespace lcis::core
