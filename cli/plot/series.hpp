// The picture of a subsequence.
#pragma once

#include "run.hpp"

namespace lcis::cli {

/// One panel for each input, with the chosen values marked and linked, as SVG.
std::string plot_subsequence(const Run& run, const io::ColumnKeys& keys, const Result& result);

}  // namespace lcis::cli
