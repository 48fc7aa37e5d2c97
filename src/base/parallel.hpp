// Fork and join. Threads live only within a call, so the library is safe to use after fork().
#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include <vector>

#include "base/context.hpp"
#include "base/system.hpp"

namespace lcis::core {

/// While it lives, a thread that has run a job for the context waits for another, since starting
/// one takes as long as many jobs do. If there is a pool already, it does nothing.
class ThreadPool {
 public:
  class Worker;

  explicit ThreadPool(Context& context);
  ThreadPool(const ThreadPool&) = delete;
  ThreadPool& operator=(const ThreadPool&) = delete;
  ~ThreadPool();

  /// Null if no more threads are to be had.
  std::unique_ptr<Worker> acquire();
  void release(std::unique_ptr<Worker> worker);

 private:
  Context& context_;
  std::mutex mutex_;
  Cores cores_;  // Those of the calling thread, once a thread has been started.
  std::size_t started_ = 0;
  std::vector<std::unique_ptr<Worker>> idle_;
};

/// Runs job(0) to job(count - 1), each on a thread, job(0) on this one, which goes on polling
/// until all end. Rethrows the first exception. Jobs that no thread has begun when job(0) ends run
/// here in rising order, so a job may wait for a lower one but never for a higher one.
void run_on_threads(Context& context, unsigned count, const std::function<void(unsigned)>& job);

/// Waits for another thread that is at work and should soon make `ready` true.
template <class Ready>
void wait_until(Context& context, const Ready& ready) {
  constexpr unsigned eager_tries = 20'000;  // Some milliseconds' worth.
  for (unsigned tries = 0; !ready(); tries = std::min(tries + 1, eager_tries)) {
    context.poll();
    tries < eager_tries ? std::this_thread::yield()
                        : std::this_thread::sleep_for(std::chrono::microseconds(200));
  }
}

/// Runs job(0) and job(1), side by side if `parallel`.
template <class Job>
void run_both(Context& context, bool parallel, const Job& job) {
  if (parallel) {
    run_on_threads(context, 2, job);
  } else {
    job(0U);
    job(1U);
  }
}

/// Runs job(0) to job(count - 1) on at most `threads` threads, which take them in turn.
template <class Job>
void run_each(Context& context, unsigned threads, std::size_t count, const Job& job) {
  if (threads <= 1 || count <= 1) {
    for (std::size_t i = 0; i < count; ++i) job(i);
    return;
  }
  std::atomic<std::size_t> next = 0;
  run_on_threads(context, count < threads ? static_cast<unsigned>(count) : threads, [&](unsigned) {
    for (std::size_t i = next++; i < count; i = next++) job(i);
  });
}

}  // namespace lcis::core
