#include "base/parallel.hpp"

#include <condition_variable>
#include <exception>
#include <system_error>

#include "lcis/detail/ticker.hpp"

namespace lcis::core {

/// A thread that takes one job after another.
///
/// A scheduler that packs threads onto few cores would often put it on the core of the thread that
/// gave the job, for longer than the job takes. So it may be kept off that core until that thread
/// waits for it.
class ThreadPool::Worker {
 public:
  Worker(const Cores& cores, bool apart)
      : cores_(cores), apart_(apart), thread_([this] { serve(); }) {}
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;
  ~Worker() {
    become(State::stopping);
    if (!soon_leaves(State::stopping)) {
      const std::lock_guard lock(mutex_);  // The thread cannot end meanwhile.
      if (state_ == State::stopping) run_on(cores_);
    }
    thread_.join();
  }

  /// The job throws nothing, and lives until `is_done`.
  void start(const std::function<void(unsigned)>& job, unsigned number) {
    job_ = &job;
    number_ = number;
    run_on(apart_ ? cores_ & ~core_in_use() : cores_);
    become(State::offered);
  }

  /// True if the thread has not begun the job, and now never will.
  bool withdraw() { return takes_offer(State::idle); }

  /// Waits for the job to end, but no longer than progress may go unreported.
  bool is_done() {
    if (soon_leaves(State::busy)) return true;
    run_on(cores_);
    std::unique_lock lock(mutex_);
    return changed_.wait_for(lock, detail::report_interval, [&] { return state_ != State::busy; });
  }

 private:
  enum class State { idle, offered, busy, stopping };

  void serve() {
    while (true) {
      if (!soon_leaves(State::idle)) {
        std::unique_lock lock(mutex_);
        changed_.wait(lock, [&] { return state_ != State::idle; });
      }
      if (state_ == State::stopping) return become(State::idle);
      if (!takes_offer(State::busy)) continue;
      (*job_)(number_);
      become(State::idle);
    }
  }

  bool takes_offer(State next) {
    State expected = State::offered;
    return state_.compare_exchange_strong(expected, next);
  }

  void run_on(const Cores& cores) {
    if (std::exchange(confined_to_, cores) != cores) confine(thread_, cores);
  }

  void become(State state) {
    const std::lock_guard lock(mutex_);
    state_ = state;
    changed_.notify_all();
  }

  /// Most waits are shorter than it takes to put a core to sleep and wake it.
  [[nodiscard]] bool soon_leaves(State state) const {
    const auto enough = std::chrono::steady_clock::now() + std::chrono::microseconds(500);
    while (state_ == state && std::chrono::steady_clock::now() < enough) {
      if (!apart_) std::this_thread::yield();  // To another process, that gives milliseconds away.
    }
    return state_ != state;
  }

  Cores cores_, confined_to_;
  bool apart_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::atomic<State> state_ = State::idle;
  const std::function<void(unsigned)>* job_ = nullptr;
  unsigned number_ = 0;
  std::thread thread_;
};

ThreadPool::ThreadPool(Context& context) : context_(context) {
  if (context.pool == nullptr) context.pool = this;
}

ThreadPool::~ThreadPool() {
  if (context_.pool == this) context_.pool = nullptr;
}

std::unique_ptr<ThreadPool::Worker> ThreadPool::acquire() {
  const std::lock_guard lock(mutex_);
  if (!idle_.empty()) {
    auto worker = std::move(idle_.back());
    idle_.pop_back();
    return worker;
  }
  if (started_++ == 0) cores_ = cores_of_this_thread();
  try {
    return std::make_unique<Worker>(cores_,
                                    started_ < cores_.count() && is_on(Optimization::thread_pool));
  } catch (const std::system_error&) {
    return nullptr;
  }
}

void ThreadPool::release(std::unique_ptr<Worker> worker) {
  if (!is_on(Optimization::thread_pool)) return;
  const std::lock_guard lock(mutex_);
  idle_.push_back(std::move(worker));
}

void run_on_threads(Context& context, unsigned count, const std::function<void(unsigned)>& job) {
  std::mutex mutex;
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
  const std::function<void(unsigned)> guarded_job = [&](unsigned number) {
    guarded([&] { job(number); });
  };

  const ThreadPool pool_if_none(context);
  std::vector<std::unique_ptr<ThreadPool::Worker>> workers;
  workers.reserve(count);
  guarded([&] {
    unsigned next = 1;
    for (; next < count; ++next) {
      auto worker = context.pool->acquire();
      if (!worker) break;
      workers.emplace_back(std::move(worker))->start(guarded_job, next);
    }
    job(0);
    for (unsigned number = 1; number < count; ++number) {
      if (number >= next || workers[number - 1]->withdraw()) job(number);
    }
  });
  for (const auto& worker : workers) {
    worker->withdraw();  // After a failure.
    while (!worker->is_done()) guarded([&] { context.poll(); });
  }
  for (auto& worker : workers) context.pool->release(std::move(worker));
  if (failure) std::rethrow_exception(failure);
}

}  // namespace lcis::core
