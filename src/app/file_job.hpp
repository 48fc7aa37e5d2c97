// A job that reads its inputs from files, and gives a result to be written.
#pragma once

#include <chrono>

#include "app/job.hpp"
#include "app/output.hpp"

namespace lcis::app {

/// What every such job is asked. jobs.hpp has what each is asked besides.
struct Request {
  std::vector<io::Source> sources;
  std::vector<io::ReadOptions> reading;  ///< For each source.
  Format format = Format::text;
  bool length_only = false;
  bool wants_picture = false;
  bool wants_tooltips = false;
};

/// Writes a job's result, which may be too long to hold as text. It refers to the job.
using Writer = std::function<void(Output&)>;

/// A file that a job gives besides its result. The client puts it in a folder.
struct ExportedFile {
  std::string name;
  Writer write;
};

/// A result in words, for a client that shows it above the picture.
struct Headline {
  std::string name, figure, details;
};

class FileJob : public Job {
 public:
  FileJob(Request asked, Options options, Listener listener)
      : Job(std::move(options), std::move(listener)), request(std::move(asked)) {}

  /// Reads every source into `inputs`, side by side.
  void read_all();
  /// Reads one source, and tells what the reader noted.
  io::Input read(const io::Source& source, io::ReadOptions reading, const io::Drain& drain = {});
  /// Tells what the reader noted, for an input that was read in some other way.
  void note_reading(const io::Input& input);
  /// Keys for the same column of every input.
  [[nodiscard]] io::ColumnKeys keys(std::size_t column = 0);
  /// What tells one input from another: its file, and where that does not, one of its columns and
  /// its rows.
  [[nodiscard]] std::string label(std::size_t input, std::size_t column = 0) const;

  /// For a result that is one named number.
  [[nodiscard]] Writer figure_writer(std::string name, std::string digits) const;
  [[nodiscard]] Writer length_writer(std::size_t length) const {
    return figure_writer("length", std::to_string(length));
  }

  const Request request;
  std::vector<io::Input> inputs;

  Picture picture;  ///< If one was asked for. It refers to the job.
  std::vector<ExportedFile> exported;
  std::function<std::vector<Headline>()> headlines;  ///< If the job has any.
  std::size_t rows_read = 0, rows_dropped = 0;       ///< By `clean`, unless it keeps every row.
  bool rejected = false;           ///< Whether `verify` found fault with the answer.
  std::vector<std::size_t> sizes;  ///< Of the inputs.
  std::chrono::steady_clock::time_point end_of_reading;
};

}  // namespace lcis::app
