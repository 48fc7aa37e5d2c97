#include "io/layout.hpp"

#include <algorithm>
#include <charconv>

#include "io/kinds.hpp"
#include "io/number.hpp"
#include "io/strings.hpp"

namespace lcis::io {
namespace {

constexpr std::size_t sample_rows = 400;
constexpr std::size_t none = SIZE_MAX;

/// The column that a string of digits numbers, from 0.
std::size_t column_number(std::string_view spec) {
  spec = trim(spec);
  std::size_t number = 0;
  const auto [end, error] = std::from_chars(spec.data(), spec.data() + spec.size(), number);
  return error == std::errc{} && end == spec.data() + spec.size() && number > 0 ? number - 1 : none;
}

std::vector<std::string> header_cells(const SampleRow& row, char delimiter) {
  std::vector<std::string> cells = row.fields;
  if (!row.hashed) return cells;
  const std::size_t start = cells[0].find_first_not_of('#');
  std::string_view first =
      trim(std::string_view(cells[0]).substr(std::min(start, cells[0].size())));
  if (first.size() >= 2 && first.front() == '"' && first.back() == '"') {
    first = first.substr(1, first.size() - 2);
  }
  if (!first.empty()) {
    cells[0] = std::string(first);
  } else if (delimiter == ' ') {
    cells.erase(cells.begin());
  }
  return cells;
}

/// The cells that a name matches: exactly if any does, and otherwise whatever their case.
std::vector<std::size_t> matches_of(std::string_view name, const std::vector<std::string>& cells) {
  std::vector<std::size_t> exact;
  std::vector<std::size_t> folded;
  const std::string wanted = fold(name);
  for (std::size_t c = 0; c < cells.size(); ++c) {
    const std::string cell = fold(cells[c]);
    if (cells[c] == trim(name)) exact.push_back(c);
    if (cell == wanted || (c == 0 && wanted.starts_with('#') && cell == fold(wanted.substr(1)))) {
      folded.push_back(c);
    }
  }
  return exact.empty() ? folded : exact;
}

/// Starts the rows after `header`, or at `first` if there is no header.
void place(Layout& layout, const Sample& sample, std::size_t header, std::size_t first) {
  layout.delimiter = sample.delimiter;
  if (header != none) {
    const SampleRow& row = sample.rows[header];
    layout.header = header_cells(row, sample.delimiter);
    layout.width = row.width - (row.fields.size() - layout.header.size());
    layout.offset = row.offset + row.text.size() + 1;
    layout.line = row.line + 1 + static_cast<Line>(std::ranges::count(row.text, '\n'));
    first = header;
  } else if (first < sample.rows.size()) {
    layout.offset = sample.rows[first].offset;
    layout.line = sample.rows[first].line;
  }
  const auto above = std::span(sample.rows).first(std::min(first, sample.rows.size()));
  if (const auto count = std::ranges::count_if(above, &SampleRow::is_content); count > 0) {
    layout.notes.push_back(fmt::format(
        "skipped {} above the {} on line {}", counted(static_cast<std::size_t>(count), "line"),
        header != none ? "header" : "first row", sample.rows[first].line));
  }
}

/// Fills in what the rows under the header show.
void study_rows(Layout& layout, const Sample& sample) {
  std::array<bool, 2> proven{};
  std::size_t values = 0;
  std::size_t rows = 0;
  for (const SampleRow& row : sample.rows) {
    if (row.line < layout.line || !row.is_content()) continue;
    ++rows;
    values += row.kind(0) != Kind::word ? 1U : 0U;
    for (const std::string& field : row.fields) {
      if (field.find_first_of(".,") == std::string::npos) continue;
      const bool point = parse_number(field, '.').has_value();
      if (point != parse_number(field, ',').has_value()) proven[point ? 0 : 1] = true;
    }
  }
  layout.first_is_value = 2 * values > rows;
  if (proven[0] != proven[1]) layout.point = proven[0] ? '.' : ',';
}

/// The row that holds all the names and heads the most rows. A name may also be a cell of some
/// smaller table above, and a header may be repeated further down.
std::size_t find_named_header(const Sample& sample, const std::vector<std::string>& names) {
  struct Candidate {
    std::size_t row, governed;
    std::vector<std::string> cells;
  };
  std::vector<Candidate> candidates;
  Candidate* open = nullptr;
  bool after_blank = false;
  for (std::size_t r = 0; r < sample.rows.size(); ++r) {
    const SampleRow& row = sample.rows[r];
    after_blank = after_blank || row.blank();
    if (row.blank()) continue;
    auto cells = header_cells(row, sample.delimiter);
    const bool holds_names = std::ranges::all_of(
        names, [&](const std::string& name) { return !matches_of(name, cells).empty(); });
    // Straight under a header, a row of its width is data, even if it holds the names.
    const bool is_data = open != nullptr && !after_blank && !sample.rows[open->row].hashed &&
                         open->cells.size() >= cells.size() && open->cells != cells &&
                         (open->cells.size() > 1 || sample.usual_width == 1);
    if (holds_names && !is_data) {
      const auto same = std::ranges::find(candidates, cells, &Candidate::cells);
      open = same != candidates.end() ? &*same
                                      : &candidates.emplace_back(Candidate{r, 0, std::move(cells)});
    } else if (open != nullptr && !row.hashed) {
      if (after_blank && row.width != sample.rows[open->row].width) {
        open = nullptr;
      } else {
        ++open->governed;
      }
    }
    after_blank = false;
  }
  const auto best = std::ranges::max_element(candidates, {}, &Candidate::governed);
  return best == candidates.end() ? none : best->row;
}

std::size_t row_on_line(const Sample& sample, Line line) {
  const auto row = std::ranges::find(sample.rows, line, &SampleRow::line);
  return row == sample.rows.end() || row->blank()
             ? none
             : static_cast<std::size_t>(row - sample.rows.begin());
}

/// Whether every row is one number with a comma in it, which could as well be two numbers.
bool commas_may_be_decimal(const Sample& sample, Line from) {
  return sample.delimiter == ',' && std::ranges::all_of(sample.rows, [&](const SampleRow& row) {
           return row.line < from || !row.is_content() || kind_of(trim(row.text)) != Kind::word;
         });
}

/// The best split under which some row holds all the names.
std::optional<std::pair<Sample, std::size_t>> split_by_names(const Text& text, const Sample& best,
                                                             const std::vector<std::string>& names,
                                                             const ReadOptions& options) {
  std::vector<char> choices{best.delimiter};
  if (options.delimiter == 0)
    choices.insert(choices.end(), {'\t', ';', ',', '|', ' ', no_delimiter});
  for (const char delimiter : choices) {
    Sample sample(text, delimiter, sample_rows);
    const std::size_t header = find_named_header(sample, names);
    if (header == none) continue;
    // A lone heading has no delimiter to go by: its rows are whole lines.
    if (header_cells(sample.rows[header], delimiter).size() > 1 || delimiter == no_delimiter ||
        options.delimiter != 0 || (sample.rows[header].width > 1 && delimiter != ' ')) {
      return std::pair(std::move(sample), header);
    }
  }
  return std::nullopt;
}

std::size_t resolve(const std::string& spec, const Sample& sample, const Layout& layout,
                    std::string_view file) {
  std::size_t width = layout.header.size();
  for (const SampleRow& row : sample.rows) {
    if (row.line >= layout.line && row.is_content()) width = std::max(width, row.width);
  }
  if (const std::size_t number = column_number(spec); number < width) return number;
  const auto found = matches_of(spec, layout.header);
  if (found.size() == 1) return found[0];
  const Line line = layout.header.empty() ? layout.line : layout.line - 1;
  throw InputError(file, line,
                   found.empty() ? fmt::format("there is no column {}; {}", shown(spec),
                                               describe_columns(sample, layout))
                                 : fmt::format("columns {} and {} are both named {}; give a number",
                                               found[0] + 1, found[1] + 1, shown(spec)));
}

}  // namespace

Layout layout_by_kinds(const Sample& sample, const ReadOptions& options) {
  Layout layout;
  if (options.header) {
    place(layout, sample, row_on_line(sample, *options.header), 0);
    return layout;
  }
  const Kinds kinds(sample);
  std::size_t header = none;
  std::size_t first = 0;
  for (std::size_t r = 0; r < kinds.first_usual() && !kinds.columns.empty(); ++r) {
    const SampleRow& row = sample.rows[r];
    if (row.blank()) continue;
    const auto cells = header_cells(row, sample.delimiter);
    const bool under_header =
        header != none && !sample.rows[header].hashed && !sample.rows[r - 1].blank() &&
        sample.rows[header].fields.size() >= row.fields.size() && sample.usual_width > 1;
    if (row.hashed ? cells.size() == sample.usual_width && sample.usual_width > 1 &&
                         (header == none || sample.rows[header].hashed) && kinds.could_head(cells)
                   : !under_header && kinds.could_head(cells)) {
      header = r;
    }
    if (first == r || !sample.rows[first].is_content()) {  // Titles come before any other row.
      first =
          row.hashed || (!kinds.has_value(r) && row.fields.size() == 1 && sample.usual_width > 1)
              ? r + 1
              : r;
    }
  }
  place(layout, sample, header, first);
  return layout;
}

std::string describe_columns(const Sample& sample, const Layout& layout) {
  constexpr std::size_t most = 40;
  std::vector<std::string> cells = layout.header;
  const auto first = std::ranges::find_if(sample.rows, [&](const SampleRow& row) {
    return row.line >= layout.line && row.is_content();
  });
  if (cells.empty() && first != sample.rows.end()) cells = first->fields;
  if (cells.empty()) return "the file has no rows";
  std::string text = layout.header.empty() ? "the first row has columns" : "the columns are";
  for (std::size_t c = 0; c < std::min(cells.size(), most); ++c) {
    text += fmt::format("{} {} {}", c == 0 ? "" : ",", c + 1, shown(cells[c]));
  }
  return cells.size() > most ? text + fmt::format(" and {} more", cells.size() - most) : text;
}

Layout find_layout(Text& text, const ReadOptions& options) {
  // Long comments or wide rows need a longer sample.
  while (!text.ended() && text.window().size() < limit::row_bytes &&
         Sample(text, no_delimiter, sample_rows).content < sample_rows / 10) {
    text.slide(0, 1);
  }
  Sample sample = best_sample(text, options, sample_rows);
  std::vector<std::string> names;
  const auto add_name = [&](const std::string& spec) {
    if (column_number(spec) >= std::max<std::size_t>(sample.usual_width, 100))
      names.push_back(spec);
  };
  for (const Wanted& wanted : options.wanted) add_name(wanted.column);
  for (const Filter& filter : options.where) add_name(filter.column);

  Layout layout;
  if (auto named = names.empty() || options.header ? std::nullopt
                                                   : split_by_names(text, sample, names, options)) {
    sample = std::move(named->first);
    place(layout, sample, named->second, 0);
  } else {
    layout = layout_by_kinds(sample, options);
  }
  if (options.header.value_or(0) != 0 && layout.header.empty()) {
    throw InputError(text.name(), *options.header, "--header names a line on which no row starts");
  }
  if (sample.rows.empty() && text.ended())
    throw InputError(text.name(), 0, "the file is empty, so it has no columns");
  if (layout.header.empty() && !layout.notes.empty() && options.delimiter == 0 &&
      commas_may_be_decimal(sample, layout.line)) {
    throw InputError(text.name(), layout.line,
                     "this may be one number or two; use --decimal , for decimal commas, or "
                     "--delimiter , for two columns");
  }
  layout.offset = std::min(layout.offset, text.window().size());
  study_rows(layout, sample);
  for (const Wanted& wanted : options.wanted) {
    layout.wanted.push_back(resolve(wanted.column, sample, layout, text.name()));
  }
  for (const Filter& filter : options.where) {
    layout.where.push_back(resolve(filter.column, sample, layout, text.name()));
  }
  return layout;
}

}  // namespace lcis::io
