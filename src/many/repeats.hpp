// Three or more inputs whose values repeat too often for every tuple of matches to be listed.
#pragma once

#include "rank/ranks.hpp"

namespace lcis::core {

/// Every input holds every rank below `alphabet`. A LimitError gives the bounds that were known.
Buffer<Rank> solve_with_repeats(std::span<const Ranks> inputs, Rank alphabet, const Task& task);

}  // namespace lcis::core
