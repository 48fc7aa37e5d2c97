#include "io/guess/sample.hpp"

#include "io/text/strings.hpp"
#include "io/text/words.hpp"

namespace lcis::io {
namespace {

template <class Test>
bool all_content(const RowSample& sample, Test test) {
  return std::ranges::all_of(sample.in_range(),
                             [&](const SampleRow& row) { return !row.is_content() || test(row); });
}

/// Whether every quote is a cell to itself, in a row as wide as the others.
bool quotes_are_dittos(const RowSample& unquoted) {
  return unquoted.usual_width > 1 && all_content(unquoted, [&](const SampleRow& row) {
           const auto quotes = std::ranges::count(row.text, '"');
           return quotes == 0 || (row.width == unquoted.usual_width &&
                                  quotes == std::ranges::count(row.cells, "\""));
         });
}

std::size_t count_kind(const RowSample& sample, auto test) {
  return static_cast<std::size_t>(std::ranges::count_if(sample.in_range(), [&](const auto& row) {
    return row.is_content() && test(kind_of(row.cells[0]));
  }));
}

/// Whether spaces part the cells of a file that also splits evenly at its decimal commas.
bool spaces_beat_commas(const RowSample& spaced, const RowSample& at_commas) {
  const auto has_comma = [](const SampleRow& row) { return has(row.text, ","); };
  const auto has_no_word = [&](const SampleRow& row) {
    return !has_comma(row) ||
           std::ranges::none_of(row.cells, [](auto& cell) { return kind_of(cell) == Kind::word; });
  };
  return spaced.usual_width > 1 && spaced.usual_count >= at_commas.usual_count &&
         all_content(spaced,
                     [&](auto& row) { return !has_comma(row) || commas_are_in_numbers(row); }) &&
         !all_content(at_commas, has_no_word) &&
         (spaced.usual_count > at_commas.usual_count || all_content(spaced, has_no_word));
}

}  // namespace

Excerpt::Excerpt(Text& source, const ReadOptions& options, Notes& notes)
    : from(std::max<Line>(options.first.value_or(1), options.header.value_or(0) + 1)) {
  const auto outside = [&](std::string_view row, Line at) { notes.add(Reason::outside, row, at); };
  if (options.last) source.end_at(*options.last, outside);
  source.skip_to(std::min(options.header.value_or(0), from), outside);
  line = source.line();
  constexpr Line lead = 50;  // A header may stand this far above the data, or else at the top.
  if (from > line + 2 * lead) {
    const std::string_view top = source.window().substr(0, source.offset_of(from - lead));
    text = top.substr(0, top.rfind('\n') + 1);
    jump = text.size();
    source.skip_to(line_after_jump = from - lead, outside);
  }
  // Long comments or wide rows need a longer window. A list may have a line of any length, so the
  // search for whole rows ends sooner where the text may be one.
  const bool is_table = !options.wanted[0].column.empty() || !options.row.empty();
  if (is_table) {
    source.widen_to(3 * lead, limit::row_bytes);
    source.require_room_for_rows(sampled_cell_bytes);
  } else if (!options.list) {
    source.widen_to(3, std::size_t{1} << 19U);
  }
  text += source.window();
  ended = source.ended();
}

RowSample::RowSample(const Excerpt& excerpt, Dialect with_dialect, std::size_t most)
    : dialect(with_dialect) {
  Splitter splitter(dialect);
  Record record;
  Line line = excerpt.line;
  std::string_view whole_lines = excerpt.text;
  if (!excerpt.ended) whole_lines = whole_lines.substr(0, whole_lines.rfind('\n') + 1);
  for (std::string_view rest = whole_lines; !rest.empty() && most > 0; line += record.lines) {
    if (whole_lines.size() - rest.size() >= excerpt.jump)
      line = std::max(line, excerpt.line_after_jump);
    const auto outcome = splitter.split(rest, excerpt.ended, record);
    if (outcome == Splitter::Outcome::needs_more) break;
    if (outcome == Splitter::Outcome::open_quote) {  // Reading will report it, if it is in a table.
      const std::string_view first = take_line(rest);
      record = {{first}, 1, first, 1, false};
    }
    rows.push_back({{record.cells.begin(), record.cells.end()},
                    record.width,
                    record.text,
                    record.lines,
                    record.commented,
                    line});
    const bool is_content = rows.back().is_content();
    if (is_content) last_of_shape[{record.width, record.cells.size() > 1}] = rows.size() - 1;
    if (line < excerpt.from) {
      begin = rows.size();
    } else if (is_content) {
      --most;
    }
  }
  count_widths();
}

std::vector<const SampleRow*> RowSample::content_rows() const {
  std::vector<const SampleRow*> all;
  for (const SampleRow& row : in_range()) {
    if (row.is_content()) all.push_back(&row);
  }
  return all;
}

void RowSample::count_widths() {
  std::vector<const SampleRow*> all = content_rows();
  // A title need be no sentence.
  const auto is_wordy = [](const SampleRow* row) {
    return has(row->text, " ") && !has(row->text, "\t") && count_words(row->text) >= 3;
  };
  std::span core(all);
  while (!core.empty() && is_wordy(core.front())) core = core.subspan(1);
  while (!core.empty() && is_wordy(core.back())) core = core.first(core.size() - 1);
  std::map<std::size_t, std::size_t> widths;
  for (const SampleRow* row : core.size() < 2 ? all : core) {
    ++content;
    ++widths[row->width];
    split_count += row->width > 1 ? 1 : 0;
  }
  for (const auto& [width, count] : widths) {
    if (count < usual_count) continue;
    usual_width = width;
    usual_count = count;
  }
}

RowSample sample_under(char delimiter, const Excerpt& excerpt, const ReadOptions& options,
                       std::size_t most) {
  Dialect dialect{.delimiter = delimiter,
                  .quote = options.quote.value_or('"'),
                  .ranks = options.ranks && !options.comment};
  if (options.comment) dialect.comment = *options.comment;
  RowSample sample(excerpt, dialect, most);
  const auto retry = [&] { return RowSample(excerpt, dialect, most); };
  const auto any_row = [&](auto test) { return std::ranges::any_of(sample.in_range(), test); };
  // Rows such as "#1,10" are no comments if there are no others.
  if (!options.comment && sample.content == 0 && any_row([](const SampleRow& row) {
        return row.cells.size() > 1 && row.cells[0].size() > 1 && !has(row.cells[0], " ") &&
               is_value(kind_of(row.cells.back()));
      })) {
    dialect.comment = {};
    sample = retry();
  }
  if (delimiter == '|' && sample.content > 0 &&
      2 * count_kind(sample, [](Kind k) { return k == Kind::missing; }) > sample.content &&
      all_content(sample, [](const SampleRow& row) {
        return row.width == 1 || trim(row.text).starts_with('|');
      })) {
    dialect.bordered = true;
    sample = retry();
  }
  if (!options.quote && any_row([](const SampleRow& row) { return has(row.text, "\""); })) {
    dialect.quote = no_quote;
    if (RowSample unquoted = retry(); quotes_are_dittos(unquoted)) return unquoted;
  }
  return sample;
}

RowSample best_sample(const Excerpt& excerpt, const ReadOptions& options, std::size_t most) {
  const auto under = [&](char delimiter) {
    return sample_under(delimiter, excerpt, options, most);
  };
  if (options.delimiter != 0) return under(options.delimiter);
  RowSample best = under(no_delimiter);
  if (options.wanted[0].type == Type::date &&
      2 * count_kind(best, [](Kind kind) { return kind == Kind::date; }) > best.content)
    return best;
  const bool one_number_a_line =
      options.decimal != 0 && (options.decimal == ',' || options.wanted[0].column.empty()) &&
      2 * count_kind(best, [](Kind kind) { return kind != Kind::word; }) > best.content;
  // In order of preference: a file with decimal commas also splits evenly at its commas.
  std::size_t best_score = 0;
  for (const char delimiter : {'\t', ';', ',', '|'}) {
    if ((delimiter == ',' && one_number_a_line) || !has(excerpt.text, {&delimiter, 1})) continue;
    RowSample sample = under(delimiter);
    // A row counts once if it is split, and once more if that gives it the usual width.
    const std::size_t score =
        sample.split_count + (sample.usual_width > 1 ? sample.usual_count : 0);
    // In a tie, "1,000|2,000" is split at its bar.
    const bool parts_numbers = delimiter == '|' && best.dialect.delimiter == ',' &&
                               count_kind(best, is_value) <= count_kind(sample, is_value) &&
                               all_content(sample, commas_are_in_numbers);
    if (2 * sample.split_count < sample.content || score + (parts_numbers ? 1 : 0) <= best_score)
      continue;
    best_score = score;
    best = std::move(sample);
  }
  if (best_score > 0 ? best.dialect.delimiter != ',' : one_number_a_line) return best;
  RowSample spaced = under(' ');
  const bool spaces = best_score > 0
                          ? spaces_beat_commas(spaced, best)
                          : spaced.usual_width > 1 && 2 * spaced.usual_count >= spaced.content &&
                                3 * spaced.split_count >= 2 * spaced.content;
  return spaces ? spaced : best;
}

bool commas_are_in_numbers(const SampleRow& row) {
  return has(row.text, ",") && std::ranges::all_of(row.cells, [](const std::string& cell) {
           return !has(cell, ",") || (!cell.ends_with(',') && kind_of(cell) == Kind::number);
         });
}

}  // namespace lcis::io
