// What the outputs of `order` and `blocks` have in common.
#pragma once

#include "app/items/advice.hpp"
#include "app/items/files.hpp"

namespace lcis::app {

/// Opens the object, and writes its counts.
void write_json_counts(Output& out, const ListFiles& lists, std::size_t length,
                       const ItemCounts& counts, double weight);
/// The fields `names`, `reversed` and `kept`, and those that options add. `any` has an item of the
/// group.
void write_json_chain(Output& out, const ListFiles& lists, const ItemRows& any,
                      const ItemRows& kept, const std::vector<bool>& reversed);
void write_json_ids(Output& out, const ListFiles& lists, std::size_t list, const Rows& rows);

/// An item's row is its id, the `number` of its chain, and its cells in each list. Neither ends its
/// line.
void write_csv_header(Output& out, const ListFiles& lists, std::string_view number,
                      bool with_reversed);
void write_csv_item(Output& out, const ListFiles& lists, const ItemRows& items, std::size_t t,
                    std::string_view number, const std::vector<bool>* reversed, bool with_reversed);

}  // namespace lcis::app
