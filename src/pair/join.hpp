// Joins a forward pass over the first half of X to a backward pass over the second.
#pragma once

#include <array>

#include "engines/row.hpp"

namespace lcis::core {

/// An end from each pass. A side's column and value are as its own pass counts them.
using Join = std::array<End, 2>;

/// The row's minimal ends, by rising value.
Buffer<End> minimal_ends(const Row& row, Budget& memory);

/// The pair of ends that fit together and have the greatest sum. Either may be empty. O(m) time.
Join best_join(const Row& forward, std::span<const End> ahead, std::span<const End> behind,
               Context& context);

}  // namespace lcis::core
