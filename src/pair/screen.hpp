// A quick proof that a sequence has no long answer in common with a query.
//
// In a common increasing subsequence of a given length, a value can stand only at the places that
// the query's own increasing subsequences allow it. Patience sorting of the other sequence, with
// each value kept to those piles, gives an upper bound, and turns most values away with two loads.
#pragma once

#include "lcis/detail/keys.hpp"
#include "rank/ranks.hpp"

namespace lcis::core {

class Screen {
 public:
  /// For answers of the options' `min_length`, which is not 0.
  Screen(detail::KeySpan query, Context& context);

  /// False only if the answer is shorter.
  [[nodiscard]] bool may_reach(detail::KeySpan other);

 private:
  /// The keys with one hash can go on the piles after `floor`, up to `ceiling`.
  struct Entry {
    Index floor, ceiling;
    Index last;  ///< The pile that one went on last.
  };

  Entry& entry_of(detail::Key key);
  template <bool weak>
  bool deal(detail::KeySpan other);

  Context& context_;
  detail::Key flip_;
  unsigned shift_;
  Index widest_ = 0;    // Of the entries' ranges. So many piles after the last stay empty.
  bool blind_ = false;  // The query has a key that `tops_` uses as a mark.
  Buffer<Entry> entries_;
  Buffer<detail::Key> tops_;  // From pile 1. Empty if the query itself is too short.
};

}  // namespace lcis::core
