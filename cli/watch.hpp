// What watches over a run: Ctrl-C, the timeout and the progress bar.
#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "system.hpp"

namespace lcis::cli {

/// From here on Ctrl-C, or the end of `timeout` seconds if it is not 0, ends the process at once,
/// even in a read that blocks.
void watch_signals(double timeout);

/// Ends the process at once, as the timeout does but with this message.
[[noreturn]] void end_at_limit(std::string_view message);

/// Names a file to remove if a signal ends the process, or none.
void remove_on_signal(const std::filesystem::path* path);

/// Gives the longest length found and an upper bound, to print if a signal ends the process.
void tell_on_signal(std::size_t found, std::size_t most);

/// Shows on standard error, once a step of the work has taken a second.
class ProgressBar {
 public:
  /// The label must outlive the bar.
  explicit ProgressBar(const char* label);
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar();

  [[nodiscard]] bool active() const { return drawer_.joinable(); }
  void set(double fraction) { fraction_ = fraction; }
  /// Takes any bar off the screen, until it is next drawn.
  static void erase();

 private:
  void draw();

  const char* label_;
  std::atomic<double> fraction_ = 0;
  std::mutex mutex_;
  std::condition_variable ended_;
  bool over_ = false;
  std::thread drawer_;
};

}  // namespace lcis::cli
