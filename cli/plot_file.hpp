// A plot that replaces its file only once the whole run has succeeded, and never replaces data.
#pragma once

#include <span>

#include "io/text/bytes.hpp"
#include "system.hpp"

namespace lcis::cli {

class PlotFile {
 public:
  /// Fails now, before the work, if the file cannot or must not be written.
  explicit PlotFile(const std::string& path);
  PlotFile(const PlotFile&) = delete;
  PlotFile& operator=(const PlotFile&) = delete;
  ~PlotFile();

  void write(std::string_view svg);
  /// Puts what was written in place.
  void commit();

 private:
  std::string name_;
  std::filesystem::path target_;
  std::filesystem::path draft_;  // Empty where the target is a device or pipe, written directly.
  std::FILE* file_ = nullptr;
};

}  // namespace lcis::cli
