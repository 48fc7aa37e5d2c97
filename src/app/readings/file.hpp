// The rows that `clean` works on, read from a job's one input.
#pragma once

#include "app/jobs.hpp"
#include "app/readings/table.hpp"

namespace lcis::app {

class ReadingFile {
 public:
  /// Reads it.
  ReadingFile(FileJob& job, const ReadingColumns& columns);

  [[nodiscard]] const io::Input& input() const { return job_.inputs[0]; }
  /// The cells of a row that name its group.
  [[nodiscard]] std::vector<std::string_view> names(std::size_t row) const;

  io::Source source;  ///< It can be read again.
  ReadingTable table;

 private:
  void number_groups();

  FileJob& job_;
  const ReadingColumns& columns_;
  std::optional<HeldColumn> values_, positions_;
  std::optional<io::Weights> weights_;
  io::Buffer<io::Key> groups_;
  std::vector<std::size_t> missing_;
};

}  // namespace lcis::app
