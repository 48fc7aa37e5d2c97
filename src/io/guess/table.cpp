// The layout of a table: its dialect, header and first row, and the columns asked for.
#include <set>

#include "io/guess/guess.hpp"
#include "io/guess/header.hpp"
#include "io/text/strings.hpp"
#include "io/text/words.hpp"
#include "io/values/number.hpp"

namespace lcis::io {
namespace {

constexpr std::size_t most_header_lines = 10;

class TableGuesser {
 public:
  TableGuesser(const std::string& file, const Excerpt& excerpt, const ReadOptions& options,
               Layout& layout, Notes& notes)
      : file_(file),
        excerpt_(excerpt),
        options_(options),
        layout_(layout),
        notes_(notes),
        sample_(best_sample(excerpt, options)) {}

  void run() {
    if (excerpt_.text.empty() && excerpt_.line == 1 && !options_.survey)
      throw InputError(file_, 0, "the file is empty, so it has no columns");
    find_header();
    layout_.form = Form::table;
    layout_.dialect = sample_.dialect;
    layout_.first = excerpt_.from;
    rows_ = sample_.in_range();
    if (header_ != no_row) take_header();
    header_ != no_row ? skip_units() : skip_titles();
    if (header_ == no_row && rows_.size() > 3 && rows_[0].is_content() && rows_[1].blank() &&
        !rows_[2].blank() && !rows_[3].blank() && !options_.first) {
      notes_.doubt(phrase("read line {}, {}, as data; if it is a title, use {}", rows_[0].line,
                          shown(rows_[0].text), option("lines", "{}:", rows_[2].line)));
    }
    study_rows();
    if (header_ != no_row) allow_row_names();
    layout_.most_rows_fit =
        2 * std::ranges::count_if(rows_,
                                  [&](const SampleRow& row) {
                                    return row.is_content() && (row.cells.size() > layout_.width ||
                                                                row.width < layout_.width);
                                  }) <=
        std::ranges::count_if(rows_, &SampleRow::is_content);
    const bool unnamed = options_.wanted[0].column.empty();
    if (unnamed && options_.row.empty()) return;
    place_columns(options_, layout_, [&](const std::string& spec) { return resolve(spec); });
    if (unnamed) return;
    if (header_ == no_row && options_.delimiter == 0) doubt_commas();
    doubt_rows_above();
    if (options_.wanted[0].type == Type::name) count_steps();
  }

 private:
  void find_header() {
    if (options_.header == 0) return;
    std::vector<std::string> whole = columns_asked(options_);
    std::vector<std::string> parted;
    for (const std::string& name : whole)
      std::ranges::copy(parts_of(name), std::back_inserter(parted));
    if (parted == whole) parted.clear();
    for (std::vector<std::string>* names : {&whole, &parted}) {
      std::erase_if(*names, [&](const std::string& spec) {
        return spec.empty() ||
               column_numbered(spec, std::max<std::size_t>(sample_.usual_width, 100));
      });
      if (!names->empty() && (named_ = split_by_names(*names))) return;
    }
    if (options_.header) {
      if (sample_.rows.empty() || sample_.rows[0].blank())
        throw InputError(file_, *options_.header,
                         phrase("{} names a line on which no row starts", option("header")));
      header_ = 0;
    } else if (!sample_.in_range().empty()) {
      const std::size_t usual = sample_.begin + study_columns(sample_.in_range(), layout_);
      header_ = header_by_kinds(sample_, usual, layout_, notes_);
    }
  }

  /// Takes the best split under which a header holds all the names, if there is one.
  bool split_by_names(const std::vector<std::string>& names) {
    std::vector<char> choices{sample_.dialect.delimiter};
    if (options_.delimiter == 0)
      choices.insert(choices.end(), {'\t', ';', ',', '|', ' ', no_delimiter});
    for (const char delimiter : choices) {
      RowSample sample = sample_under(delimiter, excerpt_, options_);
      if (sample.rows.empty() || (options_.header && sample.rows[0].blank())) return false;
      Notes notes = notes_;
      const std::size_t header = options_.header ? 0 : header_by_names(sample, names, notes);
      if (header == no_row) continue;
      const auto cells = headings_of(sample.rows[header], sample.dialect);
      if (std::ranges::any_of(names, [&](auto& name) { return matches_of(name, cells).empty(); }))
        continue;
      // A lone heading has no delimiter to go by: its rows are whole lines, or R's named rows.
      const bool over_names = delimiter != no_delimiter && sample.usual_width == 2 &&
                              sample.rows[header].text.starts_with('"') &&
                              sample.rows.back().text.starts_with('"');
      if (cells.size() > 1 || delimiter == no_delimiter || options_.delimiter != 0 || over_names ||
          (sample.rows[header].width > 1 && delimiter != ' ')) {
        sample_ = std::move(sample);
        header_ = header;
        notes_ = std::move(notes);
        return true;
      }
    }
    return false;
  }

  void take_header() {
    const SampleRow& row = sample_.rows[header_];
    layout_.header = headings_of(row, sample_.dialect);
    layout_.header_line = row.line;
    header_width_ = row.width - (row.cells.size() - layout_.header.size());
    if (!options_.quote && holds_rows(row.text, sample_.dialect, sample_.usual_width))
      notes_.add(Reason::quoted_rows, row.text, row.line);
    if (header_ >= sample_.begin || !options_.first) start_at(header_ + 1, row.line + row.lines);
    // The table's rows end where a blank line is followed by words alone.
    bool values = false;
    for (std::size_t r = 0; r < rows_.size(); ++r) {
      if (!rows_[r].is_content()) continue;
      const bool has_value =
          std::ranges::any_of(rows_[r].cells, [](auto& cell) { return is_value(kind_of(cell)); });
      if (values && !has_value && rows_[r - 1].blank()) rows_ = rows_.first(r);
      values = values || has_value;
    }
    study_columns(rows_, layout_);
  }

  void start_at(std::size_t row, Line line) {
    const SampleRow* end = rows_.data() + rows_.size();
    rows_ = {std::min<const SampleRow*>(sample_.rows.data() + row, end), end};
    layout_.first = line;
  }
  void start_after(const SampleRow& row) {
    start_at(static_cast<std::size_t>(&row - sample_.rows.data()) + 1, row.line + row.lines);
  }

  /// Rows of words under the header hold its units, unless they could be rows with a slip.
  void skip_units() {
    for (const SampleRow& row : rows_.first(std::min(rows_.size(), most_header_lines))) {
      if (!row.is_content()) continue;
      const Layout::Fit fit = layout_.fit(row.cells);
      const auto unit_in = [&](std::size_t c) {
        return layout_.holds_values(c) && is_unit(row.cells[c]);
      };
      bool units =
          layout_.holds_values(0) ? header_width_ > 1 && row.width > 1 : row.cell(0).empty();
      for (std::size_t c = 0; c < row.cells.size(); ++c) units = units || unit_in(c);
      const bool of_values = !is_text(options_.wanted[0].type);
      if (!fit.is_heading() || !(units || (fit.words > 1 && of_values)) ||
          options_.first == row.line)
        return;
      layout_.more_headers.push_back(row.cells);
      start_after(row);
    }
  }

  void skip_titles() {
    const std::size_t usual = study_columns(rows_, layout_);
    if (rows_.empty() || std::ranges::none_of(layout_.kinds, is_value)) return;
    const std::size_t width = rows_[usual].width;
    for (const SampleRow& row : rows_.first(usual)) {
      if (row.blank() || is_rule(row.text)) continue;
      const Layout::Fit fit = layout_.fit(row.cells);
      if (row.commented) {
        if (!reads_as_row(row.cells[0]) || row.width != width || fit.values == 0 ||
            !layout_.holds_values(0) || options_.comment)
          continue;
        layout_.first = row.line;
        return notes_.doubt(phrase("read line {}, {}, as data; if it is a comment, use {}",
                                   row.line, shown(row.text),
                                   option("lines", "{}:", row.line + 1)));
      }
      const bool is_title =
          row.width == width
              ? fit.is_heading() && (is_sentence(row.text) || sample_.dialect.delimiter == ' ')
              : row.cells.size() == 1 || fit.words > 0;
      if (!is_title || options_.first == row.line) break;
      start_after(row);
    }
    // Comments above the first row are no part of the data.
    const auto first = std::ranges::find_if(rows_, [&](const SampleRow& row) {
      return row.is_content() || (row.commented && reads_as_row(row.cells[0]) &&
                                  row.width == width && !layout_.holds_values(0));
    });
    if (first != rows_.end())
      start_at(static_cast<std::size_t>(&*first - sample_.rows.data()), first->line);
  }

  void study_rows() {
    std::array<bool, 2> proven{};
    for (const SampleRow& row : rows_) {
      if (!row.is_content()) continue;
      if (layout_.first_rows.size() < 3) layout_.first_rows.push_back(row.cells);
      widest_ = std::max(widest_, row.width);
      for (const std::string& cell : row.cells) {
        if (!has(cell, ".,")) continue;
        const std::string_view digits = strip_decoration(cell).digits;
        const bool point = parse_number(digits, '.').has_value();
        if (point != parse_number(digits, ',').has_value()) proven[point ? 0 : 1] = true;
      }
      if (layout_.dialect.quote == no_quote && !options_.quote && has(row.text, "\"")) {
        notes_.doubt(phrase(
            "took the lone quotes for ditto marks, and read them as they stand; {} changes that",
            option("quote", "\"")));
      }
    }
    if (proven[0] != proven[1]) layout_.decimal = proven[0] ? '.' : ',';
    if (options_.decimal != 0) layout_.decimal = options_.decimal;
  }

  /// R writes no heading over its row names, which differ from each other and are often quoted.
  void allow_row_names() {
    std::set<std::string_view> names;
    const bool named_rows =
        layout_.width == header_width_ + 1 &&
        std::ranges::all_of(rows_,
                            [&](const SampleRow& row) {
                              if (!row.is_content() || row.width != layout_.width)
                                return !row.is_content() || layout_.fit(row.cells).values == 0;
                              const bool whole =
                                  sample_.dialect.delimiter != ',' || has(row.cells.back(), ".");
                              return names.insert(row.cells[0]).second && row.cells.size() > 1 &&
                                     (trim(row.text).starts_with('"') ||
                                      (whole && layout_.holds_values(header_width_)));
                            }) &&
        !(rows_.empty() || trim(sample_.rows[header_].text).starts_with('#'));
    layout_.width = header_width_ + (named_rows ? 1 : 0);
    if (!named_rows) return;
    layout_.header.insert(layout_.header.begin(), "");
    notes_.doubt(
        phrase("the header is one short, so took column 1 for row names; {} also takes a number",
               option("column")));
  }

  [[nodiscard]] std::size_t resolve(const std::string& spec) const {
    auto found = matches_of(spec, layout_.header);
    for (const auto& cells : layout_.more_headers) {
      if (found.empty() && !whole_number(trim(spec))) found = matches_of(spec, cells);
    }
    const std::size_t number = whole_number(trim(spec)).value_or(0);
    if (number > 0 && number <= std::max(layout_.header.size(), widest_)) {
      if (!found.empty() && found[0] + 1 != number) {
        notes_.doubt(phrase("took {} for the number of a column; the one headed {} is {} {}",
                            number, shown(spec), option(options_.column_option), found[0] + 1));
      }
      return number - 1;
    }
    if (found.size() == 1) return found[0];
    if (number > 0 && layout_.header.empty() && layout_.first_rows.empty()) return number - 1;
    throw LayoutError(
        file_, layout_.header_line != 0 ? layout_.header_line : layout_.first,
        found.empty()
            ? fmt::format("there is no column {}; {}", shown(spec), describe_columns(layout_))
            : fmt::format("columns {} and {} are both named {}; give a number", found[0] + 1,
                          found[1] + 1, shown(spec)));
  }

  void count_steps() {
    layout_.steps.resize(layout_.kinds.size());
    for (std::size_t c = 0; c < layout_.kinds.size(); ++c) {
      std::optional<Decimal> last;
      for (const SampleRow& row : layout_.kinds[c] == Kind::number ? rows_ : rows_.first(0)) {
        auto number = row.is_content() ? guess_number(row.cell(c), layout_.decimal) : std::nullopt;
        if (number && last && *number != *last) ++layout_.steps[c][*number > *last ? 0 : 1];
        if (number) last = std::move(number);
      }
    }
  }

  /// With no header to count the columns, a comma between digits may be part of a number.
  void doubt_commas() const {
    if (layout_.dialect.delimiter != ',') return;
    const RowSample spaced = sample_under(' ', excerpt_, options_);
    bool uneven = layout_.first > excerpt_.from && sample_.rows[sample_.begin].is_content();
    const SampleRow* first = nullptr;
    for (const SampleRow& row : spaced.rows) {
      if (row.line < layout_.first || !row.is_content()) continue;
      if (!has(row.text, ",")) {
        uneven = true;
        continue;
      }
      if (!commas_are_in_numbers(row) || row.width != spaced.usual_width || has(row.text, "\""))
        return;
      if (first == nullptr) first = &row;
      // No column of its own would hold 050.
      const std::string_view group = row.text.substr(row.text.find(',') + 1);
      uneven = uneven || (group.size() > 2 && group[0] == '0' && is_digit(group[1]));
    }
    if (first == nullptr || layout_.last_asked() >= spaced.usual_width) return;
    const bool alone = spaced.usual_width == 1;
    const Phrase doubt = phrase(
        "in {} a comma may be part of a number; if so use {}, and if not {}", shown(first->text),
        alone ? phrase("{} (decimals) or {} {} (thousands)", option("decimal", ","),
                       option("delimiter", "none"), option("decimal", "."))
              : option("delimiter", "space"),
        option("delimiter", ","));
    if (uneven && alone) throw LayoutError(file_, first->line, doubt);
    notes_.doubt(doubt);
  }

  void doubt_rows_above() const {
    if (options_.first || options_.header || named_) return;
    const auto above = std::ranges::count_if(sample_.rows, [&](const SampleRow& row) {
      return row.line < layout_.first && row.is_content() && row.line != layout_.header_line &&
             kind_of(row.cell(layout_.wanted[0])) == Kind::number;
    });
    if (above > (header_ == no_row ? 0 : 1))
      notes_.doubt(
          phrase("the lines above the data have values in that column too; {} chooses them",
                 option("lines")));
  }

  const std::string& file_;
  const Excerpt& excerpt_;
  const ReadOptions& options_;
  Layout& layout_;
  Notes& notes_;
  RowSample sample_;
  std::span<const SampleRow> rows_;  // Of the data.
  std::size_t header_ = no_row, header_width_ = 0, widest_ = 0;
  bool named_ = false;  // The header was found by the names asked for.
};

}  // namespace

void guess_table(const std::string& file, const Excerpt& excerpt, const ReadOptions& options,
                 Layout& layout, Notes& notes) {
  TableGuesser(file, excerpt, options, layout, notes).run();
}

}  // namespace lcis::io
