// What all the threads of one call share: options, memory, cancellation and progress.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <thread>

#include "base/memory.hpp"
#include "base/tuning.hpp"
#include "lcis/types.hpp"

namespace lcis::core {

/// The ways of solving that `Stats::engines` reports.
enum class Method {
  bounds,
  word,
  small,
  lockstep,
  profile,
  sparse,
  threshold,
  dense,
  patience,
  chain,
  frontier
};

class ThreadPool;

class Context {
 public:
  explicit Context(Options options);

  [[nodiscard]] const Options& options() const { return options_; }
  [[nodiscard]] bool weak() const { return options_.weak; }
  [[nodiscard]] Budget& memory() { return memory_; }

  /// The threads worth using for a job on this many values.
  [[nodiscard]] unsigned threads_for(std::size_t values) const;

  /// Throws Cancelled if the work should stop. On the calling thread it also reports progress.
  void poll();
  /// For linear loops: polls once in a while.
  void poll_at(std::size_t i) {
    if ((i & 0xFFFFU) == 0xFFFFU) [[unlikely]] {
      poll();
    }
  }
  /// Adds to the fraction done, and polls.
  void advance(double share);
  /// Stops the other threads, because this one is about to throw.
  void abandon() { abandoned_ = true; }

  void note(Method method) {
    if (options_.stats != nullptr) methods_ |= 1U << static_cast<unsigned>(method);
  }
  void note_size(std::size_t shared_values, std::uint64_t matches) {
    stats_.shared_values = shared_values;
    stats_.matches = matches;
  }

  /// Fills in the statistics and reports the end.
  void finish();
  /// Reports no more progress.
  void end_progress() { options_.progress = nullptr; }
  /// Lets go of the callback and the statistics, for a context whose memory outlives the call.
  void release_caller() { options_ = {}; }

  ThreadPool* pool = nullptr;  ///< See base/parallel.hpp.

 private:
  Options options_;
  Budget memory_;
  Stats stats_;
  std::thread::id caller_ = std::this_thread::get_id();
  std::chrono::steady_clock::time_point next_report_{};
  std::atomic<double> done_ = 0;
  std::atomic<unsigned> methods_ = 0;
  std::atomic<bool> abandoned_ = false;
};

/// Calls visit(first, last) for stretches of [0, count), and polls between them.
template <class Visit>
void in_stretches(std::size_t count, Context& context, const Visit& visit) {
  constexpr std::size_t stretch = std::size_t{1} << 16U;
  for (std::size_t first = 0; first < count; first += stretch) {
    if (first > 0) context.poll();
    visit(first, std::min(first + stretch, count));
  }
}

/// As std::ranges::sort, but it polls.
template <class Range, class Less = std::ranges::less, class Projection = std::identity>
void sort_polling(Range&& range, Context& context, Less less = {}, Projection projection = {}) {
  std::size_t comparisons = 0;
  const auto counted = [&](const auto& a, const auto& b) {
    context.poll_at(comparisons++);
    return less(a, b);
  };
  std::ranges::sort(range, counted, projection);
}

/// A piece of the work and its part of the call's resources. Nothing that decides the answer
/// may depend on `threads`.
struct Task {
  Context& context;
  unsigned threads;
  double share;       ///< Of the progress bar.
  std::size_t spare;  ///< Bytes to stay within if it can. What it does not need makes it faster.
  bool saves_memory = false;  ///< It does without whatever only makes it faster.

  /// The whole of a job on this many values.
  static Task whole(Context& context, std::size_t values);

  /// A step that runs alone and takes a fraction of the progress.
  [[nodiscard]] Task portion(double fraction) const {
    return {context, threads, share * fraction, spare, saves_memory};
  }
  /// One of two parts that run side by side.
  [[nodiscard]] Task half(bool first) const {
    return {context, threads == 1 ? 1 : (threads + (first ? 1 : 0)) / 2, share / 2, spare / 2,
            saves_memory};
  }
  /// One of so many jobs that run side by side. Its share of the progress stays.
  [[nodiscard]] Task one_of(unsigned jobs) const {
    return {context, threads / jobs, share, spare / jobs, saves_memory};
  }
  /// What is left of it while so many bytes are held.
  [[nodiscard]] Task less(std::size_t bytes) const {
    return {context, threads, share, spare - std::min(spare, bytes), saves_memory};
  }
  [[nodiscard]] Budget& memory() const { return context.memory(); }
  /// Whether a second thread would earn back its start, for linear work on this many values.
  [[nodiscard]] bool forks_for(std::size_t values) const {
    return threads > 1 && values > tuning::least_values_to_fork;
  }
};

}  // namespace lcis::core
