#include "io/guess/header.hpp"

#include <map>

#include "io/columns.hpp"
#include "io/text/strings.hpp"
#include "io/text/words.hpp"

namespace lcis::io {
namespace {

// Each row votes for its kinds of cells as the usual ones, and a row of words has one vote.

/// One row such as "Oslo,12" outvotes all the lines of prose that a sample can hold.
constexpr std::size_t votes_of_row_with_values = 1000;
/// Under the header "town,rain", "Oslo,12" beats "Printed,2024,3" unless that kind is more
/// frequent.
constexpr std::size_t votes_of_headers_width = 100;

bool has_number(const SampleRow& row) {
  return std::ranges::any_of(row.cells, [](auto& cell) { return kind_of(cell) == Kind::number; });
}

/// A comment, or a line split at its spaces, needs evidence to be a header: it is as wide as the
/// rows, and no sentence.
bool is_remark(const RowSample& sample, std::size_t r, std::size_t headings) {
  const SampleRow& row = sample.rows[r];
  const bool spaces = sample.dialect.delimiter == ' ';
  if (spaces && !has(row.text, "\"") && is_sentence(row.text)) return true;
  if (!row.commented) return false;
  bool rows_below = false;
  for (const auto& [shape, last] : sample.last_of_shape) {
    if (last <= r) continue;
    const auto [width, split] = shape;
    if (width == headings || (!spaces && split && width < headings)) return false;
    rows_below = true;
  }
  return rows_below;
}

/// Whether the cells have words, or dates, where the rows have numbers. Some may be blank or years.
bool could_head(const std::vector<std::string>& cells, const Layout& layout,
                const SampleRow& usual) {
  std::size_t words = 0;
  for (std::size_t c = 0; c < cells.size(); ++c) {
    const Kind kind = layout.holds_values(c) ? kind_of(cells[c], layout.missing) : Kind::missing;
    if (kind == Kind::missing) continue;
    if (kind == Kind::word || (kind == Kind::number && cells[c][0] == 'T') ||
        (kind != Kind::number && layout.kinds[c] == Kind::number)) {
      ++words;
    } else if (!is_year(cells[c]) || is_year(usual.cell(c))) {
      return false;
    }
  }
  return words > 0;
}

/// Whether a heading is a number but for a slip of the finger, as "1O" is.
bool may_be_slip(std::string cell) {
  const auto digits = static_cast<std::size_t>(std::ranges::count_if(cell, is_digit));
  const bool leads = digits > 0 && (is_digit(cell[0]) || starts_with_any(cell, "OolI-+.~<>`"));
  return kind_of(cell) == Kind::word && leads && std::ranges::count_if(cell, is_letter) <= 1;
}

void doubt_header(const SampleRow& row, Notes& notes) {
  notes.doubt(phrase("took line {}, {}, for the header; {} reads it as data", row.line,
                     shown(row.text), option("header", "none")));
}

/// How many values a row has, if they are years in order, and if they go in even steps. Else 0.
struct Steps {
  std::size_t years, even;
};

Steps steps_in(const SampleRow& row, const Layout& layout) {
  std::vector<std::string_view> cells;
  for (std::size_t c = 0; c < row.cells.size(); ++c) {
    if (layout.holds_values(c) && (c > 0 || is_value(kind_of(row.cells[0]))))
      cells.push_back(row.cells[c]);
  }
  const bool sorted = std::ranges::is_sorted(cells, std::less_equal{}) ||
                      std::ranges::is_sorted(cells, std::greater_equal{});
  return {sorted && std::ranges::all_of(cells, is_year) ? cells.size() : 0,
          is_progression(cells) ? cells.size() : 0};
}

/// A first row of numbers heads the others if it counts in even steps, as they do not, and either
/// its numbers are years or its first cell is no label like theirs.
bool numbers_head(std::span<const SampleRow> rows, const Layout& layout, Notes& notes) {
  const Steps first = steps_in(rows[0], layout);
  bool has_others = false;
  bool others_are_alike = false;
  for (const SampleRow& row : rows.subspan(1)) {
    if (!row.is_content()) continue;
    has_others = true;
    others_are_alike = others_are_alike ||
                       (first.years > 0 ? std::ranges::any_of(row.cells, is_year) &&
                                              (first.years == 1 || steps_in(row, layout).years > 0)
                                        : steps_in(row, layout).even > 2);
  }
  const std::string label = fold(rows[0].cell(0));
  const bool labelled = !is_value(kind_of(label));
  const bool named = labelled && (layout.holds_values(0) || is_among(label, {"", "id", "name"}));
  if (!has_others || (others_are_alike && !(labelled && layout.holds_values(0)))) return false;
  const bool has_years = first.years > 1 && (first.even > 0 || labelled);     // "Land,2019,2020"
  const bool is_numbered = named && (first.years > 0 || first.even > 1);      // "id,1,2"
  const bool may_have_year = first.years > 0 && labelled;                     // "Land,2019"
  const bool may_be_numbered = first.even > 2 && (labelled || label == "0");  // "0,1,2"
  const bool heads = has_years || is_numbered;
  if (heads) {
    doubt_header(rows[0], notes);
  } else if (may_have_year || may_be_numbered) {
    notes.doubt(phrase("read line {}, {}, as data; if it is the header, use {}", rows[0].line,
                       shown(rows[0].text), option("header", "{}", rows[0].line)));
  }
  return heads;
}

}  // namespace

std::vector<std::string> headings_of(const SampleRow& row, const Dialect& dialect) {
  std::vector<std::string> cells = row.cells;
  if (!row.commented) return cells;
  std::string_view first = cells[0];
  first = trim(first.substr(std::min(first.find_first_not_of(dialect.comment), first.size())));
  if (first.size() >= 2 && first.front() == '"' && first.back() == '"')
    first = first.substr(1, first.size() - 2);
  if (!first.empty()) {
    cells[0] = std::string(first);
  } else if (dialect.delimiter == ' ') {
    cells.erase(cells.begin());
  }
  for (std::string& cell : cells) {
    if (dialect.delimiter == ' ' && cell.ends_with(',')) cell.pop_back();
  }
  return cells;
}

std::size_t study_columns(std::span<const SampleRow> rows, Layout& layout) {
  using Kinds = std::string;
  const auto is_a_value = [](char kind) { return is_value(static_cast<Kind>(kind)); };
  std::vector<Kinds> kinds(rows.size());
  std::map<Kinds, std::size_t> seen;
  std::size_t usual = 0;
  for (std::size_t r = 0, most = 0; r < rows.size(); ++r) {
    if (!rows[r].is_content()) continue;
    for (const std::string& cell : rows[r].cells)
      kinds[r] += static_cast<char>(kind_of(cell, layout.missing));
    const auto values = static_cast<std::size_t>(std::ranges::count_if(kinds[r], is_a_value));
    const std::size_t votes = seen[kinds[r]] += values > 0 ? votes_of_row_with_values : 1;
    // Ties go to more values, and then to the later, since titles come first.
    const std::size_t score =
        votes + values + (rows[r].width == layout.header.size() ? votes_of_headers_width : 0);
    if (score < most) continue;
    most = score;
    usual = static_cast<std::size_t>(std::ranges::find(kinds, kinds[r]) - kinds.begin());
  }
  std::vector<std::array<std::size_t, 5>> tallies;
  std::map<std::size_t, std::size_t> widths;
  std::size_t count = 0;
  for (std::size_t r = 0; r < rows.size(); ++r) {
    if (kinds[r].empty() || (r < usual && (kinds[r].size() != kinds[usual].size() ||
                                           std::ranges::none_of(kinds[r], is_a_value))))
      continue;
    tallies.resize(std::max(tallies.size(), kinds[r].size()));
    for (std::size_t c = 0; c < kinds[r].size(); ++c) {
      // Prose below the table says nothing about its columns.
      if (r <= usual || kinds[r].size() == kinds[usual].size() ||
          std::ranges::any_of(kinds[r], is_a_value))
        ++tallies[c][static_cast<std::size_t>(kinds[r][c])];
    }
    if (rows[r].width == rows[usual].width || !is_sentence(rows[r].text)) {
      ++widths[rows[r].width];
      ++count;
    }
  }
  layout.kinds.clear();
  for (std::size_t c = 0; c < tallies.size(); ++c) {
    const auto& [missing, numbers, dates, durations, words] = tallies[c];
    const std::size_t values = numbers + dates + durations;
    const bool usual_is_value = c < kinds[usual].size() && is_a_value(kinds[usual][c]);
    layout.kinds.push_back(values + words == 0                          ? Kind::missing
                           : values + (usual_is_value ? 1 : 0) <= words ? Kind::word
                           : 2 * numbers >= values                      ? Kind::number
                           : dates >= durations                         ? Kind::date
                                                                        : Kind::duration);
  }
  layout.width = count > 0 && 2 * widths[rows[usual].width] > count ? rows[usual].width : 0;
  return usual;
}

/// Of several, it takes the one that heads the most rows: a name may also be a cell of some smaller
/// table above, and a header may be repeated further down.
std::size_t header_by_names(const RowSample& sample, const std::vector<std::string>& names,
                            Notes& notes) {
  struct Candidate {
    std::size_t row, headings, governed = 0;
  };
  std::vector<Candidate> candidates;
  std::map<std::vector<std::string>, std::size_t> by_cells;
  Candidate* open = nullptr;
  std::size_t above = no_row;  // The nearest one above the lines asked for.
  bool after_blank = false;
  bool after_data = false;
  for (std::size_t r = 0; r < sample.rows.size(); ++r) {
    const SampleRow& row = sample.rows[r];
    after_blank = after_blank || row.blank();
    if (row.blank()) continue;
    const auto cells = headings_of(row, sample.dialect);
    const bool holds_names =
        std::ranges::all_of(names, [&](auto& name) { return !matches_of(name, cells).empty(); }) &&
        !is_remark(sample, r, cells.size() + row.width - row.cells.size());
    // Straight under a header, a row of its width is data, even if it holds the names.
    const bool is_data = holds_names && open != nullptr && !after_blank &&
                         !sample.rows[open->row].commented && open->headings >= cells.size() &&
                         sample.rows[open->row].cells != cells &&
                         (open->headings > 1 || sample.usual_width == 1);
    if (r < sample.begin) {
      if (holds_names && (above == no_row || !has_number(row))) above = r;
    } else if (holds_names && !is_data) {
      if (above != no_row && after_data && candidates.empty()) break;
      const auto [same, is_new] = by_cells.try_emplace(cells, candidates.size());
      if (is_new) candidates.push_back({r, cells.size()});
      open = &candidates[same->second];
    } else if (row.is_content()) {
      after_data = after_data || has_number(row);
      if (open != nullptr && after_blank && row.width != sample.rows[open->row].width)
        open = nullptr;
      if (open != nullptr) ++open->governed;
    }
    after_blank = false;
  }
  if (candidates.empty()) return above;
  const auto best = std::ranges::max_element(candidates, {}, &Candidate::governed);
  for (auto other = candidates.begin(); other != best; ++other) {
    if (other->governed < 2) continue;
    notes.doubt(phrase("the table under line {} has that column too; {} chooses it",
                       sample.rows[other->row].line, option("lines")));
  }
  const SampleRow& row = sample.rows[best->row];
  const auto below = std::span(sample.rows).subspan(best->row + 1);
  const auto next = std::ranges::find_if(
      below, [](auto& other) { return !other.blank() && !is_rule(other.text); });
  if (row.commented && next != below.end() && !has(row.text, "\t") &&
      (is_sentence(row.text) || (next->commented && next->cells.size() != row.cells.size()))) {
    notes.doubt(
        phrase("took the comment on line {}, {}, for the header; if it is none, give {} a number",
               row.line, shown(row.text), option("column")));
  }
  return best->row;
}

std::size_t header_by_kinds(const RowSample& sample, std::size_t first_usual, const Layout& layout,
                            Notes& notes) {
  if (std::ranges::none_of(layout.kinds, is_value)) return no_row;
  const SampleRow& usual = sample.rows[first_usual];
  std::size_t header = no_row;
  std::size_t under = no_row;      // The row after the header and its units.
  std::size_t first_row = no_row;  // Of the rows with values that lead to the usual one.
  for (std::size_t r = 0; r <= first_usual; ++r) {
    const SampleRow& row = sample.rows[r];
    if (row.blank() || is_rule(row.text)) {
      if (row.blank()) first_row = no_row;
      continue;
    }
    const auto cells = headings_of(row, sample.dialect);
    if (first_row == no_row && r >= sample.begin && !row.commented && row.width == usual.width &&
        layout.fit(cells).values > 0)
      first_row = r;
    if (r == first_usual || !could_head(cells, layout, usual) || is_remark(sample, r, cells.size()))
      continue;
    const SampleRow* over = header == no_row ? nullptr : &sample.rows[header];
    const bool is_title =
        cells.size() == 1 ? usual.width > 1
        : sample.dialect.delimiter == ' '
            ? cells.size() > usual.width || cells.size() + 1 < usual.width
            : row.width < usual.width && (sample.rows[r + 1].blank() || is_sentence(row.text));
    // A row of words straight under another holds its units.
    const bool is_units = over != nullptr && over->commented == row.commented && r == under &&
                          over->cells.size() >= row.cells.size() && usual.width > 1 &&
                          over->cells.size() + 1 >= usual.cells.size() && !is_sentence(over->text);
    if (is_units) under = r + 1;
    if (is_title || is_units ||
        (row.commented && (usual.width == 1 || (over != nullptr && !over->commented))))
      continue;
    header = r;
    under = r + 1;
    first_row = no_row;
  }
  const bool headed =
      header != no_row &&
      (first_row == no_row || std::none_of(&sample.rows[header], &sample.rows[first_row],
                                           [](auto& row) { return row.blank(); }));
  if (!headed && first_row != no_row &&
      numbers_head(std::span(sample.rows).subspan(first_row), layout, notes))
    return first_row;
  if (header == no_row) return header;
  const SampleRow& row = sample.rows[header];
  for (std::size_t c = 0; c < row.cells.size(); ++c) {
    if (layout.holds_values(c) && may_be_slip(row.cells[c])) doubt_header(row, notes);
  }
  return header;
}

}  // namespace lcis::io
