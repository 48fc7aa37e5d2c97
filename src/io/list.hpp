// Reads an input for which no column is named: a list, or a table of one column.
#pragma once

#include "io/text.hpp"
#include "io/values.hpp"

namespace lcis::io {

/// Throws InputError if the text looks like a table, or if its commas have two meanings.
void read_list(Text& text, const ReadOptions& options, Collector& values);

}  // namespace lcis::io
