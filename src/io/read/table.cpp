// Reads the rows of a table, and checks each against the layout.
#include "io/read/reader.hpp"
#include "io/read/selection.hpp"
#include "io/text/words.hpp"

namespace lcis::io {
namespace {

class TableReader final : public Reader {
 public:
  TableReader(const Text& text, const ReadOptions& options, const Layout& layout, Collector& values)
      : Reader(text),
        options_(options),
        layout_(layout),
        values_(values),
        selection_(text.name(), options, layout, values),
        splitter_(layout.dialect),
        spaces_(layout.dialect.delimiter == ' '),
        digits_first_(layout.holds_values(0) &&
                      std::ranges::none_of(layout.first_rows,
                                           [](auto& cells) { return is_letter(cells[0][0]); })),
        most_cells_(layout.width != 0 ? layout.width : SIZE_MAX),
        last_wanted_(options.row.empty() ? layout.last_asked() : SIZE_MAX) {
    for (std::size_t c = 0; c < layout.width; ++c) {
      if (c < 2 || spaces_ || layout.holds_values(c)) least_width_ = c + 1;
    }
  }

  std::size_t take_window() override {
    text_.require_room_for_rows(3 * sizeof(std::string_view));
    std::string_view rest = text_.whole_lines();
    // A row of another dialect can split into as many cells at its decimal commas.
    const bool mixed = layout_.dialect.delimiter == ',' && has(rest, ";\t");
    for (; !rest.empty(); line += record_.lines) {
      const auto outcome = splitter_.split(rest, text_.ended(), record_);
      if (outcome == Splitter::Outcome::needs_more) break;
      if (outcome == Splitter::Outcome::open_quote)
        refuse(phrase(
            "a quote opens in this row and is not closed properly; if it is plain text, use {}",
            option("quote", "none")));
      const bool taken = is_plain() && !(mixed && has(record_.text, ";\t"))
                             ? selection_.keeps(record_, line)
                             : admit();
      if (taken) selection_.take(record_, line);
      if (values_.outlines()) outline(taken);
    }
    const auto used = static_cast<std::size_t>(rest.data() - text_.window().data());
    if (text_.window().size() - used > limit::row_bytes) throw_long_row(text_.name(), line);
    return used;
  }

  void finish() override { selection_.finish(); }

 private:
  /// Whether the row is so like the others that no check below could fail.
  [[nodiscard]] bool is_plain() const {
    const auto& cells = record_.cells;
    if (cells.empty() || after_break_ || record_.commented || record_.lines > 1 ||
        record_.width < least_width_ || cells.size() > most_cells_ ||
        record_.text.size() > limit::field_bytes)
      return false;
    if (cells.size() > 1 && !layout_.holds_values(1) && names_a_sum(cells[1])) return false;
    if (!cells[0].empty() && is_digit(cells[0][0]))
      return layout_.header.empty() || cells[0] != layout_.header[0];
    return !digits_first_ && cells.size() >= std::min<std::size_t>(layout_.width, 2) &&
           !starts_with_any(cells[0], "-=+:") && !names_a_sum(cells[0]) &&
           (layout_.header.empty() || cells[0] != layout_.header[0]);
  }

  void outline(bool taken) {
    const std::uint64_t begin = text_.offset_at(record_.text.data());
    const std::uint64_t end = begin + record_.text.size();
    if (!taken) {
      if (is_rule(record_.text) && layout_.dialect.bordered)
        return values_.outline().push({Piece::Role::rule, begin, end, record_.width});
      if (record_.commented || record_.cells.empty() || (record_.width == 1 && layout_.width > 1))
        return;
      if (std::ranges::equal(record_.cells, layout_.header))
        return values_.outline().push({Piece::Role::header, begin, end, record_.width});
    }
    if (layout_.dialect.delimiter == no_delimiter) values_.outline().note_lone_cell(record_.text);
    values_.outline_row(begin, end, record_.width);
  }

  [[noreturn]] void refuse(const Phrase& cause) const {
    throw LayoutError(text_.name(), line, cause);
  }
  [[noreturn]] void refuse_second_table() const {
    refuse(
        phrase("another table seems to start with {}; choose one with {}, such as {}",
               shown(record_.text), option("lines"),
               option("lines", "{}:{}", layout_.first, (after_break_ ? break_line_ : line) - 1)));
  }
  bool note_row(Reason reason) {
    values_.notes().add(reason, record_.text, line);
    return false;
  }
  bool misfit(const Phrase& cause) {
    if (options_.skip_invalid) return note_row(Reason::misfit);
    if (!layout_.most_rows_fit) refuse(cause);
    throw misfit_row(text_.name(), line, cause);
  }
  void note_break() {
    if (!std::exchange(after_break_, true)) break_line_ = line;
  }

  /// Whether the row is one to take. If not, it is skipped or refused.
  bool admit() {
    const auto& cells = record_.cells;
    if (cells.empty() ||
        (is_rule(record_.text) && (layout_.width > 1 || layout_.holds_values(0)))) {
      if (line > layout_.first) note_break();
      return note_row(cells.empty() ? Reason::blank : Reason::rule);
    }
    if (record_.commented && is_comment()) {
      if (values_.size() == 0 && is_row() && reads_as_row(cells[0]))
        return note_row(Reason::comment_like_row);
      return note_row((values_.size() > 0 && !cells[0].starts_with("###")) || cells[0][0] != '#' ||
                              is_row()
                          ? Reason::comment
                          : Reason::remark);
    }
    if (std::ranges::any_of(cells, [](auto cell) { return cell.size() > limit::field_bytes; }))
      throw_long_field(text_.name(), line);
    if (line == layout_.header_line) return selection_.keeps(record_, line);
    // In a single column of text, the heading's word may well be a value too.
    if ((layout_.header.size() > 1 || layout_.holds_values(0)) &&
        std::ranges::equal(cells, layout_.header)) {
      if (after_title_ && !options_.last) refuse_second_table();
      return note_row(Reason::header);
    }
    if (record_.lines > 1 && !options_.quote) check_quotes();
    if (!check_delimiter()) return false;
    if (cells.size() == 1 && layout_.width > 1 && !layout_.wanted.empty() &&
        layout_.wanted[0] > 0 && kind_of(cells[0]) == Kind::word) {
      note_break();
      after_title_ = after_title_ || break_line_ < line || layout_.holds_values(0);
      return note_row(after_title_ ? Reason::text : Reason::missing);
    }
    check_heading();
    after_break_ = after_title_ = false;
    return check_width() && !is_subtotal();
  }

  /// Whether the record has the table's shape, its first cell aside.
  [[nodiscard]] bool is_row() const {
    const Layout::Fit fit = layout_.fit(record_.cells);
    return record_.width == layout_.width && fit.values > 0 &&
           fit.words <= (layout_.holds_values(0) ? 1U : 0U);
  }

  /// A row that starts as a comment does is data only if it looks like the others, as "#7,Ann,12"
  /// may.
  [[nodiscard]] bool is_comment() const {
    if (options_.comment) return true;
    const std::string_view first = record_.cells[0];
    if (layout_.holds_values(0))
      return !(line == layout_.first && layout_.header.empty() && reads_as_row(first) && is_row());
    if (first[0] == '%' && is_row()) return false;
    return !reads_as_row(first) ||
           (layout_.width != 0 ? record_.width != layout_.width : record_.width <= last_wanted_);
  }

  /// Whether the text is one of the table's rows under another dialect.
  [[nodiscard]] bool is_row_under(const Dialect& dialect, std::string_view text) const {
    Record other;
    Splitter splitter(dialect);
    return !text.empty() && splitter.split(text, true, other) == Splitter::Outcome::record &&
           other.width == layout_.width && layout_.fit(other.cells).words == 0;
  }

  /// A stray quote swallows the rows down to the next one.
  void check_quotes() {
    Dialect unquoted = layout_.dialect;
    unquoted.quote = no_quote;
    bool all_rows = layout_.width > 1;
    for (std::string_view rest = record_.text; all_rows && !rest.empty();)
      all_rows = is_row_under(unquoted, take_line(rest));
    if (!all_rows) {
      if (holds_rows(record_.text, layout_.dialect, layout_.width)) note_row(Reason::quoted_rows);
      return;
    }
    const std::string_view text = record_.text;
    const char after = text[text.find('"') + 1];
    if (after == layout_.dialect.delimiter || after == '\n')
      refuse(phrase(
          "a lone quote joins this row to the next; for a ditto mark use {}, and otherwise {}",
          option("quote", "none"), option("quote", "\"")));
    note_row(Reason::quoted_rows);
  }

  bool check_delimiter() {
    const bool fits = record_.width >= least_width_ && layout_.fit(record_.cells).words == 0;
    for (const char delimiter : {'\t', ';', ',', '|', ' '}) {
      if (delimiter == layout_.dialect.delimiter || layout_.width < 2 ||
          !has(record_.cell(0), {&delimiter, 1}) ||
          (fits && (delimiter == ' ' || record_.text.starts_with('"'))) ||
          !is_row_under({.delimiter = delimiter}, record_.text) ||
          (delimiter == ' ' && std::ranges::none_of(layout_.kinds, is_value)))
        continue;
      if (fits && std::ranges::any_of(layout_.first_rows, [&](auto& cells) {
            return has(cells[0], {&delimiter, 1});
          }))
        continue;
      if (options_.skip_invalid) return note_row(Reason::misfit);
      refuse(phrase("the delimiter changes in {}; read each part alone, as with {}",
                    shown(record_.text), option("lines", ":{}", line - 1)));
    }
    return true;
  }

  /// Whether it is a label and then years in short, even steps, in a table whose own rows have no
  /// such number.
  [[nodiscard]] bool is_row_of_years() const {
    const std::span cells(record_.cells);
    const auto& rows = layout_.first_rows;
    if (cells.size() < 3 || is_value(kind_of(cells[0])) || !is_progression(cells.subspan(1)) ||
        !std::ranges::all_of(cells.subspan(1), is_year))
      return false;
    const auto [earlier, later] = std::minmax({*whole_number(cells[1]), *whole_number(cells[2])});
    return later - earlier <= (cells.size() > 3 ? 50 : 10) &&
           (rows.empty() || rows[0].size() < 2 || !is_year(rows[0][1]));
  }

  /// Words where the values should be are another table's header, if they stand out as one does.
  void check_heading() {
    if (values_.size() == 0 && values_.notes().count(Reason::filtered) == 0) return;
    const bool years = after_break_ && is_row_of_years();
    if (!years && !(record_.cells.size() > 1 && (after_break_ || digits_first_) &&
                    layout_.fit(record_.cells).is_heading()))
      return;
    const bool lenient = options_.skip_invalid || values_.column(0).is_text();
    if (years || !lenient || (after_break_ && digits_first_ && !options_.last))
      refuse_second_table();
    if (values_.column(0).is_text()) note_row(Reason::heading_kept);
  }

  /// Whether each cell within the table's width is of its column's sort, so that none has slipped.
  [[nodiscard]] bool cells_are_in_place() const {
    for (std::size_t c = 0;
         c < std::min({record_.cells.size(), layout_.width, layout_.kinds.size()}); ++c) {
      const Kind kind = kind_of(record_.cells[c], layout_.missing);
      if (kind != Kind::missing && is_value(kind) != layout_.holds_values(c)) return false;
    }
    return true;
  }

  /// Words past the end are a note, if values stand where they should up to the last one wanted.
  [[nodiscard]] bool ends_in_note() const {
    bool anchored = false;
    for (std::size_t c = std::min(last_wanted_, layout_.width - 1); c < layout_.width; ++c)
      anchored = anchored || layout_.holds_values(c);
    const auto* extra = std::find_if(&record_.cells[layout_.width], &record_.cells.back(),
                                     [](auto cell) { return !cell.empty(); });
    return anchored && kind_of(*extra) == Kind::word && cells_are_in_place();
  }

  bool check_width() {
    const std::size_t count = record_.cells.size();
    const bool wide = count > most_cells_;
    const bool narrow = record_.width < least_width_ && count > 1;
    const bool headed = !layout_.header.empty();
    const auto cause = [&](const Phrase& advice) {
      return wrong_width(wide ? count : record_.width, headed, layout_.width) + advice;
    };
    if (wide && ends_in_note()) {
      if (!selection_.keeps(record_, line)) return false;
      values_.notes().add(Reason::extra, record_.cells.back(), line);
      record_.cells.resize(layout_.width);
      return true;
    }
    const bool by_column = options_.row.empty();
    const bool first_only = !headed && last_wanted_ == 0;
    if (wide && !first_only && (by_column || headed)) {
      return misfit(cause(
          layout_.dialect.delimiter == ','
              ? phrase("; quote a value that holds the delimiter, as a decimal comma does (see {})",
                       option("decimal"))
              : phrase("; quote a value that holds the delimiter, or name the right one with {}",
                       option("delimiter"))));
    }
    if (narrow && spaces_ && !first_only && by_column)
      return misfit(cause(
          ": with spaces between them, there is no telling which is missing; write NA for it"));
    if (!selection_.keeps(record_, line)) return false;
    if (!by_column) return true;
    const bool cut_short = narrow && (last_wanted_ > 0 || spaces_) && layout_.wanted.back() < count;
    const bool ragged = layout_.width == 0 && last_wanted_ > 0 && count != layout_.kinds.size() &&
                        layout_.wanted[0] < count;
    if (!wide && !cut_short && !ragged) return true;
    if (options_.skip_invalid) return note_row(Reason::misfit);
    if (last_wanted_ > 0 && !cells_are_in_place())
      return misfit(cause(", and they seem to have slipped"));
    note_row(Reason::uneven);
    return true;
  }

  /// A row labelled as a sum is one if it sums the rows since the last such, or all so far.
  bool is_subtotal() {
    if (!options_.row.empty() || line == options_.last || layout_.width < 2 ||
        layout_.fit(record_.cells).values == 0 ||
        !(names_a_sum(record_.cell(0)) || names_a_sum(record_.cell(1))))
      return false;
    const Tally all = values_.tally();
    const auto total = guess_number(record_.cell(layout_.wanted[0]), layout_.decimal);
    const double value = total ? total->approximately() : 0;
    if (total && all.count > 0 &&
        (all.comes_to(value) || Tally{all.sum - subtotalled_}.comes_to(value))) {
      subtotalled_ = all.sum;
      return !note_row(Reason::subtotal);
    }
    if (summary_label(record_.cell(0)) == Evidence::strong ||
        summary_label(record_.cell(1)) == Evidence::strong)
      note_row(Reason::total_kept);
    return false;
  }

  const ReadOptions& options_;
  const Layout& layout_;
  Collector& values_;
  Selection selection_;
  Splitter splitter_;
  Record record_;
  bool spaces_;
  bool digits_first_;  // The first column's values start with no letter.
  std::size_t most_cells_, last_wanted_, least_width_ = 0;
  bool after_break_ = false, after_title_ = false;  // Since the last row, from break_line_ on.
  Line break_line_ = 0;
  double subtotalled_ = 0;
};

}  // namespace

std::unique_ptr<Reader> table_reader(const Text& text, const ReadOptions& options,
                                     const Layout& layout, Collector& values) {
  return std::make_unique<TableReader>(text, options, layout, values);
}

}  // namespace lcis::io
