// Rows put in the order of their keys, in linear time.
#pragma once

#include "lcis/detail/keys.hpp"
#include "rank/ranks.hpp"

namespace lcis::core {

/// 0, 1, 2 and so on.
Buffer<Index> all_rows(std::size_t count, Budget& memory);

/// Sorts by `keys`, and rows with equal ones by `for_ties` unless that is empty. Both are by row.
/// Rows that are equal in both keep their order.
void sort_rows(std::span<Index> rows, detail::KeySpan keys, detail::KeySpan for_ties,
               const Task& task);

/// Each key's rank among them. Equal keys share one if `shared`, and otherwise rise with their
/// rows.
Buffer<Index> ranks_of(detail::KeySpan keys, bool shared, const Task& task);

/// Calls visit(part) for each stretch of the rows that has one key.
template <class Row, class Visit>
void each_with_equal_keys(std::span<Row> rows, detail::KeySpan keys, Visit visit) {
  for (std::size_t first = 0, end = 0; first < rows.size(); first = end) {
    while (end < rows.size() && keys[rows[end]] == keys[rows[first]]) ++end;
    visit(rows.subspan(first, end - first));
  }
}

}  // namespace lcis::core
