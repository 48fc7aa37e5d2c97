// What `clean` says when its result is probably not the one that was meant.
#pragma once

#include "app/readings/table.hpp"

namespace lcis::app {

void advise_on_readings(const ReadingTable& table, const CleanOptions& rules, const Cleaned& found,
                        Job& job);

}  // namespace lcis::app
