// The lengths for many pairs.
#pragma once

#include "base/context.hpp"
#include "lcis/pairwise.hpp"

namespace lcis::core {

/// Sets the lengths of a matrix whose rows are the first inputs, and whose columns are the last. If
/// it is `within` one collection, both are all the inputs.
void fill_matrix(detail::KeySpans inputs, bool within, Matrix& matrix, const Task& whole);

}  // namespace lcis::core
