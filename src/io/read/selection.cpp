#include "io/read/selection.hpp"

namespace lcis::io {
namespace {

constexpr std::size_t most_examples = 8;

}  // namespace

Selection::Selection(const std::string& file, const ReadOptions& options, const Layout& layout,
                     Collector& values)
    : file_(file),
      layout_(layout),
      values_(values),
      point_(options.decimal != 0 ? options.decimal : '.'),
      cells_(layout.wanted.size()) {
  const auto add = [&](Phrase named, std::size_t column, std::string_view value) {
    conditions_.push_back(
        {std::move(named), column, trim(value), parse_number(trim(value), point_)});
  };
  for (std::size_t f = 0; f < layout.where.size(); ++f) {
    const Filter& filter = options.where[f];
    add(option("where") + " " + shown(filter.column + "=" + filter.value), layout.where[f],
        filter.value);
  }
  if (!options.row.empty()) add(option("row") + " " + shown(options.row), 0, options.row);
}

bool Selection::holds(const Record& record) {
  for (Condition& condition : conditions_) {
    const auto matches = [&](std::string_view value) {
      return value == condition.value ||
             (condition.number && parse_number(value, point_) == condition.number);
    };
    const std::string_view cell = record.cell(condition.column);
    if (matches(cell) || std::ranges::any_of(record.members, [&](const auto& member) {
          return member.first == condition.column && matches(member.second);
        }))
      continue;
    if (cells_.empty() && &condition == &conditions_.back() && fold(cell) == fold(condition.value))
      continue;
    if (condition.others.size() <= most_examples && !condition.others.contains(cell))
      condition.others.emplace(cell);
    return false;
  }
  return kept_any_ = true;
}

void Selection::join(const Record& record) {
  joined_.resize(cells_.size());
  for (std::size_t c = 0; c < cells_.size(); ++c) {
    layout_.join_cells(
        c, [&](std::size_t column) { return record.cell(column); }, joined_[c]);
    cells_[c] = joined_[c];
  }
}

/// Where most headings are years or dates, the series stands under those. Otherwise it starts
/// after the columns of words.
void Selection::take_series(const Record& record, Line line) {
  if (series_line_ != 0) {
    throw LayoutError(
        file_, line,
        phrase("{} names line {} too; choose one with {} or {}", conditions_.back().option,
               series_line_, option("where"), option("lines")));
  }
  series_line_ = line;
  const auto& header = layout_.header;
  const auto is_time = [](const std::string& heading) { return is_value(kind_of(heading)); };
  const bool timed =
      2 * static_cast<std::size_t>(std::ranges::count_if(header, is_time)) >= header.size() &&
      header.size() > 2;
  bool started = values_.column(0).is_text();
  for (std::size_t c = 1; c < record.cells.size(); ++c) {
    started = started || c >= layout_.kinds.size() || layout_.kinds[c] != Kind::word ||
              is_value(kind_of(record.cells[c]));
    if (timed ? c < header.size() && is_time(header[c]) : started) {
      values_.add_row({&record.cells[c], 1}, line);
    } else {
      values_.notes().add(Reason::label, record.cells[c], line);
    }
  }
}

void Selection::finish() const {
  if (kept_any_ || conditions_.empty()) return;
  const auto last = std::find_if(conditions_.rbegin(), conditions_.rend(),
                                 [](auto& c) { return !c.others.empty(); });
  const Condition& condition = last != conditions_.rend() ? *last : conditions_[0];
  Phrase text = condition.option + " keeps no row";
  std::size_t count = 0;
  for (const std::string& other : condition.others) {
    text += count == 0 ? "; that column has " : ", ";
    text += ++count > most_examples ? "and more" : shown(other);
  }
  throw InputError(file_, 0, text);
}

}  // namespace lcis::io
