// The limits that Linux's control groups put on this process, as cgroups(7) describes them.
#pragma once

#include <climits>
#include <cstdint>
#include <string>

namespace lcis::core {

struct GroupLimits {
  std::size_t memory = SIZE_MAX;
  unsigned cores = UINT_MAX;  ///< The quota of CPU time, rounded up.
};

/// The tightest of the process's groups and all above them, in version 1 or 2. `root` stands
/// before /proc and /sys.
GroupLimits control_group_limits(const std::string& root);

}  // namespace lcis::core
