// The length so far, while X arrives.
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>

#include "lcis/detail/keys.hpp"
#include "lcis/types.hpp"

namespace lcis {
namespace detail {

/// A stream over the ranks of Y's distinct keys.
class LCIS_API RankStream {
 public:
  RankStream(KeySpan y, const Options& options);
  RankStream(RankStream&& other) noexcept;
  RankStream& operator=(RankStream&& other) noexcept;
  ~RankStream();

  /// Whether the length has reached Y's own longest, so that no value can change it.
  [[nodiscard]] bool saturated() const { return saturated_; }
  /// For each rank in turn, a place in Y that has it. Given once.
  std::vector<std::size_t> take_places();
  void push(std::uint32_t rank);
  std::size_t length();

 private:
  struct State;
  std::unique_ptr<State> state_;
  bool saturated_ = false;
};

}  // namespace detail

/// Holds Y, takes the values of X in order, and gives the length for the X so far. Memory is
/// O(m) however long X grows. `Options::progress` is called only while Y is set up. A stream
/// that has thrown Cancelled or LimitError throws it again on any further use.
template <class T, class Compare = std::ranges::less>
class Stream {
 public:
  template <detail::Sequence Y>
  explicit Stream(const Y& y, const Options& options = {}, Compare compare = {})
      : less_{std::move(compare)}, ranks_(keys_of(y, options).spans()[0], options) {
    for (const std::size_t j : ranks_.take_places())
      values_.emplace_back(
          std::ranges::begin(y)[static_cast<std::ranges::range_difference_t<const Y>>(j)]);
  }

  /// Appends one value to X. NaN throws std::invalid_argument and is not appended.
  template <class U = T>
  requires(std::convertible_to<const U&, T>) void push(const U& value) {
    if constexpr (detail::Number<U> || std::same_as<U, T>) {
      push_exactly(value);
    } else {
      push_exactly(static_cast<T>(value));
    }
  }

  /// Appends a chunk of values.
  template <std::ranges::input_range R>
  requires(!std::convertible_to<const R&, T>) void push(R&& chunk) {
    for (auto&& value : chunk) push(value);
  }

  /// The length for X so far. It does the work that pushes have put off, so it is not const.
  [[nodiscard]] std::size_t length() { return ranks_.length(); }

 private:
  template <class U>
  [[nodiscard]] std::size_t rank(const U& value) const {
    // Halving without a branch: the values pushed are seldom predictable.
    std::size_t low = 0;
    for (std::size_t count = values_.size(); count > 1; count -= count / 2) {
      low += less_(values_[low + count / 2], value) ? count / 2 : 0;
    }
    return low + (!values_.empty() && less_(values_[low], value) ? 1 : 0);
  }

  template <class U>
  void push_exactly(const U& value) {
    if (detail::is_nan(value)) detail::throw_nan(0, pushed_);
    ++pushed_;
    if (ranks_.saturated()) return;
    const std::size_t at = rank(value);
    if (at < values_.size() && !less_(value, values_[at]))
      ranks_.push(static_cast<std::uint32_t>(at));
  }

  /// Y's values compare as they do once they are Ts.
  template <class Y>
  detail::Keys keys_of(const Y& y, const Options& options) const {
    std::conditional_t<std::same_as<std::ranges::range_value_t<const Y>, T>, std::identity, Convert>
        convert;
    const auto values = detail::values_of(y, convert);
    detail::reject_nan(values, 1);
    return detail::keys_of(std::vector{values}, less_, options);
  }

  struct Convert {
    template <class U>
    T operator()(const U& value) const {
      return T(value);
    }
  };

  detail::Order<Compare> less_;
  std::vector<T> values_;  // Y's distinct values, in order.
  detail::RankStream ranks_;
  std::size_t pushed_ = 0;
};

template <detail::Sequence Y, class Compare = std::ranges::less>
Stream(const Y&, const Options& = {}, Compare = {})
    -> Stream<std::ranges::range_value_t<Y>, Compare>;

}  // namespace lcis
