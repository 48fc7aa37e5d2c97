// A subsequence of a job's inputs, as text and as a picture.
#pragma once

#include "app/jobs.hpp"

namespace lcis::app {

/// Writes its values in text, and all about it in the other formats. `number` counts answers from
/// 1 where there are several, and is 0 where there is one.
void write_subsequence(Output& out, const FileJob& job, const Result& result, std::uint64_t number);

Picture picture_of(const FileJob& job, io::KeySpans keys, const Result& result);

}  // namespace lcis::app
