#include "base/parallel.hpp"

#include <condition_variable>
#include <exception>
#include <mutex>
#include <system_error>
#include <vector>

#include "base/system.hpp"
#include "lcis/detail/ticker.hpp"

namespace lcis::core {

void run_on_threads(Context& context, unsigned count, const std::function<void(unsigned)>& job) {
  std::mutex mutex;
  std::condition_variable ended;
  std::size_t finished = 0;
  std::exception_ptr failure;
  bool only_cancelled = true;

  // One thread's failure cancels the rest, and their Cancelled must not hide its cause.
  const auto fail = [&](bool cancelled) {
    const std::lock_guard lock(mutex);
    if (!failure || (only_cancelled && !cancelled)) failure = std::current_exception();
    only_cancelled = only_cancelled && cancelled;
    context.abandon();
  };
  const auto guarded = [&](const auto& work) {
    try {
      work();
    } catch (const Cancelled&) {
      fail(true);
    } catch (...) {
      fail(false);
    }
  };

  std::vector<std::thread> threads;
  threads.reserve(count);
  guarded([&] {
    unsigned next = 1;
    try {
      const std::lock_guard none_ends(mutex);
      for (; next < count; ++next) {
        threads.emplace_back([&, next] {
          guarded([&] { job(next); });
          const std::lock_guard lock(mutex);
          ++finished;
          ended.notify_one();
        });
        send_to_another_core(threads.back());
      }
    } catch (const std::system_error&) {  // No more threads to be had: the rest run below.
    }
    job(0);
    for (; next < count; ++next) job(next);
    std::unique_lock lock(mutex);
    while (!ended.wait_for(lock, detail::report_interval,
                           [&] { return finished == threads.size(); })) {
      lock.unlock();
      context.poll();
      lock.lock();
    }
  });
  for (std::thread& thread : threads) thread.join();
  if (failure) std::rethrow_exception(failure);
}

}  // namespace lcis::core
