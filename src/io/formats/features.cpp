#include "io/formats/features.hpp"

#include <charconv>
#include <set>

#include "io/columns.hpp"
#include "io/read/selection.hpp"

namespace lcis::io {
namespace {

using Cells = std::vector<std::string_view>;

constexpr std::size_t gff_width = 9;

bool is_interval(const auto& cells, std::size_t at) {
  return cells.size() > at + 1 && whole_number(cells[at]) && whole_number(cells[at + 1]);
}

/// The first line that is no remark, or nothing if a comment above it may be the file's header.
std::string_view first_feature(Text& text) {
  while (true) {
    for (std::string_view rest = text.whole_lines(); !rest.empty();) {
      const std::string_view row = trim(take_line(rest));
      if (!row.empty() && !is_feature_remark(row)) return row;
      if (!row.starts_with("##") && std::ranges::count(row, '\t') > 1) return {};
    }
    // A first line that is longer than the window is a list's, unless it is a feature's.
    const std::string_view rest = text.window().substr(text.whole_lines().size());
    const bool may_be_list =
        rest.size() > 1000 && !is_feature_remark(rest) && !has(rest.substr(0, 1000), "\t");
    if (text.ended() || may_be_list || text.window().size() > limit::row_bytes) return {};
    text.slide(0, text.line());
  }
}

/// The column that goes by this name, under the format's word or a usual other one.
std::optional<std::size_t> column_named(const std::string& name, const Layout& layout, bool gff) {
  if (const auto place = column_numbered(name, layout.width)) return place;
  if (const auto found = matches_of(name, layout.header); !found.empty()) return found[0];
  const std::string word = fold(name);
  if (is_among(word, {"chrom", "chr", "chromosome", "seqid", "seqname"})) return 0;
  if (gff) return word == "feature" ? std::optional<std::size_t>(2) : std::nullopt;
  return word == "start" ? 1 : word == "end" ? std::optional<std::size_t>(2) : std::nullopt;
}

/// R and spreadsheets put quotes round a cell that needs none.
std::string_view without_quotes(std::string_view cell) {
  const bool is_quoted =
      cell.starts_with('"') && cell.size() > 1 && cell.find('"', 1) == cell.size() - 1;
  return is_quoted ? cell.substr(1, cell.size() - 2) : cell;
}

}  // namespace

void split_at(char delimiter, std::string_view text, Cells& cells) {
  cells.clear();
  for (bool more = true; more;) {
    const std::size_t end = text.find(delimiter);
    more = end != std::string_view::npos;
    if (delimiter != ' ' || end != 0) cells.push_back(without_quotes(trim(text.substr(0, end))));
    text.remove_prefix(more ? end + 1 : 0);
  }
}

bool is_feature_remark(std::string_view row) {
  return row.starts_with('#') || row.starts_with("track ") || row.starts_with("browser ");
}

std::string without_escapes(std::string_view text) {
  std::string plain;
  for (std::size_t i = 0; i < text.size(); ++i) {
    unsigned code = 0;
    const char* digits = text.data() + i + 1;
    const bool escape = text[i] == '%' && i + 2 < text.size() &&
                        std::from_chars(digits, digits + 2, code, 16).ptr == digits + 2 && code > 0;
    plain += escape ? static_cast<char>(code) : text[i];
    i += escape ? 2 : 0;
  }
  return valid_utf8_prefix(plain) == plain.size() ? plain : std::string(text);
}

void split_words(std::string_view text, Cells& cells) {
  cells.clear();
  while (!(text = trim(text)).empty()) {
    const std::string_view word = text.substr(0, text.find_first_of(" \t"));
    cells.push_back(without_quotes(word));
    text.remove_prefix(word.size());
  }
}

void each_line(Text& text, const std::function<void(double)>& progress,
               const std::function<bool(std::string_view, Line)>& take) {
  for (Line line = text.line();; text.slide(text.whole_lines().size(), line)) {
    for (std::string_view rest = text.whole_lines(); !rest.empty(); ++line) {
      if (!take(take_line(rest), line)) return;
    }
    if (text.ended()) return;
    if (text.window().size() - text.whole_lines().size() > limit::row_bytes)
      throw_long_row(text.name(), line);
    if (progress && text.size_hint() > 0) {
      progress(std::min(1.0, static_cast<double>(text.offset_at(text.window().data())) /
                                 static_cast<double>(text.size_hint())));
    }
  }
}

bool is_gff_row(std::span<const std::string> cells) {
  return cells.size() == gff_width && is_interval(cells, 3) &&
         is_among(cells[6], {"+", "-", ".", "?"});
}

bool guess_features(Text& text, const ReadOptions& options, Layout& layout) {
  const std::vector<std::string> names = columns_asked(options);
  const bool by_name =
      std::ranges::any_of(names, [](auto& name) { return !name.empty() && !whole_number(name); });
  if (!(names[0].empty() ? options.survey && options.row.empty() : by_name) || options.header ||
      options.delimiter != 0)
    return false;

  const std::string_view row = first_feature(text);
  if (row.size() > limit::field_bytes) return false;
  Layout found{.form = Form::features,
               .dialect = {has(row, "\t") ? '\t' : ' ', no_quote},
               .decimal = '.',
               .missing = layout.missing};
  Cells cells;
  split_at(found.dialect.delimiter, row, cells);
  found.first_rows = {{cells.begin(), cells.end()}};
  const bool gff = is_gff_row(found.first_rows[0]);
  if (!gff && (!is_interval(cells, 1) || (names[0].empty() && whole_number(cells[0]))))
    return false;
  found.header =
      gff ? std::vector<std::string>{"seqid", "source", "type",  "start",     "end",
                                     "score", "strand", "phase", "attributes"}
          : std::vector<std::string>{"chrom",   "chromStart", "chromEnd",   "name",
                                     "score",   "strand",     "thickStart", "thickEnd",
                                     "itemRgb", "blockCount", "blockSizes", "blockStarts"};
  found.header.resize(found.width = cells.size());
  for (const std::string_view cell : cells) found.kinds.push_back(kind_of(cell));
  if (!names[0].empty()) {
    place_columns(options, found, [&](const std::string& name) {
      if (const auto column = column_named(name, found, gff)) return *column;
      found.header.push_back(name);  // An attribute, which BED has none of.
      return found.header.size() - 1;
    });
  }
  if (!gff && found.header.size() > found.width) return false;
  layout = std::move(found);
  return true;
}

void read_features(Text& text, const ReadOptions& options, Layout& layout, Collector& values) {
  Selection selection(text.name(), options, layout, values);
  Record record;
  const bool gff = is_gff_row(layout.first_rows[0]);
  std::vector<std::string> unescaped(layout.header.size());  // By column.
  std::set<std::string, std::less<>> keys;  // Those asked for, and some others for a message.
  Cells members;
  const auto take_attribute = [&](std::string_view key, std::string_view value, bool is_list) {
    const std::string plain_key = has(key, "%") ? without_escapes(key) : "";
    if (!plain_key.empty()) key = plain_key;
    for (std::size_t c = layout.width; c < layout.header.size(); ++c) {
      if ((key == layout.header[c] || keys.size() < 30) && !keys.contains(key)) keys.emplace(key);
      if (key != layout.header[c]) continue;
      record.cells[c] = unescaped[c] = without_escapes(value);
      if (std::ranges::count(layout.where, c) == 0) continue;
      split_at(is_list ? ',' : '\n', value, members);
      for (const std::string_view member : members)
        record.members.emplace_back(c, without_escapes(member));
    }
  };
  const auto take = [&](std::string_view row, Line line) {
    if (line < options.first.value_or(1) || row.empty() || is_feature_remark(row))
      return values.notes().add(row.empty()              ? Reason::blank
                                : is_feature_remark(row) ? Reason::remark
                                                         : Reason::outside,
                                row, line);
    if (row.size() > limit::field_bytes) text.require_room_for_rows(3 * sizeof(std::string_view));
    split_at(layout.dialect.delimiter, record.text = row, record.cells);
    if (record.cells.size() != layout.width) {
      if (options.skip_invalid) return values.notes().add(Reason::misfit, row, line);
      throw misfit_row(text.name(), line, wrong_width(record.cells.size(), false, layout.width));
    }
    record.cells.resize(layout.header.size());
    record.members.clear();
    for (std::size_t c = 0; gff && c + 1 < gff_width; ++c) {
      if (has(record.cells[c], "%"))
        record.cells[c] = unescaped[c] = without_escapes(record.cells[c]);
    }
    if (layout.header.size() > layout.width)
      each_attribute(record.cells[gff_width - 1], take_attribute);
    if (selection.keeps(record, line)) selection.take(record, line);
  };

  Line line = text.line();
  for (std::string_view rest = text.window(); line <= options.last.value_or(UINT64_MAX); ++line) {
    for (; !text.ended() && !has(rest, "\n"); rest = text.window()) {
      if (rest.size() > limit::row_bytes) throw_long_row(text.name(), line);
      values.end_window(line, text.window().size() - rest.size(), text.size_hint());
      text.slide(text.window().size() - rest.size(), line);
    }
    // Sequences may follow the features of GFF3.
    if (rest.empty() || rest.starts_with("##FASTA") || (gff && rest.starts_with('>'))) break;
    const std::string_view row = trim(take_line(rest));
    take(row, line);
    if (values.outlines() && !row.empty() && !is_feature_remark(row)) {
      if (gff && row.find("status") != std::string_view::npos) {
        each_attribute(
            row.substr(row.rfind('\t') + 1),
            [&](std::string_view key, auto... /*value*/) { values.outline().note_key(key); });
      }
      const std::uint64_t begin = text.offset_at(row.data());
      values.outline_row(begin, begin + row.size(), layout.width);
    }
  }
  layout.first = options.first.value_or(1);
  layout.last = line - 1;
  for (const std::string& name : std::span(layout.header).subspan(layout.width)) {
    if (keys.contains(name)) continue;
    Layout known{.header = {layout.header.begin(), layout.header.begin() + gff_width}};
    known.header.insert(known.header.end(), keys.begin(), keys.end());
    throw LayoutError(text.name(), 0,
                      fmt::format("there is no column or attribute {}; {}", shown(name),
                                  describe_columns(known)));
  }
  selection.finish();
}

}  // namespace lcis::io
