// Private. Cancellation and progress for the loops that live in headers.
#pragma once

#include <algorithm>
#include <chrono>
#include <cstddef>

#include "lcis/types.hpp"

namespace lcis::detail {

inline constexpr std::chrono::milliseconds report_interval{20};

class Ticker {
 public:
  /// `total` is the expected work, in the units given to `tick`.
  Ticker(const Options& options, double total) : options_(options), total_(total) { check_stop(); }

  void tick(std::size_t work) {
    pending_ += work;
    if (pending_ >= check_every) report();
  }

  void finish() const {
    if (options_.progress) options_.progress(1.0);
  }

 private:
  static constexpr std::size_t check_every = 1U << 14U;

  void check_stop() const {
    if (options_.stop.stop_requested()) throw Cancelled();
  }

  void report() {
    done_ += static_cast<double>(pending_);
    pending_ = 0;
    check_stop();
    if (!options_.progress) return;
    const auto now = std::chrono::steady_clock::now();
    if (now < next_report_) return;
    next_report_ = now + report_interval;
    options_.progress(std::min(done_ / total_, 0.99));
  }

  const Options& options_;
  double total_;
  double done_ = 0;
  std::size_t pending_ = 0;
  std::chrono::steady_clock::time_point next_report_{};
};

}  // namespace lcis::detail
