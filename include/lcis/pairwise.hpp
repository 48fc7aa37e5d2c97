// The matrix of lengths for many pairs.
#pragma once

#include <optional>

#include "lcis/detail/keys.hpp"
#include "lcis/types.hpp"

namespace lcis {

/// Lengths by row and column.
struct Matrix {
  std::size_t rows = 0;
  std::size_t columns = 0;
  std::vector<std::size_t> lengths;  ///< Row after row.

  [[nodiscard]] std::size_t operator()(std::size_t row, std::size_t column) const {
    return lengths[row * columns + column];
  }
  friend bool operator==(const Matrix&, const Matrix&) = default;
};

namespace detail {

/// The first `rows` inputs against the rest, or all against all.
LCIS_API Matrix pairwise_keys(KeySpans inputs, std::optional<std::size_t> rows,
                              const Options& options);

}  // namespace detail

/// The length for every pair within one collection. The diagonal is each one's own longest
/// increasing subsequence. The pairs share their preparation, and are spread over threads.
template <detail::Sequences R, class Compare = std::ranges::less, class Projection = std::identity>
[[nodiscard]] Matrix pairwise(R&& sequences, const Options& options = {}, Compare compare = {},
                              Projection projection = {}) {
  const auto keys = detail::keys_of(detail::values_of_each(sequences, projection),
                                    detail::Order<Compare>{std::move(compare)}, options);
  return detail::pairwise_keys(keys.spans(), std::nullopt, options);
}

/// The length for each of `rows` against each of `columns`, which hold ranges of one type.
template <detail::Sequences R, detail::Sequences C, class Compare = std::ranges::less,
          class Projection = std::identity>
[[nodiscard]] Matrix pairwise(R&& rows, C&& columns, const Options& options = {},
                              Compare compare = {}, Projection projection = {}) {
  auto inputs = detail::values_of_each(std::as_const(rows), projection);
  const std::size_t row_count = inputs.size();
  std::ranges::copy(detail::values_of_each(std::as_const(columns), projection),
                    std::back_inserter(inputs));
  const auto keys = detail::keys_of(inputs, detail::Order<Compare>{std::move(compare)}, options);
  return detail::pairwise_keys(keys.spans(), row_count, options);
}

}  // namespace lcis
