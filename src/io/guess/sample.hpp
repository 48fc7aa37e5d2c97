// Some rows of a file, split one way, for judging its layout.
#pragma once

#include <map>

#include "io/input.hpp"
#include "io/text/text.hpp"

namespace lcis::io {

/// What a cell takes while a guess holds a few samples at once.
inline constexpr std::size_t sampled_cell_bytes = 100;

/// The text that a guess goes by. Where the flags put the data far down a file, it is the top of
/// the file and then the top of the data.
struct Excerpt {
  /// All that is in the window.
  explicit Excerpt(const Text& source)
      : text(source.window()), line(source.line()), from(line), ended(source.ended()) {}
  /// Moves the window down to what the options ask for.
  Excerpt(Text& source, const ReadOptions& options, Notes& notes);

  std::string text;
  Line line;                    ///< Of the text's start.
  std::size_t jump = SIZE_MAX;  ///< At this place lines are left out,
  Line line_after_jump = 0;     ///< and the text goes on with this one.
  Line from;                    ///< No data stands above this line.
  bool ended;
};

struct SampleRow {
  std::vector<std::string> cells;  ///< This and the next four as in Record.
  std::size_t width;
  std::string_view text;
  Line lines;
  bool commented;
  Line line;

  [[nodiscard]] bool blank() const { return cells.empty(); }
  [[nodiscard]] bool is_content() const { return !blank() && !commented && !is_rule(text); }
  [[nodiscard]] std::string_view cell(std::size_t i) const {
    return i < cells.size() ? std::string_view(cells[i]) : std::string_view();
  }
};

struct RowSample {
  static constexpr std::size_t usual_rows = 400;

  /// Takes at most `most` rows of content. The excerpt must outlive this.
  RowSample(const Excerpt& excerpt, Dialect with_dialect, std::size_t most = usual_rows);

  /// The rows that may be data.
  [[nodiscard]] std::span<const SampleRow> in_range() const {
    return std::span(rows).subspan(begin);
  }

  /// Those of them that are neither blank nor comments.
  [[nodiscard]] std::vector<const SampleRow*> content_rows() const;

  Dialect dialect;
  std::vector<SampleRow> rows;
  std::size_t begin = 0;  ///< The first row that may be data.
  /// The last row of content, by its width and whether it has two cells or more.
  std::map<std::pair<std::size_t, bool>, std::size_t> last_of_shape;
  // These leave out any prose at the top and the bottom.
  std::size_t content = 0;      ///< Rows that are neither blank nor comments.
  std::size_t usual_width = 0;  ///< The commonest among those; the greatest of equals.
  std::size_t usual_count = 0;  ///< How many have it.
  std::size_t split_count = 0;  ///< How many have two cells or more.

 private:
  void count_widths();
};

/// The sample under a delimiter, with the quoting, comments and borders that suit it.
RowSample sample_under(char delimiter, const Excerpt& excerpt, const ReadOptions& options,
                       std::size_t most = RowSample::usual_rows);

/// The sample under the delimiter that fits best, or under none.
RowSample best_sample(const Excerpt& excerpt, const ReadOptions& options,
                      std::size_t most = RowSample::usual_rows);

/// Whether the row has commas, all of them inside numbers, if spaces part its cells.
bool commas_are_in_numbers(const SampleRow& row);

}  // namespace lcis::io
