// Each meter's use in a few plain words.
#pragma once

#include "app/file_job.hpp"
#include "app/meters/solve.hpp"

namespace lcis::app {

/// One for each meter, in the order of the report.
std::vector<Headline> headlines_of(std::span<const MeteredColumn> columns);

}  // namespace lcis::app
