#include "io/list.hpp"

#include <algorithm>

#include "io/number.hpp"
#include "io/strings.hpp"
#include "io/table.hpp"
#include "io/tokens.hpp"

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
  const std::string_view line = trim(text.substr(bracket, text.find('\n', bracket) - bracket));
  const std::string_view inside = trim(line.substr(1));
  const bool opens_values =
      inside.empty() || has(inside.substr(0, 1), numbers ? "0123456789-+.\"'[({])}" : "\"'[{]");
  if (before.empty()) {
    const bool one_line = trim(text.substr(bracket)).size() == line.size();
    return opens_values || one_line || (numbers && has(line, ",")) ? std::optional(bracket)
                                                                   : std::nullopt;
  }
  const bool is_code = before.ends_with('=') || before.ends_with("array") || before == "c" ||
                       before.ends_with("<- c");
  return is_code && opens_values ? std::optional(bracket) : std::nullopt;
}

/// Judges a file from its first lines, and reads it accordingly.
class ListReader {
 public:
  ListReader(Text& text, const ReadOptions& options, Collector& values)
      : text_(text), options_(options), values_(values), lines_(text, no_delimiter, sample_lines) {
    for (const SampleRow& row : lines_.rows) {
      if (row.is_content()) rows_.push_back(&row);
    }
  }

  void read() {
    if (!options_.where.empty() || options_.wanted.size() > 1)
      reject_table(best_sample(text_, options_, sample_lines));
    const Type type = options_.wanted[0].type;
    if (const auto bracket = find_bracket(text_.window(), type == Type::number)) {
      const auto line =
          1 + static_cast<Line>(std::ranges::count(text_.window().substr(0, *bracket), '\n'));
      return read_tokens(text_,
                         {.offset = *bracket,
                          .line = line,
                          .spaces = type == Type::number || options_.split_words,
                          .commas = true,
                          .bracketed = true,
                          .point = point()},
                         values_);
    }
    if (type == Type::number) return read_numbers();
    read_words(type);
  }

 private:
  [[nodiscard]] char point() const { return options_.decimal != 0 ? options_.decimal : '.'; }

  [[noreturn]] void reject_table(const Sample& sample) const {
    const Layout layout = layout_by_kinds(sample, options_);
    throw InputError(text_.name(), layout.header.empty() ? layout.line : layout.line - 1,
                     fmt::format("this looks like a table, so choose a column with {}{}; {}",
                                 options_.column_flag,
                                 layout.header.empty() && options_.where.empty()
                                     ? ", or use --list if it is not one"
                                     : "",
                                 describe_columns(sample, layout)));
  }

  /// Rows of equal width are a table, unless they are a list wrapped at the margin.
  void reject_if_table(bool numbers) {
    const Sample sample = best_sample(text_, options_, sample_lines);
    std::vector<const SampleRow*> wide;
    for (const SampleRow& row : sample.rows) {
      if (row.is_content() && row.fields.size() > 1) wide.push_back(&row);
    }
    if (wide.size() < 2 || 2 * wide.size() < sample.content) return;
    const Layout layout = layout_by_kinds(sample, options_);
    if (layout.header.size() > 1 && (numbers || sample.delimiter != ' ')) reject_table(sample);
    if (sample.usual_count < 2 || 3 * sample.usual_count < 2 * sample.content) return;
    if (sample.delimiter != ' ') {
      const auto runs_on = [](const SampleRow* row) {
        return row->width == row->fields.size() + 1;
      };
      const bool cut_off = sample.content == sample_lines && sample.usual_width > 6;
      if (numbers && runs_on(wide[0]) && (cut_off || !runs_on(wide.back()))) return;
      reject_table(sample);
    }
    if (!numbers) return;
    if (sample.usual_width < 5 && sample.usual_count == sample.content && sample.content > 2)
      reject_table(sample);
    if (sample.content > 2) {
      values_.note(fmt::format("read {} values a line as one list; for a table use --column",
                               sample.usual_width));
    }
  }

  /// Skips the lines of words at the top of a single column.
  void skip_headings(Kind kind) {
    const auto is_heading = [&](const SampleRow* row) {
      const std::string_view text = row->fields[0];
      const std::string_view first = text.substr(0, text.find_first_of(" \t,;"));
      return row->kind(0) == Kind::word && !has(text.substr(0, 1), "0123456789+-.#") &&
             fold(text) != "inf" && fold(text) != "infinity" &&
             (first.empty() || kind_of(first) == Kind::word);
    };
    auto body = std::ranges::find_if_not(rows_, is_heading);
    // A title may stand above a heading, but a word straight under a one-word heading is a stray.
    const auto last =
        std::adjacent_find(rows_.begin(), body, [](const SampleRow* a, const SampleRow* b) {
          return !has(cell(a), " :=") && b->line == a->line + 1;
        });
    if (last != body) body = std::next(last);
    if (options_.header) {
      body = std::ranges::find_if(
          rows_, [&](const SampleRow* row) { return row->line > *options_.header; });
    } else if (text_.typed() || body == rows_.end() ||
               std::none_of(body, rows_.end(),
                            [&](const SampleRow* row) { return kind_of(cell(row)) == kind; })) {
      return;
    }
    if (body == rows_.begin()) return;
    const SampleRow& heading = **std::prev(body);
    layout_.offset = std::min(heading.offset + heading.text.size() + 1, text_.window().size());
    layout_.line = heading.line + 1 + static_cast<Line>(std::ranges::count(heading.text, '\n'));
    values_.column(0).heading = cell(&heading);
    values_.note(
        fmt::format("took {} on line {} for a heading", shown(cell(&heading)), heading.line));
    rows_.erase(rows_.begin(), body);
  }

  /// A line's one value, without the delimiters that a spreadsheet leaves after it.
  static std::string_view cell(const SampleRow* row) {
    const std::string_view text = row->fields[0];
    return trim(text.substr(0, text.find_last_not_of(",; \t") + 1));
  }

  [[noreturn]] void reject_commas(std::string_view text, Line line) const {
    throw InputError(text_.name(), line, ambiguous_number(text));
  }

  /// Says whether commas and spaces belong inside numbers, where each line could be one number.
  [[nodiscard]] bool marks_are_inside() const {
    const auto marked = [](const SampleRow* row) {
      return has(cell(row), ", ") && !row->text.starts_with('"');
    };
    const auto first = std::ranges::find_if(rows_, marked);
    if (first == rows_.end() || options_.decimal != 0) return options_.decimal != 0;
    const bool both_marks = std::ranges::all_of(rows_, [&](const SampleRow* row) {
      return !marked(row) || (has(cell(row), ".") && has(cell(row), ","));
    });
    if (both_marks && (layout_.line > 1 || !std::ranges::all_of(rows_, marked))) return true;
    reject_commas(cell(*first), (*first)->line);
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
    if (count > 1) reject_commas(first.first, first.second);
  }

  void read_numbers() {
    TokenRules rules{.spaces = true, .commas = point() == '.', .point = point()};
    if (!options_.list) {
      skip_headings(Kind::number);
      const auto is_single = [](const SampleRow* row) { return kind_of(cell(row)) != Kind::word; };
      const bool one_a_line =
          rows_.size() + (layout_.line > 1 ? 1 : 0) > 1 && std::ranges::all_of(rows_, is_single);
      const bool wide_heading = has(values_.column(0).heading, ",;\t");
      if (!one_a_line || wide_heading) reject_if_table(true);
      if (one_a_line) {
        if (marks_are_inside()) {
          rules.spaces = rules.commas = false;
        }
        rules.one_a_line = true;
      } else if (options_.decimal == 0) {
        reject_decimal_commas();
      }
    }
    rules.offset = layout_.offset;
    rules.line = layout_.line;
    read_tokens(text_, rules, values_);
  }

  void read_words(Type type) {
    const auto lines =
        std::ranges::count_if(lines_.rows, [](const SampleRow& row) { return !row.blank(); });
    const bool one_line = text_.ended() ? lines <= 1 : lines == 0;
    const bool one_value = type == Type::date ? rows_.size() == 1 && rows_[0]->kind(0) == Kind::date
                                              : type == Type::name && !text_.typed();
    if (options_.split_words || (one_line && !one_value)) {
      const bool delimited = !options_.split_words && has(text_.window(), ",;\t");
      return read_tokens(text_, {.spaces = !delimited, .commas = !options_.split_words}, values_);
    }
    if (!options_.list) reject_if_table(false);
    if (type == Type::date || options_.header) skip_headings(Kind::date);
    layout_.wanted = {0};
    layout_.first_is_value = type == Type::date;
    read_table(text_, layout_, options_, values_);
  }

  Text& text_;
  const ReadOptions& options_;
  Collector& values_;
  Sample lines_;
  std::vector<const SampleRow*> rows_;  // Of content, after any heading.
  Layout layout_;
};

}  // namespace

void read_list(Text& text, const ReadOptions& options, Collector& values) {
  ListReader(text, options, values).read();
}

}  // namespace lcis::io
