#include "io/rewrite.hpp"

#include "io/columns.hpp"
#include "io/formats/features.hpp"
#include "io/text/original.hpp"

namespace lcis::io {
namespace {

/// A gap is what stands between two pieces. Where a piece goes, the gaps around it become one.
class Rewriter {
 public:
  Rewriter(const Source& source, const Input& input, const Changes& changes,
           const std::function<void(std::string_view)>& write)
      : input_(input),
        layout_(input.layout),
        changes_(changes),
        write_(write),
        original_(source, layout_.encoding, layout_.mark_bytes),
        new_cells_(source, input, changes.cells) {
    for (const AddedColumn& column : changes.added) {
      std::string heading = column.heading;
      // A heading that is built from the user's must not break the row.
      const auto is_plain = [&](char c) {
        return is_letter(c) || is_digit(c) ||
               (static_cast<unsigned char>(c) > 127 && layout_.encoding == "UTF-8");
      };
      std::ranges::replace_if(heading, std::not_fn(is_plain), '_');
      const std::string stem = heading;
      for (int number = 2;
           input.outline.has_key(fold(heading)) || !matches_of(heading, layout_.header).empty() ||
           std::ranges::count(headings_, heading) > 0;
           ++number)
        heading = fmt::format("{}_{}", stem, number);
      headings_.push_back(heading);
    }
  }

  void run() {
    write_(original_.take_mark());
    std::size_t row = 0;
    bool above_rows = true;
    input_.outline.each([&](const Piece& piece) {
      next_gap_.clear();
      original_.take_to(piece.begin, next_gap_);
      if (above_rows && leaves_out(input_.outline.skips_start))
        next_gap_.resize(has_written_ ? after_line(original_.as_ascii(next_gap_)) : 0);
      above_rows =
          above_rows && (piece.role == Piece::Role::header || piece.role == Piece::Role::rule);
      end_gap(false);
      piece_.clear();
      original_.take_to(piece.end, piece_);
      const bool is_value = piece.role == Piece::Role::value;
      left_out_ = is_value ? !changes_.keeps(row)
                           : piece.role == Piece::Role::other_row && !changes_.keeps_other_rows;
      if (!left_out_) {
        if (is_value) new_cells_.put_into(piece_, row);
        for (std::size_t a = 0; a < headings_.size(); ++a)
          add_cell(piece, a, is_value ? changes_.added[a].cell(row) : "");
        write_(gap_);
        write_(piece_);
        has_written_ = true;
      }
      row += is_value ? 1 : 0;
    });
    next_gap_ = original_.take_more();
    next_gap_ += original_.take_more();
    const bool ends_here = leaves_out(input_.outline.skips_end);
    if (ends_here)
      next_gap_.resize(above_rows && !has_written_ ? 0 : after_line(original_.as_ascii(next_gap_)));
    end_gap(true);
    write_(gap_);
    while (!ends_here && !(gap_ = original_.take_more()).empty()) write_(gap_);
  }

 private:
  static bool only_separates(std::string_view gap) {
    return gap.find_first_not_of(" \t\r\n,;") == std::string_view::npos;
  }

  /// Whether lines that were not read are left out. Those that close a bracket must stay.
  [[nodiscard]] bool leaves_out(bool unread) const {
    return unread && !changes_.keeps_other_rows && !layout_.list.bracket;
  }

  /// The bytes of a gap up to and with its first line end. Python's csv module often writes
  /// "\r\r\n" for that on Windows.
  [[nodiscard]] std::size_t after_line(std::string_view gap) const {
    std::string_view rest = gap.substr(std::min(gap.find_first_of("\r\n"), gap.size()));
    if (!skip(rest, "\r\r\n") && !skip(rest, "\r\n") && !rest.empty()) rest.remove_prefix(1);
    return (gap.size() - rest.size()) * original_.width();
  }

  /// Takes in the gap that has just been read.
  void end_gap(bool is_last) {
    if (!left_out_) return gap_.swap(next_gap_);
    const std::string before = original_.as_ascii(gap_);
    const std::string after = original_.as_ascii(next_gap_);
    const std::size_t indent = before.find_last_not_of(" \t") + 1;
    const bool starts_line =
        indent == 0 ? !has_written_ : has(before.substr(indent - 1, 1), "\r\n");
    const std::size_t line_end = after.find_first_of("\r\n");
    if (!layout_.list.bracket && starts_line && (line_end != std::string::npos || is_last)) {
      // The piece had a line to itself, and the whole line goes. The lines above it are final, and
      // holding them would make each later gap longer to search.
      gap_.resize(indent * original_.width());
      if (indent > 2) {
        const std::size_t final = gap_.size() - 2 * original_.width();
        write_(std::string_view(gap_).substr(0, final));
        gap_.erase(0, final);
      }
      gap_.append(next_gap_, after_line(after));
      return;
    }
    const bool before_is_spare = has_written_ && only_separates(before);
    const bool ends_line = line_end != std::string::npos && !has(before, "\r\n");
    if (!is_last && only_separates(after) && !(before_is_spare && ends_line)) return;
    if (before_is_spare) gap_.clear();
    gap_ += next_gap_;
  }

  /// For a file of one column, a delimiter that its values cannot hold.
  [[nodiscard]] char new_delimiter() const {
    const Column& column = input_.columns[0];
    const std::string_view choices = column.type != Type::number ? "\t;,|"
                                     : column.decimal == ','     ? ";\t|"
                                                                 : ",;\t|";
    return *std::ranges::find_if(choices, [&](char delimiter) {
      return delimiter == '|' || !input_.outline.has_delimiter(delimiter);
    });
  }

  void add_to_record(std::string_view heading, std::string_view value, bool is_empty) {
    const std::string ascii = original_.as_ascii(piece_);
    const std::size_t end = ascii.find_last_not_of(" \t\r\n", ascii.size() - 2) + 1;
    piece_.insert(
        end * original_.width(),
        original_.encoded(fmt::format(R"({}"{}":{})", is_empty ? "" : ",", heading, value)));
  }

  /// What GFF3 and GTF take as one more attribute.
  void add_attribute(std::string_view heading, std::string_view value) {
    if (value.empty()) return;
    const std::string ascii = original_.as_ascii(piece_);
    const bool is_none = ascii.ends_with("\t.");
    if (is_none) piece_.resize(piece_.size() - original_.width());
    const char* lead = is_none || ascii.ends_with(';') ? "" : ";";
    const std::string& attributes = layout_.first_rows[0].back();
    piece_ += original_.encoded(attributes.find('"') < attributes.find('=')
                                    ? fmt::format("{} {} \"{}\";", lead, heading, value)
                                    : fmt::format("{}{}={}", lead, heading, value));
  }

  /// `added` is the number of the column among those that are added.
  void add_cell(const Piece& piece, std::size_t added, std::string cell) {
    const std::string& heading = headings_[added];
    const Column* numbers = changes_.added[added].numbers_like;
    const auto as_json = [&] {
      return cell.empty() ? "null" : numbers != nullptr ? cell : '"' + cell + '"';
    };
    if (layout_.form == Form::records)
      return add_to_record(heading, as_json(), piece.cells + added == 0);
    if (layout_.form == Form::features && is_gff_row(layout_.first_rows[0]))
      return add_attribute(heading, cell);
    if (layout_.list.bracket) {
      if (piece.role == Piece::Role::header) return;
      if (added == 0)
        piece_ = original_.encoded(piece_.empty() ? R"({"value":null)" : R"({"value":)") + piece_ +
                 original_.encoded("}");
      piece_.insert(piece_.size() - original_.width(),
                    original_.encoded(fmt::format(R"(,"{}":{})", heading, as_json())));
      return;
    }
    const char mark = layout_.dialect.delimiter;
    const char delimiter = mark == no_delimiter ? new_delimiter() : mark;
    if (numbers != nullptr && (numbers->decimal != 0 ? numbers->decimal : layout_.decimal) == ',') {
      std::ranges::replace(cell, '.', ',');
      if (delimiter == ',' && has(cell, ",")) cell = '"' + cell + '"';
    }
    if (piece.role == Piece::Role::header) cell = heading;
    if (piece.role == Piece::Role::rule) cell = "---";
    if (layout_.form == Form::list && has_written_ && !has(original_.as_ascii(gap_), "\r\n"))
      gap_ = original_.encoded("\n");
    std::string cells(mark == ' ' || added > 0 ? 0 : input_.outline.most_cells() - piece.cells,
                      delimiter);
    if (layout_.dialect.bordered) {
      cells += fmt::format(" {} {}", cell, delimiter);
    } else {
      (cells += delimiter) += cell.empty() && mark == ' ' ? "NA" : cell;
    }
    piece_ += original_.encoded(cells);
  }

  const Input& input_;
  const Layout& layout_;
  const Changes& changes_;
  const std::function<void(std::string_view)>& write_;
  Original original_;
  NewCells new_cells_;
  std::vector<std::string> headings_;   // Of the added columns.
  std::string gap_, next_gap_, piece_;  // In the file's bytes.
  bool left_out_ = false;               // Whether the last piece was.
  bool has_written_ = false;            // Whether any piece was.
};

}  // namespace

void rewrite(const Source& source, const Input& input, const Changes& changes,
             const std::function<void(std::string_view)>& write) {
  // A refusal must come before any output.
  if (Original trial(source, input.layout.encoding, input.layout.mark_bytes); trial.has_state()) {
    std::string bytes = trial.take_mark();
    input.outline.each([&](const Piece& piece) {
      bytes.clear();
      trial.take_to(piece.begin, bytes);
      trial.take_to(piece.end, bytes);
    });
  }
  Rewriter(source, input, changes, write).run();
}

}  // namespace lcis::io
