#include "io/table.hpp"

#include <algorithm>
#include <set>

#include "io/number.hpp"
#include "io/strings.hpp"

namespace lcis::io {
namespace {

/// One --where. Numbers match by value, and anything else letter for letter.
class Condition {
 public:
  Condition(const Filter& filter, std::size_t column, char point)
      : filter_(filter),
        column_(column),
        point_(point),
        value_(trim(filter.value)),
        number_(parse_number(value_, point)) {}

  bool holds(const Record& record) {
    const std::string_view field = record.field(column_);
    if (field == value_ || (number_ && parse_number(field, point_) == number_)) return true;
    if (others_.size() <= examples && !others_.contains(field)) others_.emplace(field);
    return false;
  }

  [[nodiscard]] std::string describe() const {
    std::string text =
        fmt::format("--where {} keeps no row", shown(filter_.column + "=" + filter_.value));
    std::size_t count = 0;
    for (const std::string& other : others_) {
      text += count == 0 ? "; that column has " : ", ";
      text += ++count > examples ? "and more" : shown(other);
    }
    return text;
  }

  [[nodiscard]] bool ever_failed() const { return !others_.empty(); }

 private:
  static constexpr std::size_t examples = 8;

  const Filter& filter_;
  std::size_t column_;
  char point_;
  std::string_view value_;
  std::optional<Decimal> number_;
  std::set<std::string, std::less<>> others_;
};

class TableReader {
 public:
  TableReader(Text& text, const Layout& layout, const ReadOptions& options, Collector& values)
      : text_(text), layout_(layout), values_(values), fields_(layout.wanted.size()) {
    for (std::size_t f = 0; f < layout.where.size(); ++f) {
      conditions_.emplace_back(options.where[f], layout.where[f],
                               options.decimal != 0 ? options.decimal : '.');
    }
    for (std::size_t c = 0; c < layout.wanted.size(); ++c) {
      values.reader(c).set_context(layout.delimiter, layout.point);
      if (layout.wanted[c] < layout.header.size())
        values.column(c).heading = layout.header[layout.wanted[c]];
    }
    for (const std::string& note : layout.notes) values.note(note);
  }

  void read() {
    Splitter splitter(layout_.delimiter);
    Record record;
    Line line = layout_.line;
    for (std::string_view rest = text_.window().substr(layout_.offset);; rest = text_.window()) {
      while (!rest.empty()) {
        const auto outcome = splitter.split(rest, text_.ended(), record);
        if (outcome == Splitter::Outcome::needs_more) break;
        if (outcome == Splitter::Outcome::open_quote) {
          throw InputError(text_.name(), line,
                           "a quote opens in this row and is not closed properly");
        }
        if (is_total(record) && trim(rest).empty()) {
          if (!text_.ended()) {
            rest = text_.window().substr(
                static_cast<std::size_t>(record.text.data() - text_.window().data()));
            break;
          }
          values_.note(fmt::format("skipped the row of totals on line {}", line));
        } else {
          take(record, line);
        }
        line += record.lines;
      }
      if (text_.ended()) return finish();
      if (rest.size() > limit::row_bytes) {
        throw LimitError(located(text_.name(), line,
                                 "a row is over the limit of 32 MiB; is a quote left open?"));
      }
      const std::size_t used = text_.window().size() - rest.size();
      values_.end_window(line, used, text_.size_hint());
      text_.slide(used, line);
    }
  }

 private:
  /// Whether the row would be one of totals, if it were the last.
  [[nodiscard]] bool is_total(const Record& record) const {
    constexpr std::array<std::string_view, 6> words{"Total",  "TOTAL",       "total",
                                                    "Totals", "Grand Total", "Sum"};
    return !layout_.header.empty() && record.fields.size() > 1 && !is_digit(record.text[0]) &&
           std::ranges::find(words, record.fields[0]) != words.end();
  }

  /// A row that starts with '#' is data only if it looks like the others, as "#7,Ann,12" may.
  [[nodiscard]] bool is_comment(const Record& record) const {
    const std::string_view first = record.fields[0];
    return layout_.first_is_value || first.size() == 1 || first[1] == ' ' || first[1] == '#' ||
           record.width <= std::ranges::max(layout_.wanted) ||
           (layout_.width != 0 && record.width != layout_.width);
  }

  void take(const Record& record, Line line) {
    if (record.fields.empty()) return;
    if (record.hashed && is_comment(record)) {
      comments_ += std::exchange(rows_seen_, true) ? 1U : 0U;
      return;
    }
    rows_seen_ = true;
    if (record.text.size() > limit::field_bytes) {
      for (const std::string_view field : record.fields) {
        if (field.size() > limit::field_bytes) throw_long_field(text_.name(), line);
      }
    }
    // In a single column of text, the heading's word may well be a value too.
    if ((layout_.header.size() > 1 || layout_.first_is_value) &&
        std::ranges::equal(record.fields, layout_.header)) {
      ++repeated_headers_;
      return;
    }
    if (layout_.width != 0 && record.fields.size() > layout_.width) reject_wide(record, line);
    if (layout_.delimiter == ' ' && record.fields.size() < layout_.width &&
        record.fields.size() > 1) {
      throw InputError(text_.name(), line,
                       fmt::format("{} under a header of {}: with spaces between them, there is no "
                                   "telling which is missing; write NA for it",
                                   counted(record.fields.size(), "field"), layout_.width));
    }
    if (!std::ranges::all_of(conditions_, [&](Condition& c) { return c.holds(record); })) return;
    kept_any_ = true;
    std::ranges::transform(layout_.wanted, fields_.begin(),
                           [&](std::size_t c) { return record.field(c); });
    values_.add_row(fields_, line);
  }

  [[noreturn]] void reject_wide(const Record& record, Line line) const {
    throw InputError(
        text_.name(), line,
        fmt::format("{} under a header of {}; quote a value that holds the delimiter{}",
                    counted(record.fields.size(), "field"), layout_.width,
                    layout_.delimiter == ',' ? ", as a decimal comma does (see --decimal)"
                                             : ", or name the right one with --delimiter"));
  }

  void finish() {
    if (!kept_any_ && !conditions_.empty()) {
      const auto last = std::find_if(conditions_.rbegin(), conditions_.rend(),
                                     [](const Condition& c) { return c.ever_failed(); });
      throw InputError(text_.name(), 0,
                       (last != conditions_.rend() ? *last : conditions_[0]).describe());
    }
    if (comments_ > 0)
      values_.note(fmt::format("skipped {} among the rows", counted(comments_, "comment")));
    if (repeated_headers_ > 0)
      values_.note("skipped " + counted(repeated_headers_, "repeated header"));
  }

  Text& text_;
  const Layout& layout_;
  Collector& values_;
  std::vector<Condition> conditions_;
  std::vector<std::string_view> fields_;
  bool kept_any_ = false, rows_seen_ = false;
  std::size_t comments_ = 0, repeated_headers_ = 0;
};

}  // namespace

void read_table(Text& text, const Layout& layout, const ReadOptions& options, Collector& values) {
  TableReader(text, layout, options, values).read();
}

}  // namespace lcis::io
