// What the outputs of `order` and `blocks` have in common.
#pragma once

#include "app/items/advice.hpp"

namespace lcis::app {

/// By list, then item.
using ItemRows = std::vector<Rows>;

/// Such as "chr1 / 7 (reversed)", from the first of the items. Empty without groups or --within.
std::string chain_title(const Lists& lists, const ItemRows& items,
                        const std::vector<bool>& reversed);

/// Opens the object, and writes its counts.
void write_json_counts(Output& out, const Lists& lists, std::size_t length,
                       const ItemCounts& counts, double weight);
/// The fields `names`, `reversed` and `kept`, and those that options add. `any` has an item of the
/// group.
void write_json_chain(Output& out, const Lists& lists, const ItemRows& any, const ItemRows& kept,
                      const std::vector<bool>& reversed);
void write_json_ids(Output& out, const Lists& lists, std::size_t list, const Rows& rows);

/// An item's row is its id, the `number` of its chain, and its cells in each list. Neither ends its
/// line.
void write_csv_header(Output& out, const Lists& lists, std::string_view number, bool with_reversed);
void write_csv_item(Output& out, const Lists& lists, const ItemRows& items, std::size_t t,
                    std::string_view number, const std::vector<bool>* reversed, bool with_reversed);

}  // namespace lcis::app
