// The rows that `clean` and `meter` work on, read from a job's one input.
#pragma once

#include <deque>

#include "app/jobs.hpp"
#include "app/readings/table.hpp"

namespace lcis::app {

class ReadingFile {
 public:
  /// Reads it. The source must be repeatable if the file is to be written again.
  ReadingFile(FileJob& job, io::Source from, io::ReadOptions reading, ReadingColumns columns);
  ReadingFile(const ReadingFile&) = delete;
  ReadingFile& operator=(const ReadingFile&) = delete;
  ~ReadingFile() = default;

  /// The cells of a row that name its group.
  [[nodiscard]] std::vector<std::string_view> names(std::size_t row) const;
  /// The headings of those cells.
  [[nodiscard]] std::vector<std::string_view> group_headings() const;

  const io::Source source;
  const io::Input input;
  std::vector<ReadingTable> tables;  ///< One for each column of values.

 private:
  void number_groups();
  [[nodiscard]] std::vector<SpareColumn> read_spare_columns() const;

  FileJob& job_;
  io::ReadOptions reading_;
  ReadingColumns columns_;
  std::deque<HeldColumn> held_;
  std::optional<io::Weights> weights_;
  io::Buffer<io::Key> groups_;
  std::deque<std::vector<std::size_t>> missing_;
};

/// Equal texts get equal numbers, from 0 in the order in which they first stand.
io::Buffer<io::Key> number_texts(const io::Column& column, io::Memory& memory);

/// Reads the columns at some places as text, whatever they hold. `reading` says how the file is
/// read.
io::Input read_as_text(const io::Source& source, io::ReadOptions reading, const io::Layout& layout,
                       std::span<const std::size_t> places, Job& job);

/// Reads a column of text as numbers, dates or durations. Gives nothing if it holds none.
std::optional<io::Column> read_values(const io::Column& cells, io::ReadOptions reading,
                                      io::Wanted wanted, Job& job);

}  // namespace lcis::app
