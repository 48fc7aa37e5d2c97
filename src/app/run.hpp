// What every job does: read its inputs within a memory limit, take notes, and report progress.
#pragma once

#include "app/jobs.hpp"
#include "io/values/keys.hpp"
#include "io/values/weights.hpp"

namespace lcis::app {

class Run {
 public:
  Run(Request asked, Listener listener);

  /// Reads every source into `inputs`, side by side.
  void read_all();
  /// Reads one source, and passes on what the reader noted.
  io::Input read(const io::Source& source, io::ReadOptions reading, const io::Drain& drain = {});
  /// Calls work(progress), which reads in some way of its own.
  template <class Work>
  void while_reading(Work work) {
    const Activity activity(listener_, "reading");
    work(listener_.progress);
    outcome.end_of_reading = std::chrono::steady_clock::now();
  }
  /// Keys for the same column of every input.
  [[nodiscard]] io::ColumnKeys keys(std::size_t column = 0);
  /// Makes weights of a column of the first input, with a note if their sums are not exact.
  const io::Weights& take_weights(std::size_t column, std::optional<io::Weights>& held);
  /// What tells one input from another: its file, and its column and rows where those differ.
  [[nodiscard]] std::string label(std::size_t input) const;

  /// The library's options, with the memory that the inputs hold.
  [[nodiscard]] Options options();
  /// Calls work(options), and reports its progress.
  template <class Work>
  auto solve(Work work) {
    const Activity activity(listener_, "searching");
    Options reporting = options();
    reporting.progress = listener_.progress;
    reporting.bounds = listener_.bounds;
    return work(reporting);
  }

  void note(std::string text);
  /// Where the picture's tooltips go, if they are wanted.
  [[nodiscard]] plot::Tooltips* tooltips() {
    return request.wants_tooltips ? &outcome.tooltips : nullptr;
  }

  const Request request;
  io::Memory memory;
  std::vector<io::Input> inputs;
  Outcome outcome;  ///< As far as it is known.

 private:
  /// Tells the listener of a step for as long as this lives.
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

  void note_reading(const io::Input& input);

  Listener listener_;
};

/// Writes a job's result.
using Writer = std::function<void(Output&)>;

/// Calls work(run), which returns a Writer. That may refer to the run, which lives as long as it.
Outcome outcome_of(const Request& request, const Listener& listener, Writer (*work)(Run&));

/// For a result that is one named number.
Writer figure_writer(std::string name, std::string digits, Format format);

}  // namespace lcis::app
