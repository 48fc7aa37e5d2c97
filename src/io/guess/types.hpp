// The types of the columns for which the user named none.
#pragma once

#include "io/guess/sample.hpp"

namespace lcis::io {

/// For an input with no column named, before its layout is guessed.
void guess_type_of_list(const Excerpt& excerpt, ReadOptions& options);

/// For named columns, once the layout is known. It also says which dates have the stated format.
void guess_types(const Layout& layout, ReadOptions& options);

}  // namespace lcis::io
