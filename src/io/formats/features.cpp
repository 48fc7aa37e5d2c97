#include "io/formats/features.hpp"

#include <charconv>
#include <set>

#include "io/columns.hpp"
#include "io/read/selection.hpp"

namespace lcis::io {
namespace {

using Cells = std::vector<std::string_view>;

constexpr std::size_t gff_width = 9;

void split_at(char delimiter, std::string_view text, Cells& cells) {
  cells.clear();
  for (bool more = true; more;) {
    const std::size_t end = text.find(delimiter);
    more = end != std::string_view::npos;
    if (delimiter != ' ' || end != 0) cells.push_back(trim(text.substr(0, end)));
    text.remove_prefix(more ? end + 1 : 0);
  }
}

bool is_remark(std::string_view row) {
  return row.starts_with('#') || row.starts_with("track ") || row.starts_with("browser ");
}

bool is_interval(const Cells& cells, std::size_t at) {
  return cells.size() > at + 1 && whole_number(cells[at]) && whole_number(cells[at + 1]);
}

/// "a%3Bb" is "a;b".
std::string without_escapes(std::string_view text) {
  std::string plain;
  for (std::size_t i = 0; i < text.size(); ++i) {
    unsigned code = 0;
    const char* digits = text.data() + i + 1;
    const bool escape = text[i] == '%' && i + 2 < text.size() &&
                        std::from_chars(digits, digits + 2, code, 16).ptr == digits + 2 &&
                        code > 0 && code < 128;
    plain += escape ? static_cast<char>(code) : text[i];
    i += escape ? 2 : 0;
  }
  return plain;
}

/// Calls visit(key, value) for each `key=value` of GFF3, or `key "value"` of GTF.
template <class Visit>
void each_attribute(std::string_view text, Visit visit) {
  while (!text.empty()) {
    const std::size_t middle = std::min(text.find_first_of("= ;"), text.size());
    const bool quoted = text.substr(middle).starts_with(" \"");
    const std::size_t first = middle + (quoted ? 2 : text.substr(middle).starts_with(';') ? 0 : 1);
    const std::size_t end = std::min(text.find(quoted ? '"' : ';', first), text.size());
    if (first < end) visit(text.substr(0, middle), trim(text.substr(first, end - first)));
    text = trim(text.substr(std::min(end + 1, text.size())));
  }
}

/// The column that goes by this name, under the format's own word or a usual other one.
std::optional<std::size_t> column_named(const std::string& name, const Layout& layout, bool gff) {
  if (const auto place = column_numbered(name, layout.width)) return place;
  if (const auto found = matches_of(name, layout.header); !found.empty()) return found[0];
  const std::string word = fold(name);
  if (is_among(word, {"chrom", "chr", "chromosome", "seqid", "seqname"})) return 0;
  if (gff) return word == "feature" ? std::optional<std::size_t>(2) : std::nullopt;
  return word == "start" ? 1 : word == "end" ? std::optional<std::size_t>(2) : std::nullopt;
}

}  // namespace

bool guess_features(const Text& text, const ReadOptions& options, Layout& layout) {
  const std::vector<std::string> names = columns_asked(options);
  const bool by_name =
      std::ranges::any_of(names, [](auto& name) { return !name.empty() && !whole_number(name); });
  if (!(names[0].empty() ? options.survey && options.row.empty() : by_name) || options.header ||
      options.delimiter != 0)
    return false;

  std::string_view row;
  for (std::string_view rest = text.window(); !rest.empty() && (row.empty() || is_remark(row));) {
    if (std::ranges::count(row, '\t') > 1) return false;  // A header of the file's own.
    row = trim(take_line(rest));
  }
  Layout found{.form = Form::features,
               .dialect = {has(row, "\t") ? '\t' : ' ', no_quote},
               .decimal = '.',
               .missing = layout.missing};
  Cells cells;
  split_at(found.dialect.delimiter, row, cells);
  const bool gff = cells.size() == gff_width && is_interval(cells, 3) &&
                   is_among(cells[6], {"+", "-", ".", "?"});
  if (!gff &&
      (!is_interval(cells, 1) || (names[0].empty() && whole_number(cells[0])) || is_remark(row)))
    return false;
  found.header =
      gff ? std::vector<std::string>{"seqid", "source", "type",  "start",     "end",
                                     "score", "strand", "phase", "attributes"}
          : std::vector<std::string>{"chrom",   "chromStart", "chromEnd",   "name",
                                     "score",   "strand",     "thickStart", "thickEnd",
                                     "itemRgb", "blockCount", "blockSizes", "blockStarts"};
  found.header.resize(found.width = cells.size());
  found.first_rows = {{cells.begin(), cells.end()}};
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
  std::vector<std::string> attributes(layout.header.size());
  std::set<std::string, std::less<>> keys;
  const auto take = [&](std::string_view row, Line line) {
    if (line < options.first.value_or(1) || row.empty() || is_remark(row))
      return values.notes().pass(row.empty()      ? Reason::blank
                                 : is_remark(row) ? Reason::remark
                                                  : Reason::outside,
                                 row, line);
    split_at(layout.dialect.delimiter, record.text = row, record.cells);
    if (record.cells.size() != layout.width) {
      if (options.skip_invalid) return values.notes().pass(Reason::misfit, row, line);
      throw LayoutError(text.name(), line, wrong_width(record.cells.size(), false, layout.width));
    }
    record.cells.resize(layout.header.size());
    each_attribute(layout.header.size() > layout.width ? record.cells[gff_width - 1] : "",
                   [&](std::string_view key, std::string_view value) {
                     for (std::size_t c = layout.width; c < layout.header.size(); ++c) {
                       if (key == layout.header[c])
                         record.cells[c] = attributes[c] = without_escapes(value);
                       if ((key == layout.header[c] || keys.size() < 30) && !keys.contains(key))
                         keys.emplace(key);
                     }
                   });
    if (selection.keeps(record, line)) selection.take(record, line);
  };

  Line line = text.line();
  for (std::string_view rest = text.window(); line <= options.last.value_or(UINT64_MAX); ++line) {
    for (; !text.ended() && !has(rest, "\n"); rest = text.window()) {
      if (rest.size() > limit::row_bytes) throw_long_field(text.name(), line);
      values.end_window(line, text.window().size() - rest.size(), text.size_hint());
      text.slide(text.window().size() - rest.size(), line);
    }
    if (rest.empty() || rest.starts_with("##FASTA")) break;
    take(trim(take_line(rest)), line);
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
