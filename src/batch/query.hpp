// Where a query's values can stand in a common increasing subsequence of the least length or more.
#pragma once

#include "lcis/detail/keys.hpp"
#include "rank/ranks.hpp"

namespace lcis::core {

/// The length of a pair that is left for the engines.
inline constexpr std::size_t unsettled = SIZE_MAX;

/// A value of the query has at least `floor` values before it there, and fewer than `ceiling`.
struct QueryValue {
  detail::Key key;
  Index floor, ceiling;
};

/// Those that can stand anywhere, in the query's order. The least length is the options'.
Buffer<QueryValue> usable_values(detail::KeySpan query, Context& context);

}  // namespace lcis::core
