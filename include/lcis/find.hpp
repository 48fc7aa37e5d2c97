// A longest common increasing subsequence, or its length, of one, two or many inputs.
//
// Inputs are sized random-access ranges. `compare` is a strict weak order on the projected
// values, and two values match when neither is before the other. Every call throws
// std::invalid_argument on NaN, LimitError at a limit and Cancelled on a stop request.
#pragma once

#include "lcis/detail/keys.hpp"
#include "lcis/detail/paper_calls.hpp"
#include "lcis/types.hpp"

namespace lcis {
namespace detail {

LCIS_API std::size_t length_of_keys(KeySpans inputs, const Options& options);
LCIS_API Result find_in_keys(KeySpans inputs, const Options& options);

}  // namespace detail

/// The length of a longest increasing subsequence common to `x` and `y`.
/// O(nm) time at worst, and O(n + m) memory.
template <detail::Sequence X, detail::Sequence Y, class Compare = std::ranges::less,
          class Projection = std::identity>
[[nodiscard]] std::size_t length(X&& x, Y&& y, const Options& options = {}, Compare compare = {},
                                 Projection projection = {}) {
  const auto xs = detail::values_of(x, projection);
  const auto ys = detail::values_of(y, projection);
  const detail::Order<Compare> less{std::move(compare)};
  if (options.algorithm == Algorithm::paper) return detail::paper_length(xs, ys, options, less);
  return detail::length_of_keys(detail::keys_of(xs, ys, less, options).spans(), options);
}

/// One such subsequence, at its earliest positions in each input. The same inputs and options
/// give the same one on any CPU and any number of threads.
template <detail::Sequence X, detail::Sequence Y, class Compare = std::ranges::less,
          class Projection = std::identity>
[[nodiscard]] Result find(X&& x, Y&& y, const Options& options = {}, Compare compare = {},
                          Projection projection = {}) {
  const auto xs = detail::values_of(x, projection);
  const auto ys = detail::values_of(y, projection);
  const detail::Order<Compare> less{std::move(compare)};
  if (options.algorithm == Algorithm::paper) return detail::paper_find(xs, ys, options, less);
  return detail::find_in_keys(detail::keys_of(xs, ys, less, options).spans(), options);
}

/// The length for a range of one or more inputs. With three or more, time and memory can grow
/// as n^k, and `Options::algorithm` must be automatic.
template <detail::Sequences R, class Compare = std::ranges::less, class Projection = std::identity>
[[nodiscard]] std::size_t length_many(R&& inputs, const Options& options = {}, Compare compare = {},
                                      Projection projection = {}) {
  const detail::Order<Compare> less{std::move(compare)};
  const auto keys = detail::keys_of(detail::values_of_each(inputs, projection), less, options);
  return detail::length_of_keys(keys.spans(), options);
}

/// A subsequence for a range of one or more inputs, with the indices in each.
template <detail::Sequences R, class Compare = std::ranges::less, class Projection = std::identity>
[[nodiscard]] Result find_many(R&& inputs, const Options& options = {}, Compare compare = {},
                               Projection projection = {}) {
  const detail::Order<Compare> less{std::move(compare)};
  const auto keys = detail::keys_of(detail::values_of_each(inputs, projection), less, options);
  return detail::find_in_keys(keys.spans(), options);
}

/// The length of a longest increasing subsequence of `x` alone, in O(n log n).
template <detail::Sequence X, class Compare = std::ranges::less, class Projection = std::identity>
[[nodiscard]] std::size_t length(X&& x, const Options& options = {}, Compare compare = {},
                                 Projection projection = {}) {
  return length_many(std::span(std::addressof(x), 1), options, std::move(compare),
                     std::move(projection));
}

/// A longest increasing subsequence of `x` alone, in O(n log n).
template <detail::Sequence X, class Compare = std::ranges::less, class Projection = std::identity>
[[nodiscard]] Result find(X&& x, const Options& options = {}, Compare compare = {},
                          Projection projection = {}) {
  return find_many(std::span(std::addressof(x), 1), options, std::move(compare),
                   std::move(projection));
}

/// The paper's table f (Algorithm 1): `f[i][j]` is the length of the longest one within
/// x[0..i] that ends at y[j]. O(nm) time and memory; throws LimitError if it cannot fit.
template <detail::Sequence X, detail::Sequence Y, class Compare = std::ranges::less,
          class Projection = std::identity>
[[nodiscard]] std::vector<std::vector<std::size_t>> table(X&& x, Y&& y, const Options& options = {},
                                                          Compare compare = {},
                                                          Projection projection = {}) {
  return detail::paper_table(detail::values_of(x, projection), detail::values_of(y, projection),
                             options, detail::Order<Compare>{std::move(compare)});
}

}  // namespace lcis
