#include "base/parallel.hpp"

#include <condition_variable>
#include <exception>
#include <system_error>

#include "base/system.hpp"
#include "lcis/detail/ticker.hpp"

namespace lcis::core {

/// A thread that takes one job after another.
class Crew::Worker {
 public:
  Worker() : thread_([this] { serve(); }) { send_to_another_core(thread_); }
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;
  ~Worker() {
    become(State::dismissed);
    thread_.join();
  }

  /// The job throws nothing, and lives until `is_done`.
  void start(const std::function<void(unsigned)>& job, unsigned number) {
    job_ = &job;
    number_ = number;
    if (become(State::busy)) send_to_another_core(thread_);
  }

  /// Waits for the job to end, but no longer than progress may go unreported.
  bool is_done() { return leaves(State::busy, detail::report_interval); }

 private:
  enum class State { idle, busy, dismissed };

  void serve() {
    while (true) {
      while (!leaves(State::idle, std::chrono::minutes(1))) {
      }
      if (state_ == State::dismissed) return;
      (*job_)(number_);
      become(State::idle);
    }
  }

  /// True if that woke the other thread.
  bool become(State state) {
    const std::lock_guard lock(mutex_);
    state_ = state;
    changed_.notify_all();
    return sleepers_ > 0;
  }

  bool leaves(State state, std::chrono::milliseconds patience) {
    // Most waits are shorter than it takes to put a core to sleep and wake it.
    const auto enough = std::chrono::steady_clock::now() + std::chrono::microseconds(500);
    while (state_ == state && std::chrono::steady_clock::now() < enough) std::this_thread::yield();
    if (state_ != state) return true;
    std::unique_lock lock(mutex_);
    ++sleepers_;
    const bool left = changed_.wait_for(lock, patience, [&] { return state_ != state; });
    --sleepers_;
    return left;
  }

  std::mutex mutex_;
  std::condition_variable changed_;
  std::atomic<State> state_ = State::idle;
  unsigned sleepers_ = 0;
  const std::function<void(unsigned)>* job_ = nullptr;
  unsigned number_ = 0;
  std::thread thread_;
};

Crew::Crew(Context& context) : context_(context) {
  if (context.crew == nullptr) context.crew = this;
}

Crew::~Crew() {
  if (context_.crew == this) context_.crew = nullptr;
}

std::unique_ptr<Crew::Worker> Crew::hire() {
  if (const std::lock_guard lock(mutex_); !idle_.empty()) {
    auto worker = std::move(idle_.back());
    idle_.pop_back();
    return worker;
  }
  try {
    return std::make_unique<Worker>();
  } catch (const std::system_error&) {
    return nullptr;
  }
}

void Crew::keep(std::unique_ptr<Worker> worker) {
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

  const Crew unless_there_is_one(context);
  std::vector<std::unique_ptr<Crew::Worker>> workers;
  workers.reserve(count);
  guarded([&] {
    unsigned next = 1;
    for (; next < count; ++next) {
      auto worker = context.crew->hire();
      if (!worker) break;
      workers.emplace_back(std::move(worker))->start(guarded_job, next);
    }
    job(0);
    for (; next < count; ++next) job(next);
  });
  for (const auto& worker : workers) {
    while (!worker->is_done()) guarded([&] { context.poll(); });
  }
  for (auto& worker : workers) context.crew->keep(std::move(worker));
  if (failure) std::rethrow_exception(failure);
}

}  // namespace lcis::core
