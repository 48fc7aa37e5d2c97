#include "io/values/kind.hpp"

#include "io/text/strings.hpp"
#include "io/values/date.hpp"
#include "io/values/number.hpp"

namespace lcis::io {

MissingMarks::MissingMarks(std::span<const std::string> stated) {
  for (const std::string& mark : stated) {
    if (auto number = guess_number(stated_.emplace_back(trim(mark)), 0))
      numbers_.push_back(*number);
  }
}

bool MissingMarks::marks_name(std::string_view cell) const {
  return cell.empty() || std::ranges::find(stated_, cell) != stated_.end();
}

bool MissingMarks::marks_text(std::string_view cell) const {
  return marks_name(cell) ||
         is_among(cell, {"NA", "N/A", "#N/A", "<NA>", "NaN", "null", "NULL", "-", "***"});
}

bool MissingMarks::marks_value(std::string_view cell, char point) const {
  if (marks_name(cell)) return true;
  if (!numbers_.empty()) {
    const auto number = guess_number(cell, point);
    if (number && std::ranges::find(numbers_, *number) != numbers_.end()) return true;
  }
  if (is_digit(cell[0]) || cell.size() > 16) return false;
  if (is_digit(cell.back())) return cell.starts_with("Err:5");
  const bool run =
      starts_with_any(cell, "*-.?#") && cell.find_first_not_of(cell[0]) == std::string_view::npos;
  return run || is_spreadsheet_error(cell) ||
         is_among(fold(cell), {"na",          "n/a",     "n.a.",   "#n/a",  "#na",    "<na>",
                               "nan",         "-nan",    "nat",    "null",  "nil",    "none",
                               "\\n",         "missing", "n.d.",   "nd",    "(null)", "np.nan",
                               "unavailable", "unknown", "\u2013", "\u2014"});
}

bool is_spreadsheet_error(std::string_view cell) {
  if (cell.size() < 3 || cell[0] != '#') return false;
  const bool loud =
      std::ranges::none_of(cell, [](char c) { return c == ' ' || (c >= 'a' && c <= 'z'); });
  return (loud && has(cell.substr(cell.size() - 1), "!?")) ||
         is_among(cell, {"#N/A", "#NV", "#N/B", "#N/D", "#ERROR", "#GETTING_DATA"});
}

Kind kind_of(std::string_view cell, const MissingMarks& missing) {
  if (missing.marks_value(cell)) return Kind::missing;
  if (std::ranges::none_of(cell, is_digit)) return Kind::word;
  if (std::ranges::all_of(cell, is_digit) || guess_number(cell, 0)) return Kind::number;
  if (!missing.date_format.empty() && parse_date(cell, missing.date_format).any())
    return Kind::date;
  if (has(cell, ":Py") && parse_duration(cell)) return Kind::duration;
  if (parse_date(cell).any()) return Kind::date;
  return missing.ranks && parse_rank(cell) ? Kind::number : Kind::word;
}

}  // namespace lcis::io
