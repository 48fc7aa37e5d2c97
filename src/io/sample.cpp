#include "io/sample.hpp"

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

}  // namespace lcis::io
