// What reading takes and what it gives. docs/input.md describes the files that it understands.
#pragma once

#include <cmath>
#include <functional>
#include <vector>

#include "io/layout.hpp"
#include "io/notes.hpp"
#include "io/outline.hpp"
#include "io/text/bytes.hpp"
#include "io/values/date.hpp"
#include "io/values/decimal.hpp"
#include "lcis/detail/clock.hpp"

namespace lcis::io {

/// What is read is counted against the memory limit.
using Memory = core::Budget;
using core::Buffer;
using core::size_in_words;

enum class Type {
  number,
  text,
  date,
  duration,
  name,  ///< Text in which only an empty field is missing.
};

inline bool is_text(Type type) { return type == Type::text || type == Type::name; }

/// A column to read: by name or by number from 1, or the whole of a list if unnamed. Names with a
/// plus between them are read as one column.
struct Wanted {
  std::string column;
  Type type = Type::number;
  bool guesses_type = false;     ///< Dates or durations are read as such, in place of numbers.
  bool has_date_format = false;  ///< Guessing sets it.
};

struct Filter {
  std::string column, value;
};

struct ReadOptions {
  /// A row is skipped if its first wanted value is missing; the others are only marked.
  std::vector<Wanted> wanted{{}};
  std::vector<Filter> where{};
  std::string row{};  ///< If set, the series runs along the row with this first cell.
  std::string column_option = "column";  ///< For messages: the option that names the first column.
  std::string encoding{};
  char decimal = 0;  ///< 0 here and below: judged from the file.
  char delimiter = 0;
  std::optional<char> quote{};
  std::optional<std::string_view> comment{};  ///< It must outlive the Input.
  std::optional<Line> header{};               ///< Its line, or 0 for none.
  std::optional<Line> first{}, last{};
  std::vector<std::string> missing{};
  bool skip_invalid = false;
  bool ranks = false;  ///< A number may be spelled as rankings do: =3, T3, 3rd, #3, 201-225, 58:10.
  bool survey = false;       ///< Look at every column, and keep no value.
  bool list = false;         ///< Every value of the file, even if it looks like a table.
  bool split_words = false;  ///< In a list of text, spaces part values on every line.
  DateOrder date_order = DateOrder::unknown;
  std::string date_format{};  ///< As for strptime.
  bool ignore_case = false;   ///< Text compares whatever its letter case.

  /// The file will be written again. So its outline is noted, and a row whose first value is
  /// missing is marked like the others.
  bool outlines = false;
  bool format_is_used = false;  ///< Another column has `date_format`, so numbers stay numbers.
  bool keeps_spellings = true;  ///< Of dates and durations. Column::text needs them.
  std::optional<Decimal> round{};
  std::function<void(double)> progress{};  ///< The fraction read, for a file of known size.
};

class Texts {
 public:
  explicit Texts(core::Budget& memory) : bytes_(memory), ends_(memory) {}

  void push(std::string_view text) {
    const std::size_t start = bytes_.size();
    bytes_.resize(start + text.size());
    text.copy(bytes_.data() + start, text.size());
    ends_.push_back(bytes_.size());
  }
  void clear() {
    bytes_.clear();
    ends_.clear();
  }
  [[nodiscard]] std::size_t size() const { return ends_.size(); }
  [[nodiscard]] std::string_view operator[](std::size_t i) const {
    const std::size_t start = i == 0 ? 0 : ends_[i - 1];
    return {bytes_.data() + start, ends_[i] - start};
  }

 private:
  core::Buffer<char> bytes_;
  core::Buffer<std::size_t> ends_;
};

/// The line of each value, held as stretches: values on one line, or on one line each.
class Lines {
 public:
  explicit Lines(core::Budget& memory) : stretches_(memory) {}

  void push(Line line) {
    if (line != expected_) [[unlikely]] {
      start_stretch(line);
    }
    expected_ = line + step_;
    ++size_;
  }
  /// Values on `count` lines from this one on, one on each.
  void push_each(Line line, std::size_t count) {
    for (; count > 0 && (line != expected_ || step_ != 1); --count) push(line++);
    expected_ += count;
    size_ += count;
  }
  void clear();
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] Line operator[](std::size_t i) const {
    const Stretch& stretch = i >= stretches_.back().first ? stretches_.back() : stretch_of(i);
    return stretch.line + (i - stretch.first) * stretch.step;
  }

 private:
  struct Stretch {
    Line line;
    std::uint32_t first, step;
  };
  void start_stretch(Line line);
  [[nodiscard]] const Stretch& stretch_of(std::size_t i) const;

  core::Buffer<Stretch> stretches_;
  std::size_t size_ = 0;
  Line expected_ = 0, step_ = 0;
};

struct Column {
  Column(Type of_type, core::Budget& memory)
      : type(of_type), numbers(memory), texts(memory), gaps(memory), offsets(memory) {}

  [[nodiscard]] bool is_text() const { return io::is_text(type); }
  [[nodiscard]] std::size_t size() const { return is_text() ? texts.size() : numbers.size(); }
  /// The value as it was read; a number in the spelling of JSON.
  [[nodiscard]] std::string text(std::size_t i) const {
    return type == Type::number ? numbers[i].text() : std::string(texts[i]);
  }

  Type type;
  std::string heading{};
  Numbers numbers;                            ///< Numbers, or dates and durations in seconds.
  Texts texts;                                ///< Text, or dates and durations as spelled.
  core::Buffer<std::size_t> gaps;             ///< The values that only stand in for missing ones.
  core::Buffer<detail::ClockOffset> offsets;  ///< Of dates, wherever that changes.
  DateOrder date_order = DateOrder::unknown;
  std::string date_format{};  ///< That its dates were read by, if any.
  bool ignores_case = false;
  std::string clock_time{};  ///< Its last duration, if each could be hours and minutes instead.
  char decimal = 0;          ///< The mark that its numbers were read with, if they showed one.
};

/// The sum of a column so far, to tell a row of totals by.
struct Tally {
  double sum = 0;
  std::size_t count = 0, addends = 0;  ///< Values, and those that are not 0.

  void add(double value) {
    sum += value;
    ++count;
    addends += value != 0 ? 1 : 0;
  }
  [[nodiscard]] bool comes_to(double total) const {
    return std::abs(sum - total) <= 1e-10 * std::abs(total);
  }
};

struct Input {
  Input(std::string file, core::Budget& memory)
      : name(std::move(file)), lines(memory), outline(memory) {}

  [[nodiscard]] std::size_t size() const { return lines.size(); }

  std::string name;
  std::vector<Column> columns;  ///< As in ReadOptions::wanted.
  Lines lines;
  Outline outline;  ///< If it was asked for.
  Layout layout;
  Notes notes;
  Phrase refusal;  ///< In a survey, why reading stopped.
};

/// Keeps memory bounded: once more than `after` values have been read, `take` gets them all, a
/// batch at a time, and they are forgotten. A shorter input is returned whole instead.
struct Drain {
  std::size_t after = SIZE_MAX;
  std::function<void(const Column&)> take{};
};

/// Reads cells that stand in no file, such as a Python column of text, as a table's column would be
/// read. cell_at(i) gives each. A cell that is missing or invalid leaves a gap. If the cells are
/// mostly words and no type is stated, the input has no column.
Input read_cells(std::string name, std::size_t count,
                 const std::function<std::string_view(std::size_t)>& cell_at, ReadOptions options,
                 core::Budget& memory);

/// The guess alone, from the start of the file. Throws InputError.
Layout layout_of(const Source& source, ReadOptions options, core::Budget& memory);

/// Guesses the layout and reads by it. Throws LimitError, and outside a survey InputError.
Input read_input(const Source& source, ReadOptions options, core::Budget& memory,
                 const Drain& drain = {});

}  // namespace lcis::io
