#include "io/input.hpp"

#include <algorithm>

#include "io/formats/features.hpp"
#include "io/formats/json.hpp"
#include "io/guess/guess.hpp"
#include "io/guess/types.hpp"
#include "io/read/reader.hpp"

namespace lcis::io {

void Lines::start_stretch(Line line) {
  if (!stretches_.empty() && stretches_.back().first + 1 == size_ &&
      stretches_.back().line == line) {
    step_ = stretches_.back().step = 0;
  } else {
    stretches_.push_back({line, static_cast<std::uint32_t>(size_), 1});
    step_ = 1;
  }
}

void Lines::clear() {
  stretches_.clear();
  size_ = expected_ = step_ = 0;
}

const Lines::Stretch& Lines::stretch_of(std::size_t i) const {
  return *std::prev(std::ranges::upper_bound(stretches_, i, {}, &Stretch::first));
}

namespace {

void guess(Text& text, const Source& source, ReadOptions& options, Layout& layout, Notes& notes) {
  layout.missing = missing_marks(options);
  if (holds_records(text.window())) return guess_records(text, options, layout, notes);
  if (guess_features(text, options, layout)) return;
  const Excerpt excerpt(text, options, notes);
  const bool unnamed = options.wanted[0].column.empty() && options.row.empty();
  if (unnamed) guess_type_of_list(excerpt, options);
  if (Notes of_list = notes; unnamed && guess_list(source, excerpt, options, layout, of_list)) {
    notes = std::move(of_list);
    return;
  }
  layout = {.missing = layout.missing};
  guess_table(source.name, excerpt, options, layout, notes);
  if (!unnamed || options.survey) return;
  throw LayoutError(source.name, layout.header_line != 0 ? layout.header_line : layout.first,
                    phrase("this looks like a table, so choose a column with {}{}; {}",
                           option(options.column_option),
                           layout.header.empty() && options.where.empty()
                               ? phrase(", or use {} if it is not one", option("list"))
                               : "",
                           describe_columns(layout)));
}

/// A survey of a table with no column named reads them all, each as what it mostly holds.
void want_every_column(ReadOptions& options, Layout& layout) {
  if (layout.form == Form::list || !layout.wanted.empty() || !options.row.empty()) return;
  options.wanted.clear();
  options.where.clear();
  for (std::size_t c = 0; c < std::max<std::size_t>(layout.kinds.size(), 1); ++c) {
    const bool numbers = layout.holds_values(c) && layout.kinds[c] == Kind::number;
    options.wanted.push_back({std::to_string(c + 1), numbers ? Type::number : Type::name});
    layout.wanted.push_back(c);
  }
}

/// Why a line outside the data is skipped.
Reason reason_outside(std::string_view text, const Layout& layout, Reason otherwise) {
  text = trim(text);
  if (text.find_first_not_of({&layout.dialect.delimiter, 1}) == std::string_view::npos)
    return Reason::blank;
  if (is_rule(text)) return Reason::rule;
  return !starts_comment(text, layout.dialect.comment) ? otherwise
         : text[0] == '#'                              ? Reason::remark
                                                       : Reason::comment;
}

/// Notes the header, or a rule beside it, from its first line.
void outline_heading(const Text& text, std::string_view row, const Layout& layout,
                     Collector& values) {
  std::string_view rest(row.data(), text.window().data() + text.window().size());
  Record record;
  if (row.empty() ||
      Splitter(layout.dialect).split(rest, true, record) != Splitter::Outcome::record)
    return;
  const std::uint64_t begin = text.offset_at(row.data());
  values.outline().note_lone_cell(record.text);
  values.outline().push({is_rule(row) ? Piece::Role::rule : Piece::Role::header, begin,
                         begin + record.text.size(), std::max(record.width, layout.header.size())});
}

void read(Text& text, const ReadOptions& options, Input& input, Collector& values) {
  Layout& layout = input.layout;
  if (layout.form == Form::records) return read_records(text, options, layout, values);
  input.outline.skips_end = options.last.has_value();
  if (layout.form == Form::features) return read_features(text, options, layout, values);
  input.outline.skips_start = options.first.has_value();
  // A row that is asked for by name may be the header itself.
  const Line first = !options.row.empty() && layout.header_line >= options.first.value_or(1)
                         ? layout.header_line
                         : layout.first;
  text.skip_to(first, [&](std::string_view row, Line line) {
    if (options.outlines &&
        (line == layout.header_line || (layout.dialect.bordered && is_rule(row))))
      outline_heading(text, row, layout, values);
    if (line == layout.header_line) return;
    input.notes.add(line < options.first.value_or(0) ? Reason::outside
                                                     : reason_outside(row, layout, Reason::above),
                    row, line);
  });
  const auto reader = layout.form == Form::list ? list_reader(text, layout, values)
                                                : table_reader(text, options, layout, values);
  layout.last = options.last;
  while (!text.ended()) {
    const std::size_t used = reader->take_window();
    values.end_window(reader->line, used, text.size_hint());
    text.slide(used, reader->line);
  }
  if (!layout.last) {
    if (layout.form == Form::table) text.require_room_for_rows(sampled_cell_bytes);
    const auto [last, totals_end] = guess_ending(
        text, options, layout, layout.form == Form::list ? Tally{} : values.tally(), input.notes);
    text.end_at(last, [&, end = totals_end](std::string_view row, Line line) {
      input.notes.add(reason_outside(row, layout, line <= end ? Reason::totals : Reason::below),
                      row, line);
    });
  }
  reader->take_window();
  reader->finish();
  const bool ends_line = text.window().empty() || text.window().ends_with('\n');
  layout.last = reader->line - (layout.form == Form::table || ends_line ? 1 : 0);
}

Input read_once(const Source& source, ReadOptions options, core::Budget& memory,
                const Drain& drain) {
  Text text(source, options.encoding, memory);
  Input input(source.name, memory);
  const std::string_view other = other_format(text.window());
  try {
    guess(text, source, options, input.layout, input.notes);
    guess_types(input.layout, options);
    if (options.survey) want_every_column(options, input.layout);
    Collector values(input, options, memory, drain);
    read(text, options, input, values);
    values.finish();
  } catch (const InputError& error) {
    if (!options.survey && other.empty()) throw;
    if (!options.survey) throw InputError(source.name, 0, other);
    input.refusal = (other.empty() ? error.message : Message{other, source.name}).located();
  }
  if (2 * input.notes.count(Reason::uneven) > input.size())
    input.notes.withhold_advice(Reason::uneven);
  input.layout.encoding = text.encoding();
  input.layout.mark_bytes = text.mark_bytes();
  if (text.lacks_end_block())
    input.notes.doubt("the bgzip data lacks its end block, so the file may be cut short");
  if (text.guessed() && (options.survey || input.columns[0].is_text()))
    input.notes.doubt(
        phrase("not UTF-8, so read as Windows-1252; {} changes that", option("encoding")));
  return input;
}

/// Whether skipping what does not fit would lose most rows, down to some way past a line.
bool skipping_loses_most(const Source& source, ReadOptions options, Line line,
                         core::Budget& memory) {
  constexpr Line lines_tried = 100'000;
  options.skip_invalid = true;
  options.last = std::min(options.last.value_or(UINT64_MAX), 3 * line + lines_tried);
  try {
    const Input input =
        read_once({source.name, source.path, source.content, source.typed}, options, memory, {});

    std::size_t whole_rows = input.size();
    for (const Column& column : input.columns)
      whole_rows = std::min(whole_rows, input.size() - column.gaps.size());
    // Where bad cells became gaps, several columns may have them in the same rows.
    const std::size_t cells = input.notes.count(Reason::invalid);
    const std::size_t gaps = input.size() - whole_rows;
    const std::size_t skipped =
        (gaps * input.columns.size() >= cells ? std::min(gaps, cells) : cells) +
        input.notes.count(Reason::misfit);
    return skipped > 2 && skipped > whole_rows;
  } catch (const std::runtime_error&) {  // The first fault is the one to report.
    return false;
  }
}

}  // namespace

Input read_cells(std::string name, std::size_t count,
                 const std::function<std::string_view(std::size_t)>& cell_at, ReadOptions options,
                 core::Budget& memory) {
  Input input(std::move(name), memory);
  input.notes.counts_indices = true;
  guess_cells(count, cell_at, options, input.layout);
  if (options.wanted[0].guesses_type && input.layout.kinds[0] == Kind::word &&
      options.wanted[0].type == Type::number)
    return input;
  options.outlines = options.skip_invalid = true;
  options.keeps_spellings = false;
  const Drain keep;
  Collector values(input, options, memory, keep);
  for (std::size_t i = 0; i < count; ++i) values.add_row(std::array{trim(cell_at(i))}, i + 1);
  values.finish();
  return input;
}

Layout layout_of(const Source& source, ReadOptions options, core::Budget& memory) {
  Text text(source, options.encoding, memory);
  if (const std::string_view other = other_format(text.window()); !other.empty())
    throw InputError(source.name, 0, other);
  options.wanted = {{}};
  options.where.clear();
  options.survey = true;
  Layout layout;
  Notes notes;
  guess(text, source, options, layout, notes);
  return layout;
}

Input read_input(const Source& source, ReadOptions options, core::Budget& memory,
                 const Drain& drain) {
  try {
    return read_once(source, options, memory, drain);
  } catch (const SkippableError& error) {
    if (!is_pipe(source) && skipping_loses_most(source, std::move(options), error.line, memory))
      throw LayoutError(error.if_common);
    throw;
  }
}

}  // namespace lcis::io
