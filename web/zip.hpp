// Puts a job's exported files into one archive, since a page can save a file but not a folder.
#pragma once

#include <string>
#include <string_view>

namespace lcis::web {

/// A ZIP archive whose files are stored as they are. It must stay under 4 GB.
class Zip {
 public:
  void add(std::string_view name, std::string_view content);
  std::string finish() &&;

 private:
  std::string files_, directory_;
  std::size_t count_ = 0;
};

}  // namespace lcis::web
