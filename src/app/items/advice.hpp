// Says what was left out, and when an answer is probably not the one meant.
#pragma once

#include "app/items/lists.hpp"

namespace lcis::app {

struct ItemCounts {
  std::size_t shared, absent, unplaced, repeated;
};

void advise_on_items(const Lists& lists, const ItemCounts& counts, const Job& job);

/// Before a search under Repeats::any, which may take long where many ids repeat.
void advise_on_copies(const Lists& lists, const Job& job);

/// Before a search for blocks, which takes long and answers wrongly on the raw hits of BLAST.
void advise_on_matches(const Lists& lists, const Job& job);

/// Says how many blocks the same items would give in no order, if they would give any.
void advise_on_chance(const Lists& lists, const BlockOptions& rules, const Blocks& found,
                      const Job& job);

/// For an order that was sought with no list reversed.
void advise_on_reversal(const Lists& lists, const OrderOptions& rules, const CommonOrder& order,
                        const Job& job);

}  // namespace lcis::app
