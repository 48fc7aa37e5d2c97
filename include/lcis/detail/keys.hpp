// Private. Turns values of any ordered type into 64-bit keys with the same order, which is all
// that the compiled library sees.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <memory>
#include <numeric>
#include <span>
#include <vector>

#include "lcis/detail/sorting.hpp"
#include "lcis/detail/ticker.hpp"
#include "lcis/detail/values.hpp"

namespace lcis::detail {

using Key = std::int64_t;
using KeySpan = std::span<const Key>;
using KeySpans = std::span<const KeySpan>;

template <class T>
concept FitsInt64 = std::integral<T> && std::numeric_limits<T>::digits <= 63;
template <class T>
concept FitsUint64 = std::unsigned_integral<T> && Number<T>;
template <class T>
concept FitsDouble = Number<T> && std::numeric_limits<T>::digits <= 53;

/// A type that holds every A and B exactly and has keys of its own, or void.
template <class Compare, class A, class B = A>
using Carrier = std::conditional_t<
    !is_less<Compare>, void,
    std::conditional_t<
        FitsInt64<A> && FitsInt64<B>, std::int64_t,
        std::conditional_t<FitsUint64<A> && FitsUint64<B>, std::uint64_t,
                           std::conditional_t<FitsDouble<A> && FitsDouble<B>, double, void>>>>;

inline Key key_of(std::int64_t value) { return value; }
inline Key key_of(std::uint64_t value) {
  return std::bit_cast<Key>(value) ^ std::numeric_limits<Key>::min();
}
/// Sign and magnitude to two's complement, which also makes -0.0 equal 0.0.
inline Key key_of(double value) {
  const auto bits = std::bit_cast<Key>(value);
  return bits < 0 ? std::numeric_limits<Key>::min() - bits : bits;
}

/// The keys of several inputs. Borrows an input that already is an array of keys.
class Keys {
 public:
  Keys() = default;
  Keys(Keys&&) = default;
  Keys& operator=(Keys&&) = default;
  Keys(const Keys&) = delete;
  Keys& operator=(const Keys&) = delete;
  ~Keys() = default;

  [[nodiscard]] KeySpans spans() const { return spans_; }

  template <class Via, class Iterator, class Projection>
  void add_numbers(const Values<Iterator, Projection>& values) {
    reject_nan(values, spans_.size());
    spans_.reserve(2);
    if constexpr (std::contiguous_iterator<Iterator> && std::same_as<Projection, std::identity> &&
                  std::same_as<std::iter_value_t<Iterator>, Key>) {
      spans_.emplace_back(std::to_address(values.first), values.size());
    } else {
      std::vector<Key>& keys = owned_.emplace_back(values.size());
      for (std::size_t i = 0; i < keys.size(); ++i) keys[i] = key_of(static_cast<Via>(values[i]));
      spans_.emplace_back(keys);
    }
  }

  /// Ranks by sorting. `less` compares two places, each a pair of input and index.
  template <class Less>
  void add_sorted(std::span<const std::size_t> sizes, const Options& options, Less less) {
    std::vector<std::pair<std::uint32_t, std::uint32_t>> places;
    places.reserve(std::reduce(sizes.begin(), sizes.end()));
    for (std::uint32_t s = 0; s < sizes.size(); ++s) {
      if (sizes[s] > max_input_size) throw LimitError("an input has over 2,000,000,000 values");
      spans_.emplace_back(owned_.emplace_back(sizes[s]));
      for (std::uint32_t i = 0; i < sizes[s]; ++i) places.emplace_back(s, i);
    }
    Ticker ticker(options, std::numeric_limits<double>::infinity());
    const auto ticking_less = [&](auto a, auto b) {
      ticker.tick(1);
      return less(a, b);
    };
    auto scratch = places;
    rank_by_sorting(std::span(places), std::span(scratch), ticking_less,
                    [&](auto place, std::size_t rank) {
                      owned_[place.first][place.second] = static_cast<Key>(rank);
                    });
  }

 private:
  std::vector<std::vector<Key>> owned_;
  std::vector<KeySpan> spans_;
};

/// Keys for two inputs, whose types may differ.
template <class X, class Y, class Compare>
Keys keys_of(const X& x, const Y& y, const Order<Compare>& less, const Options& options) {
  using Via = Carrier<Compare, typename X::Value, typename Y::Value>;
  Keys keys;
  if constexpr (std::is_void_v<Via>) {
    reject_nan(x, 0);
    reject_nan(y, 1);
    keys.add_sorted(std::array{x.size(), y.size()}, options, [&](auto a, auto b) {
      const auto below = [&](const auto& value) {
        return b.first == 0 ? less(value, x[b.second]) : less(value, y[b.second]);
      };
      return a.first == 0 ? below(x[a.second]) : below(y[a.second]);
    });
  } else {
    keys.add_numbers<Via>(x);
    keys.add_numbers<Via>(y);
  }
  return keys;
}

/// Keys for any number of inputs of one type.
template <class V, class Compare>
Keys keys_of(const std::vector<V>& inputs, const Order<Compare>& less, const Options& options) {
  using Via = Carrier<Compare, typename V::Value>;
  Keys keys;
  if constexpr (std::is_void_v<Via>) {
    std::vector<std::size_t> sizes;
    sizes.reserve(inputs.size());
    for (const V& input : inputs) {
      reject_nan(input, sizes.size());
      sizes.push_back(input.size());
    }
    keys.add_sorted(sizes, options, [&](auto a, auto b) {
      return less(inputs[a.first][a.second], inputs[b.first][b.second]);
    });
  } else {
    for (const V& input : inputs) keys.add_numbers<Via>(input);
  }
  return keys;
}

/// The `Values` of each range in a range of ranges.
template <Sequences R, class Projection>
auto values_of_each(R& ranges, Projection& projection) {
  using Inner = std::ranges::range_reference_t<R>;
  static_assert(std::ranges::borrowed_range<Inner>,
                "each inner range must outlive the call: store them, or pass spans");
  std::vector<Values<std::ranges::iterator_t<Inner>, Projection>> inputs;
  inputs.reserve(static_cast<std::size_t>(std::ranges::size(ranges)));
  for (auto&& range : ranges) inputs.push_back(values_of(range, projection));
  return inputs;
}

}  // namespace lcis::detail
