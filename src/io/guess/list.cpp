// The layout of an input for which no column is named.
#include "io/guess/guess.hpp"
#include "io/text/words.hpp"
#include "io/values/number.hpp"

namespace lcis::io {
namespace {

constexpr std::size_t sample_lines = 60;

/// Where the opening bracket of a pasted list is: "[1, 2]", "x = [1, 2]", "c(1, 2)".
std::optional<std::size_t> find_bracket(std::string_view text, bool numbers) {
  std::size_t at = 0;
  while ((at = text.find_first_not_of(" \t\n", at)) != std::string_view::npos && text[at] == '#') {
    at = text.find('\n', at);
  }
  if (at == std::string_view::npos) return std::nullopt;
  const std::size_t bracket = text.find_first_of("[({\n", at);
  if (bracket == std::string_view::npos || text[bracket] == '\n') return std::nullopt;
  const std::string_view before = trim(text.substr(at, bracket - at));
  const std::string_view line = trim(first_line(text.substr(bracket)));
  const std::string_view inside = trim(line.substr(1));
  const bool opens_values =
      inside.empty() || starts_with_any(inside, numbers ? "0123456789-+.\"'[({])}" : "\"'[{]");
  if (before.empty()) {
    const bool one_line = trim(text.substr(bracket)).size() == line.size();
    if (!one_line && kind_of(line) == Kind::number) return std::nullopt;  // A debt, as in (5.00).
    return opens_values || one_line || (numbers && has(line, ",")) ? std::optional(bracket)
                                                                   : std::nullopt;
  }
  const bool is_code = before.ends_with('=') || before.ends_with("array") || before == "c" ||
                       before.ends_with("<- c");
  return is_code && opens_values ? std::optional(bracket) : std::nullopt;
}

class ListGuesser {
 public:
  ListGuesser(const Source& source, const Excerpt& excerpt, const ReadOptions& options,
              Layout& layout, Notes& notes)
      : source_(source),
        excerpt_(excerpt),
        options_(options),
        layout_(layout),
        notes_(notes),
        type_(options.wanted[0].type),
        lines_(excerpt,
               {.quote = options.quote.value_or('"'),
                .comment = options.comment.value_or(is_text(type_) ? "#" : "#%")},
               sample_lines) {
    if (lines_.begin == 0) return;
    const SampleRow& above = lines_.rows[lines_.begin - 1];
    body_ = {above.text.data() + above.text.size(), body_.data() + body_.size()};
    take_line(body_);
    body_line_ = std::max(body_line_, above.line + above.lines);
  }

  bool run() {
    if (!options_.where.empty() || options_.wanted.size() > 1) return false;
    layout_.form = Form::list;
    layout_.dialect = lines_.dialect;
    layout_.first = excerpt_.from;
    layout_.decimal = options_.decimal;
    if (options_.header.value_or(0) != 0 && lines_.begin > 0) take_heading(lines_.rows[0]);
    if (const auto bracket = find_bracket(body_, type_ == Type::number)) {
      const std::string_view before = body_.substr(0, *bracket);
      layout_.first = body_line_ + static_cast<Line>(std::ranges::count(before, '\n'));
      layout_.list = {.spaces = type_ == Type::number || options_.split_words,
                      .bracket = before.size() - (before.rfind('\n') + 1)};
      return true;
    }
    if (fits_stated_delimiter()) return false;
    return type_ == Type::number ? guess_numbers() : guess_words();
  }

 private:
  /// Whether the user has named a delimiter under which all the rows in sight have the same width.
  [[nodiscard]] bool fits_stated_delimiter() const {
    if (options_.list || options_.delimiter == 0) return false;
    const RowSample sample = sample_under(options_.delimiter, excerpt_, options_, SIZE_MAX);
    return sample.content > 1 && sample.usual_count == sample.content &&
           std::ranges::count_if(sample.content_rows(),
                                 [](auto* row) { return row->cells.size() > 1; }) > 1;
  }

  /// Rows of equal width are a table, unless they are a list wrapped at the margin.
  bool is_table() {
    if (lines_.content_rows().size() < 2) return false;
    const bool numbers = type_ == Type::number;
    const RowSample sample = best_sample(excerpt_, options_, sample_lines);
    const char delimiter = sample.dialect.delimiter;
    auto wide = sample.content_rows();
    // A header may have columns that are blank in every row in sight.
    if (numbers && delimiter != ' ' && sample.usual_count == sample.content && sample.content > 2 &&
        wide[0]->cells.size() > 1 && kind_of(wide[0]->cells.back()) == Kind::word)
      return true;
    std::erase_if(wide, [](const SampleRow* row) { return row->cells.size() < 2; });
    if (wide.size() < 2 || 2 * wide.size() < sample.content || sample.split_count == 0)
      return false;
    Layout table{.missing = layout_.missing};
    Notes ignored;
    guess_table(source_.name, excerpt_, options_, table, ignored);
    if (table.header.size() > 1 && (numbers || delimiter != ' ')) return true;
    if (sample.usual_count < 2 || 3 * sample.usual_count < 2 * sample.content) return false;
    if (delimiter != ' ') {
      const auto runs_on = [](const SampleRow* row) { return row->width == row->cells.size() + 1; };
      const bool cut_off = sample.content == sample_lines && sample.usual_width > 6;
      return !(numbers && runs_on(wide[0]) && (cut_off || !runs_on(wide.back())));
    }
    if (!numbers || sample.content <= 2) return false;
    if (sample.usual_width < 5 && sample.usual_count == sample.content) return true;
    notes_.doubt(phrase("read {} values a line as one list; for a table use {}", sample.usual_width,
                        option("column")));
    return false;
  }

  [[nodiscard]] Kind kind(const SampleRow* row) const {
    return kind_of(cell(row), layout_.missing);
  }

  /// A line's one value, without the delimiters that a spreadsheet leaves after it.
  static std::string_view cell(const SampleRow* row) {
    const std::string_view text = row->cells[0];
    return trim(text.substr(0, text.find_last_not_of(",; \t") + 1));
  }

  void take_heading(const SampleRow& row) {
    if (row.blank()) return;
    layout_.header = {std::string(cell(&row))};
    layout_.header_line = row.line;
    layout_.first = std::max(layout_.first, row.line + row.lines);
  }

  /// Skips the lines of words at the top of a single column.
  void skip_headings() {
    if (options_.header || source_.typed) return;
    const auto is_heading = [&](const SampleRow* row) {
      const std::string_view text = row->cells[0];
      const std::string_view first = first_word(text);
      return kind(row) == Kind::word && !starts_with_any(text, "0123456789+-.#") &&
             !is_among(fold(text), {"inf", "infinity"}) &&
             (first.empty() || kind_of(first) == Kind::word);
    };
    auto body = std::ranges::find_if_not(rows_, is_heading);
    // A title may stand above a heading, but a word straight under a one-word heading is a stray.
    const auto last =
        std::adjacent_find(rows_.begin(), body, [](const SampleRow* a, const SampleRow* b) {
          return !has(cell(a), " :=") && b->line == a->line + 1;
        });
    if (last != body) body = std::next(last);
    if (body == rows_.begin() ||
        std::none_of(body, rows_.end(), [&](auto* row) { return is_value(kind(row)); }))
      return;
    take_heading(**std::prev(body));
    notes_.doubt(fmt::format("took {} on line {} for a heading", shown(layout_.header[0]),
                             layout_.header_line));
    rows_.erase(rows_.begin(), body);
  }

  /// Says whether commas and spaces belong inside numbers, where each line could be one number.
  [[nodiscard]] bool marks_are_inside() const {
    const auto marked = [](const SampleRow* row) {
      return has(cell(row), ", ") && !row->text.starts_with('"');
    };
    const auto first = std::ranges::find_if(rows_, marked);
    if (first == rows_.end() || options_.decimal != 0) return options_.decimal != 0;
    const auto decorated = [](const SampleRow* row) {
      return strip_decoration(cell(row)).digits != cell(row);
    };
    const bool plain = std::ranges::all_of(rows_, [&](const SampleRow* row) {
      return !marked(row) || decorated(row) || (has(cell(row), ".") && has(cell(row), ","));
    });
    if (plain &&
        (layout_.header_line != 0 || decorated(*first) || !std::ranges::all_of(rows_, marked)))
      return true;
    if (options_.delimiter == ',') return false;
    throw ambiguous_number(source_.name, (*first)->line, cell(*first));
  }

  /// "1,5 2,5 3" and "1,5; 2,5" are more likely decimals than pairs.
  void reject_decimal_commas() const {
    std::size_t count = 0;
    std::pair<std::string, Line> first;
    for (const SampleRow* row : rows_) {
      for (std::string_view rest = row->text.substr(0, 2000); !rest.empty();) {
        const std::string_view word = rest.substr(0, rest.find_first_of(" \t;"));
        rest.remove_prefix(std::min(word.size() + 1, rest.size()));
        if (!has(word, ",")) continue;
        if (word.ends_with(',') || word.starts_with(',') || !parse_number(word, ',')) return;
        if (count++ == 0) first = {std::string(word), row->line};
      }
    }
    if (count > 1) throw ambiguous_number(source_.name, first.second, first.first);
  }

  bool guess_numbers() {
    ListRules& rules = layout_.list;
    rules.commas = options_.decimal != ',';
    const auto starts_with_word = [&](const SampleRow* row) {
      return kind(row) == Kind::word && kind_of(first_word(cell(row))) == Kind::word;
    };
    const auto words = static_cast<std::size_t>(std::ranges::count_if(rows_, starts_with_word));
    rules.kind = 2 * words > rows_.size() ? Kind::word : Kind::number;
    if (options_.list) return true;
    skip_headings();
    while (rows_.size() > 1 && is_letter(rows_.back()->cells[0][0]) &&
           kind(rows_.back()) == Kind::word)
      rows_.pop_back();  // Prose, or a fault that reading will report.
    rules.one_a_line =
        rows_.size() + (layout_.header_line != 0 ? 1 : 0) > 1 &&
        std::ranges::all_of(rows_, [&](auto* row) { return kind(row) != Kind::word; });
    const bool wide_heading = !layout_.header.empty() && has(layout_.header[0], ",;\t");
    if ((!rules.one_a_line || wide_heading) && is_table()) return false;
    if (rules.one_a_line && marks_are_inside()) rules.spaces = rules.commas = false;
    rules.may_have_blank_column = rules.one_a_line && rows_.size() > 2 &&
                                  std::ranges::all_of(rows_, [](const SampleRow* row) {
                                    return has(row->text.substr(row->text.size() - 1), ",;\t");
                                  });
    if (options_.delimiter == ',' && rules.commas) {
      rules.one_a_line = false;  // The user has said what a comma means.
    } else if (!rules.one_a_line && options_.decimal == 0) {
      reject_decimal_commas();
    }
    if (!rows_.empty() && !options_.first && layout_.header_line == 0)
      rules.count = whole_number(cell(rows_[0]));
    return true;
  }

  bool guess_words() {
    const auto lines =
        std::ranges::count_if(lines_.in_range(), [](const SampleRow& row) { return !row.blank(); });
    const bool one_line = excerpt_.ended ? lines <= 1 : lines == 0;
    const bool one_value = is_text(type_)
                               ? type_ == Type::name && !source_.typed && !has(body_, ",;\t") &&
                                     std::ranges::count(trim(body_), ' ') < 2
                               : rows_.size() == 1 && is_value(kind(rows_[0]));
    if (options_.split_words || (one_line && !one_value)) {
      const bool delimited = !options_.split_words && has(body_, ",;\t");
      layout_.list = {.spaces = !delimited, .commas = !options_.split_words};
      return true;
    }
    if (!options_.list && is_table()) return false;
    if (!is_text(type_)) skip_headings();
    layout_.form = Form::table;
    layout_.width = 1;
    layout_.wanted = {0};
    layout_.kinds = {is_text(type_)        ? Kind::word
                     : type_ == Type::date ? Kind::date
                                           : Kind::duration};
    if (!rows_.empty()) layout_.first_rows = {rows_[0]->cells};
    return true;
  }

  const Source& source_;
  const Excerpt& excerpt_;
  const ReadOptions& options_;
  Layout& layout_;
  Notes& notes_;
  Type type_;
  RowSample lines_;
  std::string_view body_ = excerpt_.text;  // From the first line that may be data.
  Line body_line_ = excerpt_.from;
  std::vector<const SampleRow*> rows_ = lines_.content_rows();  // Of content, after any heading.
};

}  // namespace

bool guess_list(const Source& source, const Excerpt& excerpt, const ReadOptions& options,
                Layout& layout, Notes& notes) {
  return ListGuesser(source, excerpt, options, layout, notes).run();
}

}  // namespace lcis::io
