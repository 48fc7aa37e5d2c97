// Cleaning from start to end: the rules become levels, and each group is solved alone.
#pragma once

#include "lcis/clean.hpp"
#include "rank/ranks.hpp"

namespace lcis::core {

/// Whether levels must rise, which is what the context's `weak` must deny. A least rate above 0
/// keeps equal values apart by itself.
inline bool has_strict_levels(const CleanOptions& rules) {
  return rules.strict && rules.min_rate.value_or(0).step == 0;
}

/// The columns and the rules have been checked, and there is at least one row.
Cleaned clean_rows(const detail::ReadingKeys& readings, const CleanOptions& rules,
                   const Task& task);

}  // namespace lcis::core
