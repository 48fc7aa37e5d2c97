// Reads the rows of a table, keeping only the columns asked for.
#pragma once

#include "io/layout.hpp"
#include "io/values.hpp"

namespace lcis::io {

void read_table(Text& text, const Layout& layout, const ReadOptions& options, Collector& values);

}  // namespace lcis::io
