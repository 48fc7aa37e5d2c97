// The rules of `clean` as the user wrote them, such as 15/h, become those of the library.
#pragma once

#include "app/request.hpp"
#include "lcis/clean.hpp"

namespace lcis::app {

/// Throws UsageError for a bound that is no number, and for rules that do not combine.
void check_written_rules(const CleanRequest& request);

/// Throws UsageError if a bound does not suit the types of the columns. The cost of a restart is
/// as it was written.
CleanOptions rules_for(const Request& request, const io::Input& input);

}  // namespace lcis::app
