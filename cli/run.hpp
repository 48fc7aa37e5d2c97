// One run of the command: its inputs, its output and its limits.
#pragma once

#include "arguments.hpp"
#include "io/values/keys.hpp"
#include "output.hpp"
#include "plot/file.hpp"
#include "watch.hpp"

namespace lcis::cli {

class Run {
 public:
  explicit Run(Arguments parsed);

  /// Reads every source into `inputs`, side by side.
  void read_all();
  /// Reads one source, and passes on to the user what the reader noted.
  io::Input read(const io::Source& source, io::ReadOptions reading, const io::Drain& drain = {});

  /// Keys for the same column of every input.
  [[nodiscard]] io::ColumnKeys keys(std::size_t column = 0);
  /// What tells one input from another: its file, and its column and rows where those differ.
  [[nodiscard]] std::string label(std::size_t input) const;

  /// The library's options, with the memory that the inputs hold.
  [[nodiscard]] Options options();
  /// Calls work(options) under a progress bar.
  template <class Work>
  auto solve(Work work) {
    ProgressBar bar("searching");
    Options with_bar = options();
    if (bar.active()) with_bar.progress = [&bar](double fraction) { bar.set(fraction); };
    return work(with_bar);
  }

  /// Flushes the output, puts the plot in place and reports the statistics.
  void finish();

  Arguments arguments;
  io::Memory memory;
  std::vector<io::Input> inputs;
  std::vector<std::size_t> sizes;  ///< Of the inputs, for --stats.
  Status status = success;
  Output out;
  std::optional<PlotFile> plot;

 private:
  using Clock = std::chrono::steady_clock;

  void report_stats() const;

  Stats stats_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point read_end_ = start_;
};

// The commands.
void run_find(Run& run);
void run_answers(Run& run);
void run_table(Run& run);
void run_order(Run& run);
void run_blocks(Run& run);
void run_inspect(Run& run);
void run_judge(Run& run);
void run_verify(Run& run);
void run_pairwise(Run& run);

/// For --length with standard input as one of two inputs. Gives the length if standard input was
/// long enough to be streamed, and otherwise leaves both inputs read.
std::optional<std::size_t> stream_length(Run& run);

/// Writes a subsequence of the run's inputs: its values in text, and all about it otherwise.
/// `number` counts answers from 1 where there are several, and is 0 where there is one.
void write_subsequence(Run& run, const Result& result, std::uint64_t number);

}  // namespace lcis::cli
