// Says on standard error what was left out, and when an answer is probably not the one meant.
#pragma once

#include "app/items/lists.hpp"

namespace lcis::app {

struct ItemCounts {
  std::size_t shared, absent, unplaced, repeated;
};

void advise_on_items(const Lists& lists, const ItemCounts& counts);

/// Before a search under Repeats::any, which may take long where many ids repeat.
void advise_on_copies(const Lists& lists);

/// Before a search for blocks, which takes long and answers wrongly on the raw hits of BLAST.
void advise_on_matches(const Lists& lists);

/// For an order that was sought without --allow-reverse.
void advise_on_reversal(const Lists& lists, const CommonOrder& order);

}  // namespace lcis::app
