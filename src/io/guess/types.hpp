// The types of the columns for which the user named none.
#pragma once

#include "io/guess/sample.hpp"

namespace lcis::io {

/// For an input with no column named, before its layout is guessed.
void guess_type_of_list(const Excerpt& excerpt, ReadOptions& options);

/// For named columns, once the layout is known. It also says which dates have the stated format.
void guess_types(const Layout& layout, ReadOptions& options);

/// The same for one column of cells that stand in no file, with its layout.
void guess_cells(std::size_t count, const std::function<std::string_view(std::size_t)>& cell_at,
                 ReadOptions& options, Layout& layout);

MissingMarks missing_marks(const ReadOptions& options);

}  // namespace lcis::io
