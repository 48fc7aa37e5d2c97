// Where the data ends: above any prose, totals or other table at the bottom of the file.
#include <cmath>

#include "io/guess/guess.hpp"
#include "io/text/strings.hpp"
#include "io/text/words.hpp"
#include "io/values/number.hpp"

namespace lcis::io {
namespace {

/// So many rows at the bottom may stand apart from the data together.
constexpr std::size_t most_lines_of_prose = 20, most_rows_of_summaries = 3;

/// A list ends above lines of prose. A lone word straight under it is more likely a slip.
Ending list_ending(const Text& text, const Layout& layout) {
  std::string_view rest = text.window();
  if (rest.ends_with('\n')) rest.remove_suffix(1);
  std::optional<std::string_view> data;  // What is above the footer, if there is one.
  const auto ending = [&] {
    return Ending{
        data ? text.line() + static_cast<Line>(std::ranges::count(*data, '\n')) : UINT64_MAX, 0};
  };
  for (std::size_t start = 0; (start = rest.rfind('\n')) != std::string_view::npos;) {
    const std::string_view row = trim(rest.substr(start + 1));
    rest = rest.substr(0, start);
    const std::string_view word = first_word(row);
    const bool remark = row.empty() || starts_with_any(row, layout.dialect.comment) || is_rule(row);
    const bool worded =
        !word.empty() && !is_digit(word[0]) && (kind_of(word) == Kind::word || word == "*");
    if (!remark && !worded) return ending();
    if (row.empty() || count_words(row) > 1 || summary_label(word) != Evidence::none ||
        word.ends_with(':'))
      data = rest;
  }
  const bool no_values = kind_of(trim(first_word(rest))) == Kind::word;
  return no_values ? Ending{UINT64_MAX, 0} : ending();
}

class TableEnding {
 public:
  TableEnding(const Text& text, const ReadOptions& options, const Layout& layout,
              const Tally& before, Notes& notes)
      : excerpt_(text),
        sample_(excerpt_, layout.dialect, SIZE_MAX),
        options_(options),
        layout_(layout),
        before_(before),
        notes_(notes),
        whole_(text.line() <= layout.first) {}

  Ending run() {
    Ending ending{sample_.rows.empty() ? excerpt_.line - 1 : last_line(sample_.rows.back()), 0};
    const std::size_t all = rows_.size();
    drop_other_tables();
    while (rows_.size() > (whole_ ? 1 : 0)) {
      if (is_prose(*rows_.back())) {
        rows_.pop_back();
      } else if (is_summary(*rows_.back())) {
        ending.totals_end = std::max(ending.totals_end, rows_.back()->line);
        rows_.pop_back();
      } else {
        break;
      }
    }
    if (rows_.size() < all)
      ending.last = rows_.empty() ? excerpt_.line - 1 : last_line(*rows_.back());
    return ending;
  }

 private:
  static Line last_line(const SampleRow& row) { return row.line + row.lines - 1; }

  [[nodiscard]] bool follows_break(const SampleRow& row) const {
    return &row != sample_.rows.data() && ((&row - 1)->blank() || is_rule((&row - 1)->text));
  }
  /// Whether a blank or ruled line stands above it or its neighbours, and not above the others.
  [[nodiscard]] bool is_apart(std::size_t reach) const {
    const auto apart = [&](const SampleRow* row) { return follows_break(*row); };
    const auto last = std::find_if(rows_.rbegin(), rows_.rend(), apart);
    return last != rows_.rend() && std::next(last) != rows_.rend() &&
           last - rows_.rbegin() < static_cast<std::ptrdiff_t>(reach) &&
           (std::next(last, 2) == rows_.rend() || !apart(*std::next(last)) ||
            layout_.fit((*std::next(last))->cells).values == 0);
  }

  /// A table further down is not the one asked for if its header lacks the column's name.
  void drop_other_tables() {
    if (layout_.wanted.empty() || layout_.wanted[0] >= layout_.header.size()) return;
    const std::string& name = options_.wanted[0].column;
    if (whole_number(trim(name))) return;
    const auto start = std::ranges::find_if(rows_, [&](const SampleRow* row) {
      return row != rows_.front() && (row - 1)->blank() && layout_.holds_values(0) &&
             layout_.fit(row->cells).is_heading();
    });
    const auto header = std::find_if(start, rows_.end(),
                                     [](const SampleRow* row) { return row->cells.size() > 1; });
    if (header != rows_.end() && layout_.fit((*header)->cells).is_heading() &&
        std::none_of(start, rows_.end(),
                     [&](auto* row) { return !matches_of(name, row->cells).empty(); }))
      rows_.erase(start, rows_.end());
  }

  /// Whether the first cell is unlike the others: a word among values, or punctuated as they are
  /// not.
  [[nodiscard]] bool has_odd_label(const SampleRow& row) const {
    const std::string_view label = row.cell(0);
    if (label.empty()) return false;
    if (layout_.holds_values(0))
      return kind_of(label, layout_.missing) == Kind::word &&
             (!is_digit(label[0]) || count_words(label) > 1);
    const auto marked = [](std::string_view cell) {
      return has(cell, ":") || starts_with_any(cell, "*([\xC2");
    };
    return marked(label) && std::ranges::none_of(layout_.first_rows, [&](auto& cells) {
             return cells[0] != label && marked(cells[0]);
           });
  }

  [[nodiscard]] bool is_prose(const SampleRow& row) const {
    const auto [values, words] = layout_.fit(row.cells);
    const bool odd = has_odd_label(row) || row.cell(0) == "*";
    const bool of_text = is_text(options_.wanted[0].type);
    const bool full =
        row.cells.size() == layout_.width || (row.width == layout_.width && row.cells.size() > 1);
    const bool wordy = count_words(row.text) > 1 && has(row.text, " ");
    if (layout_.width == 1)
      return !of_text && values == 0 && words > 0 &&
             (wordy || is_apart(most_lines_of_prose) || summary_label(row.text) != Evidence::none);
    // A comma in a sentence has a space after it.
    const auto spaced = [](std::string_view text) {
      return text.find(", ") != std::string_view::npos;
    };
    if (layout_.dialect.delimiter == ',' && spaced(row.text) && !has(row.text, "\"") &&
        !spaced(rows_.front()->text) && count_words(row.cell(0)) > 1 &&
        (odd || !full || is_apart(most_lines_of_prose) || is_sentence(row.text)))
      return true;
    if (values > 0 && words <= (layout_.holds_values(0) && odd ? 1U : 0U) && full) return false;
    if (values > 0)
      return words > 0 && wordy &&
             (odd || is_apart(most_lines_of_prose) ||
              (layout_.dialect.delimiter == ' ' && is_sentence(row.text)));
    if (row.cells.size() == 1 && kind_of(row.cells[0]) == Kind::word &&
        (!of_text || count_words(row.text) > 2))
      return wordy || (count_words(row.text) > 0 && !has(row.text, "\t;,|"));
    return odd || (wordy &&
                   (is_apart(most_lines_of_prose) || (layout_.dialect.delimiter == ' ' && !full)));
  }

  /// How a row's numbers come of those above it. Two numbers often have the third as their sum or
  /// mean by chance, as 1, 2 and 3 do, so it takes three to be evidence.
  struct Arithmetic {
    /// A sum of fewer units of its last digit is often chance too, as 6 is under 1, 2 and 3.
    static constexpr double least_large_sum = 20;

    int sums = 0, sums_of_two = 0;  ///< Counts of columns.
    bool large_sum = false, mean = false;

    [[nodiscard]] bool is_beyond_chance() const { return large_sum || sums > 2; }
  };

  [[nodiscard]] Arithmetic arithmetic_of(const SampleRow& row) const {
    Arithmetic found;
    for (std::size_t c = 1; c < row.cells.size(); ++c) {
      const auto total = guess_number(row.cells[c], layout_.decimal);
      const bool wanted = !layout_.wanted.empty() && c == layout_.wanted[0];
      if (!total || total->digits.empty() || !(whole_ || wanted)) continue;
      Tally tally = whole_ ? Tally{} : before_;
      for (const SampleRow* other : rows_) {
        if (other == &row || summary_label(other->cell(0)) == Evidence::strong ||
            layout_.missing.marks_value(other->cell(c)))
          continue;
        if (const auto number = guess_number(other->cell(c), layout_.decimal))
          tally.add(number->approximately());
      }
      const double unit = power_of_ten(total->exponent);
      const double value = total->approximately();
      found.mean = found.mean ||
                   (tally.count > 2 &&
                    std::abs(tally.sum / static_cast<double>(tally.count) - value) <= unit / 2);
      if (tally.addends < 2 || !tally.comes_to(value)) continue;
      ++(tally.addends == 2 ? found.sums_of_two : found.sums);
      found.large_sum = found.large_sum || (tally.addends > 2 &&
                                            std::abs(value) >= Arithmetic::least_large_sum * unit);
    }
    return found;
  }

  /// The label "Mean:" under dates is a strong sign. "Annex" under numbers may be an id like them.
  [[nodiscard]] Evidence odd_label(const SampleRow& row, std::string_view label) const {
    if (!has_odd_label(row)) return Evidence::none;
    return layout_.kinds[0] == Kind::number && !has(label, ":") ? Evidence::hint : Evidence::strong;
  }

  /// Whether the label is one of a series, as "Q4" is under "Q1" to "Q3".
  [[nodiscard]] bool continues_series(const SampleRow& row, std::string_view label) const {
    return !has_odd_label(row) && !layout_.holds_values(0) &&
           std::ranges::all_of(rows_,
                               [&](auto* other) { return other->cell(0).size() == label.size(); });
  }

  /// A row is a summary on one strong sign or two hints, from its label, place and arithmetic.
  bool is_summary(const SampleRow& row) {
    using enum Evidence;
    if (layout_.width == 1 || row.cells.size() < 2 || is_value(kind_of(row.cell(0))) ||
        layout_.fit(row.cells).values == 0)
      return false;
    const std::string_view label =
        *std::ranges::find_if(row.cells, [](auto& cell) { return !cell.empty(); });
    const auto hint_if = [](bool holds) { return holds ? hint : none; };
    const Arithmetic figures = arithmetic_of(row);
    const bool is_named = summary_label(label) != none;
    const bool is_odd = has_odd_label(row);
    const bool lacks_label = row.cell(0).empty() && !layout_.first_rows[0][0].empty();
    std::vector signs{summary_label(label),                       // "Total,41"
                      odd_label(row, label),                      // "Both years,41" under dates
                      hint_if(is_apart(most_rows_of_summaries)),  // "Fleet,41" under a blank line
                      hint_if(lacks_label && figures.sums > 0)};  // ",6" under 1, 2 and 3
    std::erase(signs, none);
    if (figures.is_beyond_chance() && !continues_series(row, label)) {
      signs.push_back(strong);  // "Fleet,41" under 12, 9 and 20
    } else if (!signs.empty() && (figures.sums > 0 || (figures.mean && (is_named || is_odd)))) {
      signs.push_back(hint);  // "All,6" under 1, 2 and 3
    }
    const auto hints = std::ssize(signs) + std::ranges::count(signs, strong);
    const bool is_found = hints >= 2;
    const bool is_certain = hints > 2 || (is_named && figures.sums + figures.sums_of_two > 0);
    const bool is_suspect =
        figures.is_beyond_chance() || figures.sums_of_two > (is_named || lacks_label ? 0 : 2) ||
        (is_odd && rows_.size() > 1 && !has_odd_label(*rows_[rows_.size() - 2]));
    if (is_found && !is_certain) {
      notes_.doubt(phrase("took line {}, {}, for a summary; {} reads it as data", row.line,
                          shown(row.text), option("lines", ":{}", last_line(row))));
    } else if (!is_found && is_suspect) {
      notes_.doubt(phrase("read line {}, {}, as data; if it is a summary, use {}", row.line,
                          shown(row.text), option("lines", ":{}", row.line - 1)));
    }
    return is_found;
  }

  Excerpt excerpt_;
  RowSample sample_;
  const ReadOptions& options_;
  const Layout& layout_;
  const Tally& before_;
  Notes& notes_;
  bool whole_;                                                   // All the data is in the sample.
  std::vector<const SampleRow*> rows_ = sample_.content_rows();  // Those that may yet be data.
};

}  // namespace

Ending guess_ending(const Text& text, const ReadOptions& options, const Layout& layout,
                    const Tally& before, Notes& notes) {
  const Ending open{UINT64_MAX, 0};
  if (layout.form == Form::list) {
    const bool plain = options.wanted[0].type == Type::number && !layout.list.bracket &&
                       !options.list && !text.typed();
    return plain ? list_ending(text, layout) : open;
  }
  if (!options.row.empty() || layout.first_rows.empty()) return open;
  return TableEnding(text, options, layout, before, notes).run();
}

}  // namespace lcis::io
