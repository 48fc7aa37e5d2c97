// Where a query's values can stand in a common increasing subsequence of the least length or more.
#pragma once

#include "lcis/detail/keys.hpp"
#include "rank/ranks.hpp"

namespace lcis::core {

/// A value of the query has at least `floor` values before it there, and fewer than `ceiling`.
struct Place {
  detail::Key key;
  Index floor, ceiling;
};

/// Those that can stand anywhere, in the query's order. The least length is the options'.
Buffer<Place> places_of(detail::KeySpan query, Context& context);

/// Spreads the keys of some places over a table. Keys in a narrow range stay side by side.
class KeyHash {
 public:
  /// There is at least one place.
  explicit KeyHash(std::span<const Place> places);

  [[nodiscard]] std::size_t size() const { return std::size_t{1} << (64 - shift_); }
  std::size_t operator()(detail::Key key) const {
    return static_cast<std::uint64_t>(key) * factor_ >> shift_;
  }

 private:
  std::uint64_t factor_ = 0x9E3779B97F4A7C15U;
  unsigned shift_;
};

}  // namespace lcis::core
