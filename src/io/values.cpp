#include "io/values.hpp"

#include <algorithm>

#include "io/number.hpp"
#include "io/strings.hpp"

namespace lcis::io {
namespace {

char other_mark(char point) { return point == '.' ? ',' : '.'; }

constexpr std::array date_orders{DateOrder::day_first, DateOrder::month_first,
                                 DateOrder::year_first};

}  // namespace

ColumnReader::ColumnReader(const std::string& file, const ReadOptions& options, Column& column,
                           std::vector<std::string>& notes, core::Budget& memory)
    : file_(file),
      options_(options),
      column_(column),
      notes_(notes),
      point_(options.decimal),
      doubtful_(memory) {
  if (options.date_order == DateOrder::unknown) return;
  std::ranges::transform(date_orders, possible_orders_.begin(),
                         [&](DateOrder order) { return order == options.date_order; });
}

void ColumnReader::set_context(char delimiter, char other_columns_point) {
  delimiter_ = delimiter;
  likely_point_ = other_columns_point;
}

bool ColumnReader::is_missing(std::string_view field) const {
  if (field.empty()) return true;
  if (column_.is_text()) return column_.type == Type::text && is_missing_text(field);
  return !is_digit(field.back()) && io::is_missing(field);
}

void ColumnReader::add(std::string_view field, Line line) {
  if (field.size() > limit::field_bytes) throw_long_field(file_, line);
  if (column_.type == Type::number) return add_number(field, line);
  if (column_.type == Type::date) add_date(field, line);
  column_.texts.push(field);
}

void ColumnReader::add_gap() {
  column_.gaps.push_back(column_.size());
  column_.type == Type::number ? column_.numbers.push(0) : column_.texts.push("");
}

void ColumnReader::add_number(std::string_view field, Line line) {
  if (std::array<char, 40> padded{}; field.size() <= 20) {
    field.copy(padded.data(), field.size());
    const PlainNumber plain = scan_plain_number(padded.data(), point_ != 0 ? point_ : '\n');
    if (plain.end == &padded[field.size()] && (point_ != 0 || plain.exponent == 0)) {
      whole_ = whole_ || plain.exponent == 0;
      return column_.numbers.push(plain.mantissa, plain.exponent);
    }
  }
  if (options_.round && field.size() > limit::rounded_bytes) {
    throw LimitError(located(file_, line, "--round takes numbers of at most 1,000 characters"));
  }
  if (point_ == 0) return add_with_open_mark(field, line);
  const auto number = parse_number(field, point_);
  if (!number) reject_number(field, line);
  column_.numbers.push(*number);
}

void ColumnReader::add_with_open_mark(std::string_view field, Line line) {
  const auto with_point = parse_number(field, '.');
  const auto with_comma = parse_number(field, ',');
  if (!with_point && !with_comma) reject_number(field, line);
  if (!with_point || !with_comma) {
    point_ = with_point ? '.' : ',';
    proof_ = {std::string(field), line};
    return column_.numbers.push(with_point ? *with_point : *with_comma);
  }
  const std::size_t at = field.find_first_of(".,");
  if (at == std::string_view::npos) return column_.numbers.push(*with_point);
  if (field.find_first_of("eE") != std::string_view::npos) {  // 1.234e5 has no thousands.
    point_ = field[at];
    proof_ = {std::string(field), line};
  } else {
    if (doubtful_.empty()) doubt_ = {std::string(field), line};
    doubtful_.push_back({static_cast<std::uint32_t>(column_.numbers.size()), field[at]});
  }
  column_.numbers.push(field[at] == '.' ? *with_point : *with_comma);
}

void ColumnReader::reject_number(std::string_view field, Line line) const {
  std::string cause = shown(field) + " is not a number";
  if (point_ != 0 && parse_number(field, other_mark(point_))) {
    cause += proof_.line == 0
                 ? fmt::format(" with '{}' as the decimal mark; see --decimal", point_)
                 : fmt::format(" with the decimal mark of {} on line {}; see --decimal",
                               shown(proof_.text), proof_.line);
  } else if (parse_date(field).any()) {
    cause += "; for dates use --type date";
  } else if (const std::size_t e = field.find_last_of("eE"); e != std::string_view::npos &&
                                                             is_number(field.substr(0, e)) &&
                                                             is_number(field.substr(e + 1))) {
    cause += ": an exponent must be whole and within 9999";
  } else if (std::ranges::none_of(field, is_digit)) {
    cause += "; for words use --type text";
  }
  throw InputError(file_, line, cause);
}

void ColumnReader::settle_marks() {
  if (doubtful_.empty()) return;
  char point = point_ != 0 ? point_ : likely_point_;
  if (point == 0) {
    const char mark = doubtful_[0].mark;
    const bool one_mark = std::ranges::all_of(doubtful_, [&](auto d) { return d.mark == mark; });
    // Semicolons go with decimal commas, so there a point may well mark thousands.
    const bool usual = mark == '.' ? delimiter_ != ';' : delimiter_ == ',';
    if (!one_mark || (!usual && whole_)) {
      throw InputError(file_, doubt_.line,
                       fmt::format("in {} the '{}' may mark decimals or thousands; say which with "
                                   "--decimal {} (decimals) or --decimal {} (thousands)",
                                   shown(doubt_.text), mark, mark, other_mark(mark)));
    }
    // With every value spelled alike, either reading gives the same order.
    point = usual ? '.' : mark;
    if (!usual || mark == ',') {
      notes_.push_back(fmt::format("took the '{}' in {} to mark {}; --decimal changes that", mark,
                                   shown(doubt_.text), point == mark ? "decimals" : "thousands"));
    }
  }
  for (const auto [index, mark] : doubtful_) {
    if (mark != point) column_.numbers.make_whole(index);
  }
  doubtful_.clear();
}

void ColumnReader::add_date(std::string_view field, Line line) {
  const DateReadings readings = parse_date(field);
  if (!readings.any()) throw InputError(file_, line, shown(field) + " is not a date");
  short_years_ = short_years_ || readings.short_year;
  for (std::size_t order = 0; order < possible_orders_.size(); ++order) {
    if (readings.seconds[order] || !std::exchange(possible_orders_[order], false)) continue;
    if (std::ranges::count(possible_orders_, true) > 0) {
      proof_ = {std::string(field), line};
    } else if (proof_.line == 0) {
      throw InputError(file_, line, shown(field) + " is not a date in the order of --date-order");
    } else {
      throw InputError(file_, line,
                       fmt::format("{} does not have its day and month where {} on line {} has",
                                   shown(field), shown(proof_.text), proof_.line));
    }
  }
}

void ColumnReader::settle_dates(const Lines& lines) {
  const auto first = static_cast<std::size_t>(std::ranges::find(possible_orders_, true) -
                                              possible_orders_.begin());
  for (std::size_t i = 0; i < column_.texts.size(); ++i) {
    const DateReadings readings = parse_date(column_.texts[i]);
    // Two-digit years seldom come first, so that reading is taken only when no other is left.
    if (first == 0 && possible_orders_[1] && readings.seconds[0] != readings.seconds[1]) {
      throw InputError(file_, lines[i],
                       fmt::format("in {} the day or the month may come first, and no other date "
                                   "tells; use --date-order dmy or --date-order mdy",
                                   shown(column_.texts[i])));
    }
    column_.numbers.push(readings.seconds[first].value_or(Decimal{}));
  }
  column_.date_order = date_orders[first];
  if (std::exchange(short_years_, false)) {
    notes_.push_back(fmt::format(
        "took two-digit years as 1969 to 2068{}",
        first < 2 && possible_orders_[2] ? ", written last; --date-order ymd changes that" : ""));
  }
}

bool ColumnReader::commit() {
  if (point_ == 0 && !doubtful_.empty() && doubtful_[0].mark == '.' && delimiter_ != ';' &&
      likely_point_ != ',') {
    point_ = '.';
    proof_ = doubt_;
  }
  return column_.type != Type::date && (point_ != 0 || doubtful_.empty());
}

void ColumnReader::settle(const Lines& lines) {
  if (column_.type == Type::date) settle_dates(lines);
  if (column_.type != Type::number) return;
  settle_marks();
  if (options_.round) column_.numbers = column_.numbers.rounded_to(*options_.round);
}

Collector::Collector(const std::string& file, const ReadOptions& options, core::Budget& memory,
                     const Drain& drain)
    : input_(file, memory), drain_(drain), options_(options) {
  input_.columns.reserve(options.wanted.size());
  for (const Wanted& wanted : options.wanted) {
    readers_.emplace_back(input_.name, options, input_.columns.emplace_back(wanted.type, memory),
                          input_.notes, memory);
  }
}

void Collector::add_row(std::span<const std::string_view> fields, Line line) {
  if (readers_[0].is_missing(fields[0])) {
    ++input_.missing;
    return;
  }
  for (std::size_t c = 0; c < fields.size(); ++c) {
    c > 0 && readers_[c].is_missing(fields[c]) ? readers_[c].add_gap()
                                               : readers_[c].add(fields[c], line);
  }
  input_.lines.push(line);
}

void Collector::end_window(Line line, std::size_t bytes_read, std::size_t size_hint) {
  if (input_.size() > max_input_size) {
    throw LimitError(located(input_.name, line, "over the limit of 2,000,000,000 values"));
  }
  const bool first = std::exchange(bytes_read_, bytes_read_ + bytes_read) == 0;
  if (options_.progress && size_hint > 0) {
    options_.progress(
        std::min(1.0, static_cast<double>(bytes_read_) / static_cast<double>(size_hint)));
  }
  draining_ = draining_ || input_.size() > drain_.after;
  if (draining_) {
    if (readers_[0].commit()) hand_over();
  } else if (first && bytes_read > 0 && !drain_.take && input_.columns[0].type == Type::number) {
    // The first window tells about how many values there are, which saves growing step by step.
    constexpr std::size_t most = std::size_t{1} << 25U;
    input_.columns[0].numbers.reserve(
        std::min((size_hint / bytes_read + 1) * input_.size() / 16 * 17, most));
  }
}

void Collector::hand_over() {
  Column& column = input_.columns[0];
  readers_[0].settle(input_.lines);
  drain_.take(column);
  column.numbers.clear();
  column.texts.clear();
  input_.lines.clear();
}

Input Collector::finish() && {
  if (draining_) {
    hand_over();
  } else {
    for (ColumnReader& reader : readers_) reader.settle(input_.lines);
  }
  return std::move(input_);
}

}  // namespace lcis::io
