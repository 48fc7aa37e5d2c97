// Joins a forward pass over the start of X to a backward pass over the rest.
#pragma once

#include <array>

#include "engines/ends.hpp"

namespace lcis::core {

/// An end from each pass. A side's column and value are as its pass counts them.
using Join = std::array<End, 2>;

/// The pair of ends that fit together and have the greatest sum. Either may be empty.
/// O(m log m) time.
Join best_join(const Ends& ahead, const Ends& behind, Oriented y, Context& context);

}  // namespace lcis::core
