// The last stage of reading: fields become values. What a single field leaves in doubt, such as
// 1.423 or 01/02/2024, the rest of its column settles, or else the user is asked.
#pragma once

#include "io/input.hpp"

namespace lcis::io {

/// Fills one column.
class ColumnReader {
 public:
  ColumnReader(const std::string& file, const ReadOptions& options, Column& column,
               std::vector<std::string>& notes, core::Budget& memory);

  /// Says what the file's delimiter and its other columns suggest about decimal marks.
  void set_context(char delimiter, char other_columns_point);
  [[nodiscard]] bool is_missing(std::string_view field) const;
  void add(std::string_view field, Line line);
  void add_gap();

  void saw_whole_numbers() { whole_ = true; }

  /// The decimal mark, or 0 while it is open.
  [[nodiscard]] char point() const { return point_; }
  /// Whether the values so far can be settled before the rest are read. It holds the column to a
  /// decimal point where that is the custom, so that a later value cannot change their meaning.
  bool commit();
  /// Gives the values so far their meaning, or throws if that is in doubt.
  void settle(const Lines& lines);

 private:
  struct Sighting {
    std::string text;
    Line line = 0;
  };

  void add_number(std::string_view field, Line line);
  void add_with_open_mark(std::string_view field, Line line);
  [[noreturn]] void reject_number(std::string_view field, Line line) const;
  void settle_marks();
  void add_date(std::string_view field, Line line);
  void settle_dates(const Lines& lines);

  const std::string& file_;
  const ReadOptions& options_;
  Column& column_;
  std::vector<std::string>& notes_;

  char delimiter_ = 0;
  char likely_point_ = 0;
  char point_;
  Sighting proof_;      // The value that settled the decimal mark.
  Sighting doubt_;      // The first value with two meanings.
  bool whole_ = false;  // Some value has no mark at all.
  struct Doubtful {
    std::uint32_t index;
    char mark;
  };
  core::Buffer<Doubtful> doubtful_;  // Held as if their mark were the decimal one.

  std::array<bool, 3> possible_orders_{true, true, true};
  bool short_years_ = false;
};

/// Gathers rows into an Input.
class Collector {
 public:
  Collector(const std::string& file, const ReadOptions& options, core::Budget& memory,
            const Drain& drain);
  Collector(const Collector&) = delete;
  Collector& operator=(const Collector&) = delete;
  ~Collector() = default;

  /// One field for each wanted column.
  void add_row(std::span<const std::string_view> fields, Line line);
  /// A short cut for the first column, where the field has been read already.
  void add_plain(std::int64_t mantissa, int exponent, Line line) {
    input_.columns[0].numbers.push(mantissa, exponent);
    input_.lines.push(line);
  }
  /// Call between windows of text, with the bytes that the values so far came from.
  void end_window(Line line, std::size_t bytes_read, std::size_t size_hint);

  void note(std::string_view text) { input_.notes.emplace_back(text); }
  ColumnReader& reader(std::size_t column) { return readers_[column]; }
  Column& column(std::size_t column) { return input_.columns[column]; }

  Input finish() &&;

 private:
  void hand_over();

  Input input_;
  std::vector<ColumnReader> readers_;
  const Drain& drain_;
  const ReadOptions& options_;
  std::size_t bytes_read_ = 0;
  bool draining_ = false;
};

}  // namespace lcis::io
