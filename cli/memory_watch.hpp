// Holds the whole process to --memory-limit.
//
// The library counts its large arrays, and so can work within a limit or refuse before it starts.
// But results, pictures and the allocator's waste are not among those, so the command also
// watches what the system says that it takes.
#pragma once

#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>

namespace lcis::cli {

/// While this lives, passing the limit and the program's margin ends the process with status 3.
class MemoryWatch {
 public:
  /// A limit of 0 is not watched.
  explicit MemoryWatch(std::size_t limit);
  MemoryWatch(const MemoryWatch&) = delete;
  MemoryWatch& operator=(const MemoryWatch&) = delete;
  ~MemoryWatch();

  /// Looks at once. The watch itself looks every few milliseconds.
  void check() const;

 private:
  double most_bytes_ = 0;
  std::string message_;
  std::mutex mutex_;
  std::condition_variable ended_;
  bool over_ = false;
  std::thread watcher_;
};

}  // namespace lcis::cli
