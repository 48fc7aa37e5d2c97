// The third stage of reading: text becomes rows of cells, as RFC 4180 has them and a bit looser.
#pragma once

#include <deque>
#include <vector>

#include "base/optimizations.hpp"
#include "io/error.hpp"

namespace lcis::io {

/// A delimiter that makes each line one cell. A space stands for any run of spaces and tabs.
inline constexpr char no_delimiter = '\n';
/// Text never holds this.
inline constexpr char no_quote = '\0';

struct Dialect {
  char delimiter = no_delimiter;
  char quote = '"';
  std::string_view comment = "#%";  ///< Each of these may start a comment line.
  bool bordered = false;            ///< A delimiter also starts and ends each row, as in Markdown.
  bool ranks = false;               ///< "#3" is a place, and starts no comment.
};

struct Record {
  std::vector<std::string_view> cells;  ///< Unquoted and trimmed; empty ones at the end dropped.
  std::size_t width = 0;                ///< Its cells, counting empty ones at the end.
  std::string_view text;                ///< As it stands, without its last line end.
  Line lines = 0;                       ///< How many it spans.
  /// It starts as a comment does. It is then one line, whatever its quotes.
  bool commented = false;
  bool padded = false;  ///< It stands in the text itself, whose padding may be read.
  /// Where a format lets a cell hold several values: each of them, with the cell's column.
  std::vector<std::pair<std::size_t, std::string>> members{};

  [[nodiscard]] std::string_view cell(std::size_t i) const {
    return i < cells.size() ? cells[i] : std::string_view();
  }
};

class Splitter {
 public:
  enum class Outcome { record, needs_more, open_quote };

  explicit Splitter(const Dialect& dialect) : dialect_(dialect), delimiter_(dialect.delimiter) {}

  /// Splits the first record off `text`, which must not be empty. `ended` says that no more text
  /// follows. The record is valid until the next call.
  Outcome split(std::string_view& text, bool ended, Record& record);

 private:
  [[nodiscard]] bool delimits(char c) const {
    return c == delimiter_ || c == '\n' || (c == '\t' && delimiter_ == ' ');
  }
  [[nodiscard]] std::size_t skip_blanks(std::string_view text, std::size_t at) const;
  [[nodiscard]] std::size_t split_plain(std::string_view text, Record& record) const;
  Outcome split_any(std::string_view text, bool ended, Record& record, std::size_t& at);
  std::string_view unquote(std::string_view inside);

  Dialect dialect_;
  char delimiter_;
  bool quick_ = core::is_on(core::Optimization::plain_rows);
  std::deque<std::string> unquoted_;
};

/// Whether the text starts with one of the marks, and not as a spreadsheet's #N/A does.
bool starts_comment(std::string_view text, std::string_view marks);

/// Whether a first cell that starts as a comment does may be data all the same, as "#7" may.
inline bool reads_as_row(std::string_view cell) {
  return cell.size() > 1 && cell[1] != ' ' && cell[1] != cell[0];
}

/// Whether it is a line drawn across a table, such as "|---|---|".
inline bool is_rule(std::string_view text) {
  return text.find_first_not_of("-=+|: \t") == std::string_view::npos &&
         (text.find("---") != std::string_view::npos ||
          text.find("===") != std::string_view::npos || (has(text, "|") && has(text, "-"))) &&
         text.size() > 3;
}

/// Whether a record of several lines has, after its first, a line that is a row of this width if
/// quotes are plain text.
bool holds_rows(std::string_view record, Dialect dialect, std::size_t width);

/// The place of the quote that closes the one at `open`, where two in a row are a literal one.
std::size_t closing_quote(std::string_view text, std::size_t open);

/// The inside of a quoted field, with each pair of quotes made one.
std::string undoubled(std::string_view inside, char quote);

}  // namespace lcis::io
