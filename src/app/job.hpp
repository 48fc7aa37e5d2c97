// What every job has while it runs: its limits, its notes, and a client that follows it.
//
// A job has three steps: read, solve, and write or draw. The command and the page take all three.
// Python has its columns already, and enters at the second.
#pragma once

#include "base/context.hpp"
#include "io/input.hpp"
#include "io/values/keys.hpp"
#include "io/values/weights.hpp"
#include "plot/svg.hpp"

namespace lcis::app {

using io::UsageError;

/// How a client follows a job. Any of these may be empty.
struct Listener {
  /// Gets each note at once, since the job may yet take long or fail.
  std::function<void(const io::Message&)> note{};
  /// Gets a word such as "reading" when a step begins, and null when it ends.
  std::function<void(const char*)> activity{};
  /// Gets the fraction of that step that is done, from any thread.
  std::function<void(double)> progress{};
  /// Is called now and then in the work between those steps, and may throw to end the job.
  std::function<void(double)> poll{};
};

class Job {
 public:
  Job(Options options, Listener listener)
      : memory(options.memory_limit),
        options_(std::move(options)),
        listener_(std::move(listener)) {}

  /// The library's options, with the memory that the inputs hold.
  [[nodiscard]] Options options() const {
    Options options = options_;
    options.memory_held = memory.used();
    options.progress = listener_.poll;
    return options;
  }
  /// For work on one thread between the steps, which the listener may end.
  [[nodiscard]] core::Context polling() const {
    return core::Context({.threads = 1, .progress = listener_.poll});
  }
  /// Calls work(progress) as a step that the listener is told of.
  template <class Work>
  auto step(const char* name, Work work) const {
    const Activity activity(listener_, name);
    return work(listener_.progress);
  }
  /// Calls work(options) as the step of searching.
  template <class Work>
  auto search(Work work) const {
    return step("searching", [&](const auto& progress) {
      Options reporting = options();
      reporting.progress = progress;
      return work(reporting);
    });
  }

  void tell(const io::Message& note) const {
    if (listener_.note) listener_.note(note);
  }
  /// Says what the job did or assumed.
  void inform(const io::Phrase& words, const std::string& file = {}) const { tell({words, file}); }
  /// Says that the answer is probably not the one that was meant.
  void doubt(const io::Phrase& words, const std::string& file = {}) const {
    tell({words, file, 0, true});
  }
  void note_rounded_sums(const io::Weights* weights, const std::string& file) const {
    if (weights == nullptr || weights->are_exact()) return;
    inform(
        "the weights have too many digits to be added exactly, so their sums are rounded to about "
        "16 digits",
        file);
  }

  io::Memory memory;
  double picture_width = 0;  ///< In pixels, if the picture is for a narrow screen.

 private:
  class Activity {
   public:
    Activity(const Listener& listener, const char* name) : listener_(listener) { tell(name); }
    Activity(const Activity&) = delete;
    Activity& operator=(const Activity&) = delete;
    ~Activity() { tell(nullptr); }

   private:
    void tell(const char* name) const {
      if (listener_.activity) listener_.activity(name);
    }
    const Listener& listener_;
  };

  Options options_;
  Listener listener_;
};

/// Draws a result as SVG, and adds to the tooltips unless they are null.
using Picture = std::function<std::string(plot::Tooltips*)>;

/// How much of the input a picture holds.
enum class Detail {
  whole,   ///< Every row. The picture may refer to the input.
  sample,  ///< A few thousand points. The picture outlives the input, and has no tooltips.
};

}  // namespace lcis::app
