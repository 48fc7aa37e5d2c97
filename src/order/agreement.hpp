// The largest set of items whose order agrees in every list, for one group of items.
#pragma once

#include "engines/columns.hpp"

namespace lcis::core {

/// Each candidate is an item with one chosen copy in each list. An item with repeated copies has
/// several candidates, which stand next to one another.
struct Candidates {
  std::vector<Buffer<Rank>> positions;  ///< By list, then candidate. Equal positions are ties.
  Buffer<Index> item;
};

struct Agreement {
  std::vector<bool> reversed;
  Buffer<Index> kept;  ///< Candidates, one at most for an item, in the first list's order.
};

/// `members` sorted by their position in the first list.
Buffer<Index> in_first_order(const Candidates& candidates, std::span<const Index> members,
                             Context& context);

Agreement largest_agreement(const Candidates& candidates, bool allow_reverse, const Task& task);

}  // namespace lcis::core
