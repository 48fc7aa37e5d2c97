#include "io/sample.hpp"

#include <algorithm>
#include <map>

#include "io/date.hpp"
#include "io/number.hpp"

namespace lcis::io {

Kind kind_of(std::string_view field) {
  if (is_number(field)) return Kind::number;
  if (is_missing(field)) return Kind::missing;
  return parse_date(field).any() ? Kind::date : Kind::word;
}

Sample::Sample(const Text& text, char with_delimiter, std::size_t most)
    : delimiter(with_delimiter) {
  Splitter splitter(delimiter);
  Record record;
  std::map<std::size_t, std::size_t> widths;
  Line line = 1;
  for (std::string_view rest = text.window(); !rest.empty() && content < most;
       line += record.lines) {
    const std::size_t offset = text.window().size() - rest.size();
    const auto outcome = splitter.split(rest, text.ended(), record);
    if (outcome == Splitter::Outcome::needs_more) break;
    if (outcome == Splitter::Outcome::open_quote) {  // Reading will report it, if it is in a table.
      const std::string_view first = rest.substr(0, rest.find('\n'));
      record = {{first}, first, 1, 1, false};
      rest.remove_prefix(std::min(first.size() + 1, rest.size()));
    }
    SampleRow& row = rows.emplace_back(SampleRow{{record.fields.begin(), record.fields.end()},
                                                 record.width,
                                                 record.text,
                                                 offset,
                                                 line,
                                                 record.hashed});
    if (!row.is_content()) continue;
    ++content;
    ++widths[row.width];
    split_count += row.width > 1 ? 1 : 0;
  }
  for (const auto& [width, count] : widths) {
    if (count < usual_count) continue;
    usual_width = width;
    usual_count = count;
  }
}

Sample best_sample(const Text& text, const ReadOptions& options, std::size_t rows) {
  if (options.delimiter != 0) return {text, options.delimiter, rows};
  Sample best(text, no_delimiter, rows);
  const std::size_t content = best.content;
  const auto whole_values =
      static_cast<std::size_t>(std::ranges::count_if(best.rows, [](const SampleRow& row) {
        return row.is_content() && row.kind(0) != Kind::word;
      }));
  const auto whole_dates =
      static_cast<std::size_t>(std::ranges::count_if(best.rows, [](const SampleRow& row) {
        return row.is_content() && row.kind(0) == Kind::date;
      }));
  if (options.wanted[0].type == Type::date && 2 * whole_dates > content) return best;
  const bool one_number_a_line = options.decimal != 0 && 2 * whole_values > content &&
                                 (options.decimal == ',' || options.wanted[0].column.empty());
  // In order of preference: a file with decimal commas also splits evenly at its commas.
  constexpr std::array delimiters{'\t', ';', ',', '|'};
  std::size_t best_score = 0;
  for (const char delimiter : delimiters) {
    if (delimiter == ',' && one_number_a_line) continue;
    if (text.window().find(delimiter) == std::string_view::npos) continue;
    Sample sample(text, delimiter, rows);
    const std::size_t score =
        sample.split_count + (sample.usual_width > 1 ? sample.usual_count : 0);
    if (2 * sample.split_count < sample.content || score <= best_score) continue;
    best_score = score;
    best = std::move(sample);
  }
  if (best_score > 0 || one_number_a_line) return best;
  Sample spaced(text, ' ', rows);
  return spaced.usual_width > 1 && 3 * spaced.usual_count >= 2 * spaced.content ? spaced : best;
}

}  // namespace lcis::io
