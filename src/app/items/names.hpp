// What files put round a name that is no part of it.
#pragma once

#include "app/job.hpp"

namespace lcis::app {

/// If every line is numbered, as in "1. Ash", takes the numbers off and returns them.
io::Buffer<double> take_line_numbers(io::Input& input, Job& job);

/// Turns BUSCO's "chr1:200-290" into "chr1".
void drop_ranges(io::Input& input, std::size_t column, Job& job);

}  // namespace lcis::app
