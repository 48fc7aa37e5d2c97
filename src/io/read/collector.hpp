// Gathers rows of cells into an Input.
#pragma once

#include "io/read/column.hpp"

namespace lcis::io {

class Collector {
 public:
  /// The input's layout is known, and it has no columns yet.
  Collector(Input& input, const ReadOptions& options, core::Budget& memory, const Drain& drain);

  /// One cell for each wanted column. `padded` is as in Record.
  void add_row(std::span<const std::string_view> cells, Line line, bool padded = false) {
    if (options_.survey && cells.size() > 1) return survey_row(cells, line);
    for (std::size_t c = 0; c < cells.size(); ++c) {
      if ((padded && readers_[c].add_plain(cells[c])) || readers_[c].add(cells[c], line)) continue;
      if (c == 0 && !options_.outlines) return;
      readers_[c].add_gap();
    }
    input_.lines.push(line);
  }
  /// A short cut for the first column, where the cell has been read already.
  void add_plain(std::int64_t mantissa, int exponent, Line line) {
    input_.columns[0].numbers.push(mantissa, exponent);
    input_.lines.push(line);
  }
  /// The same for integers on lines that follow one another.
  void add_integers(std::span<const std::int64_t> integers, Line first) {
    input_.columns[0].numbers.push_integers(integers);
    input_.lines.push_each(first, integers.size());
  }
  [[nodiscard]] bool outlines() const { return options_.outlines; }
  /// Notes where a row stands, if that is wanted. It is a value if a row was added since the last.
  void outline_row(std::uint64_t begin, std::uint64_t end, std::size_t cells) {
    if (!options_.outlines) return;
    const bool added = std::exchange(outlined_, size()) < size();
    outline().push({added ? Piece::Role::value : Piece::Role::other_row, begin, end, cells});
  }
  Outline& outline() { return input_.outline; }

  /// Call between windows of text, with the bytes that the values so far came from.
  void end_window(Line line, std::size_t bytes_read, std::size_t size_hint);
  void finish();

  /// The rows so far, even those that have been drained.
  [[nodiscard]] std::size_t size() const { return drained_ + input_.size(); }
  /// The same for the first column's sum.
  const Tally& tally();

  [[nodiscard]] const Lines& lines() const { return input_.lines; }
  Notes& notes() { return input_.notes; }
  ColumnReader& reader(std::size_t column) { return readers_[column]; }
  Column& column(std::size_t column) { return input_.columns[column]; }

 private:
  void survey_row(std::span<const std::string_view> cells, Line line);
  void hand_over();

  Input& input_;
  std::vector<ColumnReader> readers_;
  std::vector<Lines> column_lines_;  // By column, in a survey of several.
  const Drain& drain_;
  const ReadOptions& options_;
  Tally tally_;
  std::size_t bytes_read_ = 0, drained_ = 0, outlined_ = 0;
  bool draining_ = false;
};

}  // namespace lcis::io
