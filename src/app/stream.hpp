// The length alone, in memory that does not grow with standard input.
#pragma once

#include "app/jobs.hpp"

namespace lcis::app {

/// Whether only the length is wanted, of two inputs of which one is standard input.
bool may_stream(const Request& request);

/// Gives the length if standard input was long enough to be streamed, and otherwise leaves both
/// inputs read.
std::optional<std::size_t> stream_length(FileJob& job);

}  // namespace lcis::app
