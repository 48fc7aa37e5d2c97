#include "base/control_group.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdio>
#include <vector>

namespace lcis::core {
namespace {

/// Empty if there is no such file.
std::string contents(const std::string& path) {
  std::string text;
  if (std::FILE* file = std::fopen(path.c_str(), "rb")) {
    std::array<char, 4096> chunk;
    while (const std::size_t count = std::fread(chunk.data(), 1, chunk.size(), file))
      text.append(chunk.data(), count);
    std::fclose(file);
  }
  return text;
}

std::vector<std::string> parts_of(const std::string& text, char separator) {
  std::vector<std::string> parts;
  for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    end = std::min(text.find(separator, start), text.size());
    parts.push_back(text.substr(start, end - start));
  }
  return parts;
}

bool lists(const std::string& commas, const std::string& name) {
  return ("," + commas + ",").find("," + name + ",") != std::string::npos;
}

/// 0 for "max", "-1" or nothing, which all mean no limit.
std::uint64_t number_in(const std::string& text) {
  std::uint64_t number = 0;
  std::from_chars(text.data(), text.data() + text.size(), number);
  return number;
}

/// A folder has the files of one version and of some controllers. The others read as empty.
void tighten(GroupLimits& limits, const std::string& folder, bool unified) {
  const auto read = [&](const char* name) { return contents(folder + "/" + name); };
  if (const auto bytes = number_in(read(unified ? "memory.max" : "memory.limit_in_bytes")))
    limits.memory = static_cast<std::size_t>(std::min<std::uint64_t>(limits.memory, bytes));
  const std::string quota = read(unified ? "cpu.max" : "cpu.cfs_quota_us");
  if (number_in(quota) == 0) return;
  if (const auto period =
          number_in(unified ? quota.substr(quota.find(' ') + 1) : read("cpu.cfs_period_us")))
    limits.cores = static_cast<unsigned>(
        std::min<std::uint64_t>(limits.cores, (number_in(quota) + period - 1) / period));
}

}  // namespace

GroupLimits control_group_limits(const std::string& root) {
  GroupLimits limits;
  const auto groups = parts_of(contents(root + "/proc/self/cgroup"), '\n');  // ID:CONTROLLERS:PATH
  for (const std::string& line : parts_of(contents(root + "/proc/self/mountinfo"), '\n')) {
    // ID PARENT DEVICE TOP PLACE OPTIONS [TAGS...] - TYPE SOURCE OPTIONS
    if (line.find(" - cgroup") == std::string::npos) continue;
    const auto mount = parts_of(line, ' ');
    if (mount.size() < 10) continue;
    const bool unified = mount[mount.size() - 3] == "cgroup2";
    const std::string top = mount[3] == "/" ? "" : mount[3];
    for (const std::string& group : groups) {
      const auto fields = parts_of(group, ':');
      const auto serves = [&](const char* name) {
        return lists(fields[1], name) && lists(mount.back(), name);
      };
      if (fields.size() < 3 || !(unified ? fields[1].empty() : serves("memory") || serves("cpu")))
        continue;
      // A container may see only its part of the tree, from TOP down.
      std::string path = group.substr(fields[0].size() + fields[1].size() + 2);
      path.erase(0, (path + "/").starts_with(top + "/") ? top.size() : path.size());
      for (;; path.erase(path.rfind('/'))) {
        tighten(limits, (root + mount[4]).append(path), unified);
        if (path.empty()) break;
      }
    }
  }
  return limits;
}

}  // namespace lcis::core
