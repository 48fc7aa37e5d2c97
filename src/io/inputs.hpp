// Reads several sources side by side.
#pragma once

#include "io/input.hpp"

namespace lcis::io {

/// A pipe can be read only once. This keeps its content in memory, so that it can be read again.
void hold_if_pipe(Source& source, Memory& memory);

/// Makes each later reading of the source give the bytes that the first does, or throw InputError.
void make_repeatable(Source& source, Memory& memory);

/// `progress` gets the fraction of all that has been read, from any thread. `each` gets the inputs
/// in order, up to the first that could not be read, whose error is then thrown.
void read_inputs(std::vector<Source> sources, std::span<const ReadOptions> options, Memory& memory,
                 unsigned threads, const std::function<void(double)>& progress,
                 const std::function<void(Input)>& each);

}  // namespace lcis::io
