// How a file is to be read. Guessing fills this in; reading obeys it.
#pragma once

#include "io/text/records.hpp"
#include "io/values/kind.hpp"

namespace lcis::io {

enum class Form {
  list,      ///< Values parted in any way, on lines of any length.
  table,     ///< Rows of cells, perhaps one to a row.
  records,   ///< JSON objects, one after another or in an array.
  features,  ///< GFF or BED.
};

/// How a list is split. Line ends, tabs and semicolons always part values.
struct ListRules {
  bool spaces = true;       ///< Spaces part values.
  bool commas = true;       ///< Commas part values. If not, only those not before a digit do.
  bool one_a_line = false;  ///< So a comma between digits is in doubt.
  /// Where on the first line the bracket of a JSON array or the like opens.
  std::optional<std::size_t> bracket{};
  /// The first value, if it stands alone on its line and so may count the others.
  std::optional<std::size_t> count{};
  Kind kind = Kind::missing;  ///< What the first lines mostly start with.
  /// The first lines each end in a delimiter, so a value after one would be a table's second cell.
  bool may_have_blank_column = false;
};

struct Layout {
  Form form = Form::table;
  std::string encoding{};
  std::size_t mark_bytes = 0;  ///< Of the byte-order mark.
  std::string records_key{};   ///< If set, the JSON records are the array under this key.
  Dialect dialect{};
  ListRules list{};
  Line header_line = 0;               ///< 0 if there is none.
  std::vector<std::string> header{};  ///< A name for each column.
  /// The other lines of a header of several, such as units. Their cells name the columns too.
  std::vector<std::vector<std::string>> more_headers{};
  Line first = 1;              ///< The lines of the data.
  std::optional<Line> last{};  ///< Open until the end of the file is in sight.
  /// The decimal mark that the first rows show, if any. A column's values outweigh it.
  char decimal = 0;
  MissingMarks missing{};

  std::size_t width = 0;      ///< Cells in a whole row, or 0 if the rows have no usual number.
  bool most_rows_fit = true;  ///< Whether most of the first rows have that number.
  std::vector<Kind> kinds{};  ///< What each column mostly holds.
  std::vector<std::vector<std::string>> first_rows{};
  /// For named items: how often each column of numbers rises and falls in the first rows.
  std::vector<std::array<std::size_t, 2>> steps{};
  std::vector<std::size_t> wanted{}, where{};  ///< As in ReadOptions, from 0.

  /// A place in `wanted`, and one more column that it reads.
  std::vector<std::pair<std::size_t, std::size_t>> joined{};

  [[nodiscard]] bool is_joined(std::size_t place) const {
    return std::ranges::any_of(joined, [&](const auto& more) { return more.first == place; });
  }
  /// Sets `text` to the cells of one wanted column, with spaces between them. It is missing if one
  /// of them is.
  template <class CellAt>
  void join_cells(std::size_t place, CellAt cell_at, std::string& text) const {
    text = cell_at(wanted[place]);
    for (const auto& [joined_place, column] : joined) {
      if (joined_place != place || missing.marks_text(text)) continue;
      const std::string_view cell = cell_at(column);
      missing.marks_text(cell) ? text = cell : (text += ' ') += cell;
    }
  }

  [[nodiscard]] bool holds_values(std::size_t column) const {
    return column < kinds.size() && is_value(kinds[column]);
  }

  /// The columns that are wanted or filter the rows.
  [[nodiscard]] std::vector<std::size_t> asked() const {
    std::vector<std::size_t> all = wanted;
    all.insert(all.end(), where.begin(), where.end());
    for (const auto& more : joined) all.push_back(more.second);
    return all;
  }
  [[nodiscard]] std::size_t last_asked() const {
    const std::vector<std::size_t> all = asked();
    return all.empty() ? 0 : std::ranges::max(all);
  }

  /// What a row has in the columns that mostly hold values.
  struct Fit {
    std::size_t values = 0, words = 0;
    [[nodiscard]] bool is_heading() const { return values == 0 && words > 0; }
  };
  template <class Cells>
  [[nodiscard]] Fit fit(const Cells& cells) const {
    Fit fit;
    for (std::size_t c = 0; c < cells.size(); ++c) {
      const Kind kind = holds_values(c) ? kind_of(cells[c], missing) : Kind::missing;
      if (kind != Kind::missing) ++(kind == Kind::word ? fit.words : fit.values);
    }
    return fit;
  }
};

}  // namespace lcis::io
