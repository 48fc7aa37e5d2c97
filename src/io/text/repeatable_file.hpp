// A file that is read more than once, and must give the same bytes each time.
//
// It stays open, so it does not matter if another file takes its name. A later reading ends where
// the first one did, so it does not matter if rows are appended. Any other change is found by a
// hash of each block, before that block is given out.
#pragma once

#include <vector>

#include "io/text/bytes.hpp"

namespace lcis::io {

class RepeatableFile {
 public:
  explicit RepeatableFile(const Source& source) : name_(source.name), file_(open_file(source)) {}

  /// Starts a reading, and gives the file's size.
  std::size_t rewind();
  /// It is empty at the end, and lasts until the next call. Throws InputError if it has changed.
  std::string_view next_block();

 private:
  struct Block {
    std::size_t size, hash;
  };

  std::string name_;
  File file_;
  std::vector<Block> known_;
  std::size_t next_ = 0;  // The number of the next block.
  std::string bytes_;
};

}  // namespace lcis::io
