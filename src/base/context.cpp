#include "base/context.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "base/instruction_sets.hpp"
#include "base/system.hpp"
#include "lcis/detail/ticker.hpp"

namespace lcis::core {
Context::Context(Options options)
    : options_(std::move(options)), memory_(options_.memory_limit, options_.memory_held) {
  if (options_.stop.stop_requested()) throw Cancelled();
}

unsigned Context::threads_for(std::size_t values) const {
  using tuning::values_per_thread;
  constexpr std::size_t most_threads = 256;
  if (values < 2 * values_per_thread) return 1;
  const std::size_t wanted =
      options_.threads != 0 ? options_.threads : system_cores(values > 400 * values_per_thread);
  return static_cast<unsigned>(std::min({wanted, values / values_per_thread, most_threads}));
}

void Context::poll() {
  if (abandoned_.load(std::memory_order_relaxed) || options_.stop.stop_requested()) {
    throw Cancelled();
  }
  if (!options_.progress || std::this_thread::get_id() != caller_) return;
  const auto now = std::chrono::steady_clock::now();
  if (now < next_report_) return;
  next_report_ = now + detail::report_interval;
  options_.progress(std::min(done_.load(), 0.99));
}

void Context::advance(double share) {
  if (options_.progress) {
    for (double done = done_; !done_.compare_exchange_weak(done, done + share);) {
    }
  }
  poll();
}

void Context::finish() {
  if (options_.stats != nullptr) {
    constexpr std::array names{"bounds",    "word",  "small",    "lockstep", "profile", "sparse",
                               "threshold", "dense", "patience", "chain",    "frontier"};
    stats_.engines.clear();
    for (unsigned m = 0; m < names.size(); ++m) {
      if ((methods_ >> m & 1U) == 0) continue;
      if (!stats_.engines.empty()) stats_.engines += ", ";
      stats_.engines += names[m];
    }
    stats_.instruction_set = instruction_set().name;
    stats_.peak_memory = memory_.peak();
    *options_.stats = stats_;
  }
  if (options_.progress) options_.progress(1.0);
}

Task Task::whole(Context& context, std::size_t values) {
  std::size_t spare = tuning::spare_bytes(values);
  if (const std::size_t limit = context.options().memory_limit; limit != 0) {
    spare = std::min(spare, (limit - std::min(limit, context.options().memory_held)) / 2);
  }
  return {context, context.threads_for(values), 1.0, spare};
}

}  // namespace lcis::core
