#include "base/control_group.hpp"

#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <map>

namespace {

/// The limits in a made-up tree of these files.
lcis::core::GroupLimits limits_in(const std::map<std::string, std::string>& files) {
  const auto root = std::filesystem::path(testing::TempDir()) /
                    ("lcis-" + std::to_string(reinterpret_cast<std::uintptr_t>(&files)));
  for (const auto& [name, text] : files) {
    std::filesystem::create_directories((root / name).parent_path());
    std::ofstream(root / name, std::ios::binary) << text << '\n';
  }
  const auto limits = lcis::core::control_group_limits(root.string());
  std::filesystem::remove_all(root);
  return limits;
}

TEST(ControlGroups, Version2TakesTheTightestOfAllAbove) {
  const auto limits =
      limits_in({{"proc/self/cgroup", "0::/jobs/7/step"},
                 {"proc/self/mountinfo",
                  "2 1 0:2 / /proc rw - proc proc rw\n9 1 0:9 / /cg rw shared:4 - cgroup2 none rw"},
                 {"cg/jobs/memory.max", "9000"},
                 {"cg/jobs/cpu.max", "250000 100000"},
                 {"cg/jobs/7/memory.max", "5000"},
                 {"cg/jobs/7/step/memory.max", "max"},
                 {"cg/jobs/7/step/cpu.max", "max 100000"},
                 {"cg/jobs/8/memory.max", "10"}});
  EXPECT_EQ(limits.memory, 5000U);
  EXPECT_EQ(limits.cores, 3U);
}

TEST(ControlGroups, Version1InAContainerThatSeesOnlyItsOwnPart) {
  const auto limits = limits_in(
      {{"proc/self/cgroup", "5:cpuset:/other\n4:cpu,cpuacct:/box/1\n3:memory:/box/1/task"},
       {"proc/self/mountinfo",
        "8 1 0:8 /box/1 /cg/cpu rw - cgroup cgroup rw,cpu,cpuacct\n9 1 0:9 /box/1 /cg/memory rw - "
        "cgroup cgroup rw,memory"},
       {"cg/cpu/cpu.cfs_quota_us", "50000"},
       {"cg/cpu/cpu.cfs_period_us", "100000"},
       {"cg/memory/memory.limit_in_bytes", "9223372036854771712"},
       {"cg/memory/task/memory.limit_in_bytes", "7000"}});
  EXPECT_EQ(limits.memory, 7000U);
  EXPECT_EQ(limits.cores, 1U);
}

TEST(ControlGroups, NoneSetsNoLimit) {
  const auto limits = limits_in({{"proc/self/cgroup", "4:cpu:/"},
                                 {"proc/self/mountinfo", "8 1 0:8 / /cg rw - cgroup cgroup rw,cpu"},
                                 {"cg/cpu.cfs_quota_us", "-1"},
                                 {"cg/cpu.cfs_period_us", "100000"}});
  EXPECT_EQ(limits.memory, SIZE_MAX);
  EXPECT_EQ(limits.cores, UINT_MAX);
}

}  // namespace
