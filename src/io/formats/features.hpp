// GFF3, GTF and BED, whose columns have names but no header. A GFF attribute is a column too.
#pragma once

#include "io/read/collector.hpp"
#include "io/text/text.hpp"

namespace lcis::io {

/// Fills in the layout if the text is in one of these formats and some column is asked for by name.
bool guess_features(Text& text, const ReadOptions& options, Layout& layout);

/// Whether the cells are those of a row of GFF3 or GTF, whose positions count from 1.
bool is_gff_row(std::span<const std::string> cells);

void read_features(Text& text, const ReadOptions& options, Layout& layout, Collector& values);

}  // namespace lcis::io
