// Private. How the caller's ranges, comparator and projection become plain values and an order.
#pragma once

#include <cmath>
#include <compare>
#include <concepts>
#include <cstddef>
#include <functional>
#include <iterator>
#include <limits>
#include <ranges>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>

namespace lcis::detail {

template <class R>
concept Sequence = std::ranges::random_access_range<R> && std::ranges::sized_range<R>;

template <class R>
concept Sequences = Sequence<R> && Sequence<std::ranges::range_reference_t<R>>;

/// A range seen through its projection.
template <class Iterator, class Projection>
struct Values {
  using Value = std::remove_cvref_t<std::indirect_result_t<Projection&, Iterator>>;

  Iterator first;
  std::size_t count;
  Projection* projection;

  [[nodiscard]] std::size_t size() const { return count; }

  decltype(auto) operator[](std::size_t i) const {
    const Iterator at = first + static_cast<std::iter_difference_t<Iterator>>(i);
    if constexpr (std::is_reference_v<std::iter_reference_t<Iterator>>) {
      return std::invoke(*projection, *at);
    } else {  // The element is a temporary, so a reference into it would dangle.
      return Value(std::invoke(*projection, *at));
    }
  }
};

template <Sequence R, class Projection>
auto values_of(R& range, Projection& projection) {
  return Values<std::ranges::iterator_t<R>, Projection>{
      std::ranges::begin(range), static_cast<std::size_t>(std::ranges::size(range)), &projection};
}

template <class Compare>
inline constexpr bool is_less =
    std::same_as<Compare, std::ranges::less> || std::same_as<Compare, std::less<>>;

template <class T>
concept Number = std::is_arithmetic_v<T> && std::numeric_limits<T>::digits <= 64;

/// Compares exactly, though the integer may have more digits than any floating-point type.
template <std::integral Integer, std::floating_point Real>
std::partial_ordering compare_exactly(Integer integer, Real real) {
  // Rounding never changes an order, so only a tie is in doubt, and then `real` is whole.
  const auto rounded = static_cast<Real>(integer);
  if (const auto order = rounded <=> real; std::is_neq(order)) return order;
  constexpr Integer half_range = std::numeric_limits<Integer>::max() / 2 + 1;
  if (real >= 2 * static_cast<Real>(half_range)) return std::partial_ordering::less;
  return integer <=> static_cast<Integer>(real);
}

/// The comparator, made exact for numbers of two types: C++ says that 1U < -1.
template <class Compare>
struct Order {
  Compare compare;

  template <class A, class B>
  bool operator()(const A& a, const B& b) const {
    if constexpr (is_less<Compare> && Number<A> && Number<B> && !std::same_as<A, B>) {
      if constexpr (std::integral<A> && std::integral<B>) {
        return std::cmp_less(+a, +b);
      } else if constexpr (std::integral<A>) {
        return std::is_lt(compare_exactly(+a, b));
      } else if constexpr (std::integral<B>) {
        return std::is_gt(compare_exactly(+b, a));
      } else {
        using Wider = std::common_type_t<A, B>;
        return static_cast<Wider>(a) < static_cast<Wider>(b);
      }
    } else {
      return std::invoke(compare, a, b);
    }
  }
};

template <class T>
bool is_nan(const T& value) {
  if constexpr (std::floating_point<T>) {
    return std::isnan(value);
  } else {
    return false;
  }
}

[[noreturn]] inline void throw_nan(std::size_t input, std::size_t index) {
  throw std::invalid_argument("input " + std::to_string(input) + " has NaN at index " +
                              std::to_string(index) + ", and NaN has no place in an order");
}

template <class V>
void reject_nan(const V& values, std::size_t input) {
  if constexpr (std::floating_point<typename V::Value>) {
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (std::isnan(values[i])) throw_nan(input, i);
    }
  }
}

}  // namespace lcis::detail
