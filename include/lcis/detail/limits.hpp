// Private. The memory limit, for the loops that live in headers.
#pragma once

#include "lcis/types.hpp"

namespace lcis::detail {

/// Throws LimitError unless `rows` by `columns` counters fit the memory limit.
LCIS_API void require_counters(std::size_t rows, std::size_t columns, const Options& options);

}  // namespace lcis::detail
