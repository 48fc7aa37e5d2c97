// A plot that replaces its file only once the whole run has succeeded.
#pragma once

#include <string>

namespace lcis::cli {

class PlotFile {
 public:
  /// Fails now, before the work, if the file cannot be written.
  explicit PlotFile(const std::string& path);
  PlotFile(const PlotFile&) = delete;
  PlotFile& operator=(const PlotFile&) = delete;
  ~PlotFile();

  void write(std::string_view svg);
  /// Puts what was written in place.
  void commit();

 private:
  std::string name_, target_;
  std::string draft_;  // Empty where the target is a device or pipe, which is written directly.
  int descriptor_ = -1;
};

}  // namespace lcis::cli
