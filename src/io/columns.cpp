#include "io/columns.hpp"

namespace lcis::io {

std::vector<std::string> columns_asked(const ReadOptions& options) {
  std::vector<std::string> asked;
  for (const Wanted& wanted : options.wanted) asked.push_back(wanted.column);
  for (const Filter& filter : options.where) asked.push_back(filter.column);
  return asked;
}

std::vector<std::string> parts_of(std::string_view name) {
  std::vector<std::string> parts(1);
  for (const char c : name) c == '+' ? void(parts.emplace_back()) : void(parts.back() += c);
  return std::ranges::count(parts, "") == 0 ? parts : std::vector{std::string(name)};
}

void place_columns(const ReadOptions& options, Layout& layout,
                   const std::function<std::size_t(const std::string&)>& find) {
  const auto is_known = [&](const std::string& name) {
    const auto has_name = [&](const auto& cells) { return !matches_of(name, cells).empty(); };
    return has_name(layout.header) || std::ranges::any_of(layout.more_headers, has_name) ||
           whole_number(name);
  };
  for (const Wanted& wanted : options.wanted) {
    if (options.wanted[0].column.empty()) break;
    std::vector<std::string> parts = parts_of(wanted.column);
    if (is_known(wanted.column) || std::ranges::none_of(parts, is_known)) parts = {wanted.column};
    for (const std::string& part : std::span(parts).subspan(1))
      layout.joined.emplace_back(layout.wanted.size(), find(part));
    layout.wanted.push_back(find(parts[0]));
  }
  for (const Filter& filter : options.where) layout.where.push_back(find(filter.column));
}

std::optional<std::size_t> column_numbered(std::string_view text, std::size_t width) {
  const std::size_t number = whole_number(trim(text)).value_or(0);
  return number > 0 && number <= width ? std::optional(number - 1) : std::nullopt;
}

std::vector<std::size_t> matches_of(std::string_view name, const std::vector<std::string>& cells) {
  std::vector<std::size_t> exact;
  std::vector<std::size_t> folded;
  const std::string wanted = fold(name);
  const bool marked = starts_with_any(wanted, "#%");
  for (std::size_t c = 0; c < cells.size(); ++c) {
    const std::string cell = fold(cells[c]);
    if (cells[c] == trim(name)) exact.push_back(c);
    if (cell == wanted || (c == 0 && marked && cell == fold(wanted.substr(1)))) folded.push_back(c);
  }
  return exact.empty() ? folded : exact;
}

std::string name_of_column(const Layout& layout, std::size_t place) {
  const bool is_named = place < layout.header.size() && !layout.header[place].empty() &&
                        matches_of(layout.header[place], layout.header).size() == 1;
  return is_named ? layout.header[place] : std::to_string(place + 1);
}

std::string describe_columns(const Layout& layout) {
  constexpr std::size_t most = 40;
  if (layout.header.empty() && layout.first_rows.empty()) return "the file has no rows";
  const auto& cells = layout.header.empty() ? layout.first_rows[0] : layout.header;
  std::string text = layout.header.empty() ? "the first row has columns" : "the columns are";
  for (std::size_t c = 0; c < std::min(cells.size(), most); ++c) {
    text += fmt::format("{} {} {}", c == 0 ? "" : ",", c + 1, shown(cells[c]));
  }
  return cells.size() > most ? text + fmt::format(" and {} more", cells.size() - most) : text;
}

}  // namespace lcis::io
