#include "io/guess/types.hpp"

namespace lcis::io {

void guess_type_of_list(const Excerpt& excerpt, ReadOptions& options) {
  Wanted& wanted = options.wanted[0];
  if (!wanted.guesses_type) return;
  if (!options.date_format.empty()) {
    wanted.type = Type::date;
    return;
  }
  const RowSample lines(excerpt, {}, 60);
  const auto mostly_hold = [rows = lines.content_rows()](Kind kind) {
    const auto count =
        std::ranges::count(rows, kind, [](const SampleRow* row) { return kind_of(row->cell(0)); });
    // "3 5 2020" is three numbers.
    return 2 * static_cast<std::size_t>(count) > rows.size() &&
           rows.back()->text.find_first_not_of("0123456789 \t,") != std::string_view::npos &&
           (rows.size() > 1 || has(rows[0]->text, ":"));
  };
  if (mostly_hold(Kind::date)) wanted.type = Type::date;
  if (mostly_hold(Kind::duration)) wanted.type = Type::duration;
}

void guess_types(const Layout& layout, ReadOptions& options) {
  Wanted* likeliest = nullptr;  // To be the column that the format is for.
  bool format_is_used = options.format_is_used;
  // A position is likelier to be a date than a value is, and it comes later.
  for (std::size_t c = options.wanted.size(); c-- > 0;) {
    Wanted& wanted = options.wanted[c];
    if (!wanted.guesses_type && wanted.type != Type::date) continue;
    Kind kind = Kind::missing;
    bool fits_format = false;
    if (c < layout.wanted.size()) {
      if (layout.wanted[c] < layout.kinds.size()) kind = layout.kinds[layout.wanted[c]];
      for (const std::vector<std::string>& row : layout.first_rows) {
        std::string cell;
        layout.join_cells(
            c, [&](std::size_t at) { return at < row.size() ? std::string_view(row[at]) : ""; },
            cell);
        if (layout.is_joined(c) && !cell.empty()) kind = Kind::date;
        fits_format = fits_format ||
                      (!options.date_format.empty() && parse_date(cell, options.date_format).any());
      }
    }
    wanted.has_date_format = fits_format && !(format_is_used && kind == Kind::number);
    format_is_used = format_is_used || wanted.has_date_format;
    if (wanted.guesses_type && (kind == Kind::date || wanted.has_date_format)) {
      wanted.type = Type::date;
    } else if (wanted.guesses_type && kind == Kind::duration && !options.ranks) {
      wanted.type = Type::duration;
    }
    if (likeliest == nullptr && (wanted.type == Type::date || kind == Kind::word))
      likeliest = &wanted;
  }
  // Reading will then name the first cell that does not fit.
  if (options.date_format.empty() || format_is_used || likeliest == nullptr) return;
  likeliest->type = Type::date;
  likeliest->has_date_format = true;
}

void guess_cells(std::size_t count, const std::function<std::string_view(std::size_t)>& cell_at,
                 ReadOptions& options, Layout& layout) {
  constexpr std::size_t most_sampled = 200;
  layout.missing = missing_marks(options);
  layout.dialect.delimiter = ',';
  std::array<std::size_t, 5> counts{};  // By kind.
  for (std::size_t i = 0; i < count && layout.first_rows.size() < most_sampled; ++i) {
    const std::string_view cell = trim(cell_at(i));
    const Kind kind = kind_of(cell, layout.missing);
    if (kind == Kind::missing) continue;
    ++counts[static_cast<std::size_t>(kind)];
    layout.first_rows.push_back({std::string(cell)});
  }
  layout.kinds = {static_cast<Kind>(std::ranges::max_element(counts) - counts.begin())};
  layout.wanted = {0};
  guess_types(layout, options);
}

MissingMarks missing_marks(const ReadOptions& options) {
  MissingMarks marks(options.missing);
  marks.ranks = options.ranks;
  marks.date_format = options.date_format;
  return marks;
}

}  // namespace lcis::io
