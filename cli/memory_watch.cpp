#include "memory_watch.hpp"

#include <fmt/format.h>

#include "base/memory.hpp"
#include "watch.hpp"

namespace lcis::cli {

MemoryWatch::MemoryWatch([[maybe_unused]] std::size_t limit) {
#ifndef LCIS_SANITIZED                // A sanitizer takes several times as much as the program.
  constexpr double margin = 5 << 20;  // Beyond what the program takes as it starts.
  if (limit == 0) return;
  most_bytes_ = static_cast<double>(limit) + peak_memory() + margin;
  message_ = fmt::format("lcis: the work needs more than the memory limit of {}\n",
                         core::size_in_words(static_cast<double>(limit)));
  try {
    watcher_ = std::thread([this] {
      std::unique_lock lock(mutex_);
      while (!ended_.wait_for(lock, std::chrono::milliseconds(2), [&] { return over_; })) check();
    });
  } catch (const std::system_error&) {  // With no thread to spare, only the caller looks.
  }
#endif
}

MemoryWatch::~MemoryWatch() {
  if (!watcher_.joinable()) return;
  {
    const std::lock_guard lock(mutex_);
    over_ = true;
  }
  ended_.notify_one();
  watcher_.join();
}

void MemoryWatch::check() const {
  if (most_bytes_ != 0 && peak_memory() > most_bytes_) end_at_limit(message_);
}

}  // namespace lcis::cli
