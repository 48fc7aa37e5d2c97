#include "io/read/column.hpp"

#include <algorithm>

#include "base/optimizations.hpp"
#include "base/search.hpp"
#include "io/text/strings.hpp"
#include "io/values/number.hpp"

namespace lcis::io {
namespace {

char other_mark(char point) { return point == '.' ? ',' : '.'; }

constexpr std::array date_orders{DateOrder::day_first, DateOrder::month_first,
                                 DateOrder::year_first};

/// Whether loggers and archives write it for "no value": nines, or the end of a machine's range.
bool is_sentinel(const Decimal& number) {
  const std::string_view digits =
      std::string_view(number.digits).substr(0, number.digits.find_last_not_of('0') + 1);
  const double size = std::abs(number.approximately());
  const bool nines = digits.size() > 1 && digits.find_first_not_of('9') == std::string_view::npos &&
                     size < power_of_ten(static_cast<int>(digits.size()));
  return (nines && size > (number.negative ? 9 : 99.5) && (number.negative || digits.size() > 2)) ||
         (number.negative &&
          is_among(digits, {"99925", "8888", "888", "7777", "32768", "32767", "2147483648"}) &&
          size > 800) ||
         (size >= 1e20 &&
          (digits == "1" || digits.starts_with("99692") || digits.starts_with("34028")));
}

/// Notes a sentinel that lies further from the other values than they do from each other.
void point_out_sentinels(const Numbers& numbers, const Lines& lines, Notes& notes) {
  if (numbers.size() < 2) return;
  std::array<std::size_t, 2> ends{};
  std::array<bool, 2> suspect{};
  if (numbers.all_integers()) {
    // Finding the values is quick. Where they stand matters only if one is a sentinel.
    const auto found = core::extremes_of(numbers.mantissas());
    for (std::size_t e = 0; e < 2; ++e) {
      suspect[e] = is_sentinel(Decimal::of(found[e], 0));
      while (suspect[e] && numbers.mantissas()[ends[e]] != found[e]) ++ends[e];
    }
  } else {
    std::array found{HUGE_VAL, -HUGE_VAL};
    for (std::size_t i = 0, size = numbers.size(); i < size; ++i) {
      const double value = numbers.approximately(i);
      ends = {value < found[0] ? i : ends[0], value > found[1] ? i : ends[1]};
      found = {std::min(found[0], value), std::max(found[1], value)};
    }
    suspect = {is_sentinel(numbers[ends[0]]), is_sentinel(numbers[ends[1]])};
  }
  if (!suspect[0] && !suspect[1]) return;
  const std::array extreme{numbers.approximately(ends[0]), numbers.approximately(ends[1])};
  // The other values' range only grows, so the search ends once it comes near each suspect.
  double low = HUGE_VAL;
  double high = -HUGE_VAL;
  std::array<bool, 2> apart = suspect;
  for (std::size_t i = 0; i < numbers.size() && (apart[0] || apart[1]); ++i) {
    const double value = numbers.approximately(i);
    if ((suspect[0] && value == extreme[0]) || (suspect[1] && value == extreme[1])) continue;
    low = std::min(low, value);
    high = std::max(high, value);
    // A code below zero stands out among values that never are, however they spread.
    apart = {suspect[0] && (low - extreme[0] > std::max(high - low, std::abs(extreme[0]) / 2) / 2 ||
                            (low >= 0 && extreme[0] < 0)),
             suspect[1] && extreme[1] - high > std::max(high - low, std::abs(extreme[1]) / 4)};
  }
  for (std::size_t e = 0; e < 2; ++e) {
    if (!apart[e] || low > high) continue;
    notes.doubt(fmt::format("read {0} on line {1} as a value; if it marks a missing one, use {2}",
                            numbers[ends[e]].text(), lines[ends[e]],
                            option("missing", numbers[ends[e]].text())));
  }
}

}  // namespace

ColumnReader::ColumnReader(Input& input, const ReadOptions& options, Column& column,
                           const Lines& lines, core::Budget& memory)
    : input_(input),
      options_(options),
      column_(column),
      lines_(lines),
      plain_(column.type == Type::number && options.missing.empty() &&
             core::is_on(core::Optimization::plain_numbers)),
      point_(options.decimal),
      doubtful_(memory),
      open_dates_(memory),
      open_places_(memory) {
  if (options.wanted[static_cast<std::size_t>(&column - input.columns.data())].has_date_format)
    date_format_ = options.date_format;
  if (options.date_order == DateOrder::unknown) return;
  std::ranges::transform(date_orders, possible_orders_.begin(),
                         [&](DateOrder order) { return order == options.date_order; });
}

bool ColumnReader::is_missing(std::string_view cell) const {
  const MissingMarks& marks = input_.layout.missing;
  if (column_.type == Type::name) return marks.marks_name(cell);
  if (column_.type == Type::text) return marks.marks_text(cell);
  return marks.marks_value(cell, point_ != 0 ? point_ : input_.layout.decimal);
}

bool ColumnReader::add(std::string_view cell, Line line) {
  if (std::array<char, 40> padded{};
      plain_ && cell.size() <= 20 &&
      add_plain({padded.data(), cell.copy(padded.data(), cell.size())}))
    return true;
  if (cell.size() > limit::field_bytes) throw_long_field(input_.name, line);
  if (is_missing(cell)) {
    input_.notes.pass(Reason::missing, cell, line);
    return false;
  }
  bool valid = true;
  if (column_.type == Type::number) {
    valid = add_number(cell, line);
  } else if (column_.type == Type::date) {
    valid = add_date(cell, line);
  } else if (column_.type == Type::duration) {
    const auto seconds = parse_duration(cell);
    if (seconds) column_.numbers.push(*seconds);
    valid = seconds.has_value();
    all_clock_times_ = all_clock_times_ && (!valid || may_be_clock_time(cell));
    if (valid) column_.clock_time = all_clock_times_ ? cell : "";
  }
  if (valid && keeps_spellings()) column_.texts.push(cell);
  if (!valid && !options_.skip_invalid && !options_.survey) reject(cell, line);
  if (!valid) input_.notes.pass(Reason::invalid, cell, line);
  return valid;
}

void ColumnReader::add_gap() {
  column_.gaps.push_back(column_.size());
  if (keeps_spellings()) column_.texts.push("");
  if (!column_.is_text()) column_.numbers.push(0);
}

bool ColumnReader::add_number(std::string_view cell, Line line) {
  if (options_.round && cell.size() > limit::rounded_bytes) {
    throw LimitError(
        located(input_.name, line,
                fmt::format("{} takes numbers of at most 1,000 characters", option("round"))));
  }
  const Decorated decorated = strip_decoration(cell);
  auto number = point_ == 0 ? parse_with_open_mark(decorated.digits, line)
                            : parse_number(decorated.digits, point_);
  if (!number && point_ != 0 && parse_number(decorated.digits, other_mark(point_))) {
    throw LayoutError(
        input_.name, line,
        fmt::format("{} is not a number with {}; see {}", shown(cell),
                    proof_.line == 0 ? fmt::format("'{}' as the decimal mark", point_)
                                     : fmt::format("the decimal mark of {} on line {}",
                                                   shown(proof_.text), proof_.line),
                    option("decimal")));
  }
  if (!number && options_.ranks && &column_ == input_.columns.data() + 1) {
    number = has(cell, ":") ? parse_duration(cell) : parse_rank(decorated.digits);
  }
  if (!number) return false;
  check_sign(decorated, number->digits.empty(), cell, line);
  if (!decorated.footnote.empty()) input_.notes.pass(Reason::footnote, cell, line);
  if (decorated.negated) number->negative = !number->digits.empty();
  column_.numbers.push(*number);
  return true;
}

std::optional<Decimal> ColumnReader::parse_with_open_mark(std::string_view digits, Line line) {
  auto with_point = parse_number(digits, '.');
  const std::size_t at = digits.find_first_of(".,");
  if (at == std::string_view::npos) return with_point;
  const auto with_comma = parse_number(digits, ',');
  if (!with_point && !with_comma) return std::nullopt;
  if (with_point && with_comma && !has(digits, "eE")) {  // 1.234e5 has no thousands.
    if (doubtful_.empty()) doubt_ = {std::string(digits), line};
    doubtful_.push_back({static_cast<std::uint32_t>(column_.numbers.size()), digits[at]});
    return digits[at] == '.' ? with_point : with_comma;
  }
  point_ = with_point && with_comma ? digits[at] : with_point ? '.' : ',';
  proof_ = {std::string(digits), line};
  return point_ == '.' ? with_point : with_comma;
}

/// Values compare only if all are in one unit. Zero is the same in any.
void ColumnReader::check_sign(const Decorated& decorated, bool zero, std::string_view cell,
                              Line line) {
  if (!decorated.sign.empty()) input_.notes.pass(Reason::sign, cell, line);
  if (decorated.sign == sign_ || zero) return;
  if (!sign_.empty() ||
      std::ranges::any_of(column_.numbers.mantissas(), [](auto m) { return m != 0; })) {
    throw InputError(input_.name, line,
                     fmt::format("{} is not in the unit of the values above it, which have {}",
                                 shown(cell), sign_.empty() ? "no sign" : shown(sign_)));
  }
  sign_ = decorated.sign;
  plain_ = false;
}

/// Whether most of the first cells are values of the column's type.
bool ColumnReader::mostly_fits() const {
  const Layout& layout = input_.layout;
  const auto number = static_cast<std::size_t>(&column_ - input_.columns.data());
  const std::size_t place = number < layout.wanted.size() ? layout.wanted[number] : SIZE_MAX;
  const Kind usual = place < layout.kinds.size() ? layout.kinds[place] : layout.list.kind;
  const Kind own = column_.type == Type::number ? Kind::number
                   : column_.type == Type::date ? Kind::date
                                                : Kind::duration;
  return usual != Kind::word &&
         (column_.size() > column_.gaps.size() ||
          (date_format_.empty() && (usual == own || usual == Kind::missing)));
}

void ColumnReader::reject(std::string_view cell, Line line) const {
  const bool is_number = column_.type == Type::number;
  const bool is_date = column_.type == Type::date;
  const std::string cause = fmt::format("{} is not a {}", shown(cell),
                                        is_number ? "number"
                                        : is_date ? "date"
                                                  : "duration");
  const auto refuse = [&](const std::string& more) {
    throw LayoutError(input_.name, line, cause + more);
  };
  if (!date_format_.empty()) refuse(fmt::format(" in the format {}", shown(date_format_)));
  if (is_date && has_ambiguous_zone(cell))
    refuse(fmt::format(": several zones have that name; write it in {} to pass over it",
                       option("date_format")));
  if (const Kind kind = kind_of(cell);
      is_number && (kind == Kind::date || kind == Kind::duration)) {
    const char* type = kind == Kind::date ? "date" : "duration";
    refuse(fmt::format("; for {}s use {}", type, option("type", "{}", type)));
  }
  if (const std::size_t e = cell.find_last_of("eE"); is_number && e != std::string_view::npos &&
                                                     guess_number(cell.substr(0, e), 0) &&
                                                     guess_number(cell.substr(e + 1), 0))
    refuse(": an exponent must be whole and within 9999");

  const std::string skips =
      fmt::format("{} or {} passes over it", option("missing"), option("skip_invalid"));
  if (mostly_fits()) {
    throw SkippableError(input_.name, line, cause,
                         is_date
                             ? fmt::format("{} may read it, and {}", option("date_format"), skips)
                             : fmt::format("{}, {}", option("lines"), skips));
  }
  // Numbers with units would be in the wrong order as text, so that is not advised for them.
  const std::string advice =
      is_date      ? fmt::format("; say how it is spelled with {}", option("date_format"))
      : !is_number ? fmt::format("; if it marks a missing value, use {}", option("missing"))
      : !starts_with_any(cell, "0123456789+-.")
          ? fmt::format("; for words use {}, and for a mark of a missing value {}",
                        option("type", "text"), option("missing"))
          : fmt::format(
                "; a unit must be taken out of the cells, and a date in this spelling needs {} and "
                "{}",
                option("type", "date"), option("date_format"));
  throw LayoutError(input_.name, line, cause + advice);
}

bool ColumnReader::has_whole_number() const {
  const Numbers& numbers = column_.numbers;
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    if (numbers.exponent(i) == 0 && numbers.mantissas()[i] != 0) return true;
  }
  return false;
}

void ColumnReader::doubt_mark(char mark) const {
  input_.notes.doubt(fmt::format(
      "took the '{}' in {} on line {} to mark decimals; if it marks thousands, use {}", mark,
      shown(doubt_.text), doubt_.line, option("decimal", "{}", other_mark(mark))));
}

void ColumnReader::settle_marks() {
  if (doubtful_.empty()) return;
  char point = point_ != 0 ? point_ : input_.layout.decimal;
  if (point == 0) {
    const char mark = doubtful_[0].mark;
    const char delimiter = input_.layout.dialect.delimiter;
    const bool one_mark = std::ranges::all_of(doubtful_, [&](auto d) { return d.mark == mark; });
    // Semicolons go with decimal commas, so there a point may well mark thousands.
    const bool usual =
        mark == '.' ? delimiter != ';' : delimiter == ',' || sign_ == "$" || sign_ == "£";
    if (!one_mark || (!usual && has_whole_number())) {
      throw LayoutError(input_.name, doubt_.line,
                        fmt::format("in {} the '{}' may mark decimals or thousands; say which with "
                                    "{} (decimals) or {} (thousands)",
                                    shown(doubt_.text), mark, option("decimal", "{}", mark),
                                    option("decimal", "{}", other_mark(mark))));
    }
    // With every value spelled alike, either reading gives the same order.
    point = usual ? '.' : mark;
    if (!usual || mark == ',') {
      input_.notes.doubt(fmt::format("took the '{}' in {} to mark {}; {} changes that", mark,
                                     shown(doubt_.text), point == mark ? "decimals" : "thousands",
                                     option("decimal")));
    } else if (has_whole_number()) {
      doubt_mark('.');
    }
  } else if (point_ == 0 && doubtful_[0].mark == point && has_whole_number()) {
    doubt_mark(point);  // Another column has decimals, but this one may still count whole things.
  }
  for (const auto [index, mark] : doubtful_) {
    if (mark != point) column_.numbers.make_whole(index);
  }
  doubtful_.clear();
  column_.decimal = point;
}

bool ColumnReader::add_date(std::string_view cell, Line line) {
  const DateReadings readings =
      date_format_.empty() ? parse_date(cell) : parse_date(cell, date_format_);
  if (!readings.any()) return false;
  short_years_ = short_years_ || readings.short_year;
  no_years_ = no_years_ || readings.no_year;
  if (readings.is_certain) {
    column_.numbers.push(readings.seconds[0].value_or(Decimal{}));
    return true;
  }
  open_dates_.push(cell);
  open_places_.push_back(static_cast<std::uint32_t>(column_.numbers.size()));
  column_.numbers.push(0);
  for (std::size_t order = 0; order < possible_orders_.size(); ++order) {
    if (readings.seconds[order] || !std::exchange(possible_orders_[order], false)) continue;
    if (std::ranges::count(possible_orders_, true) > 0) {
      proof_ = {std::string(cell), line};
    } else if (proof_.line == 0) {
      throw InputError(
          input_.name, line,
          shown(cell) + fmt::format(" is not a date in the order of {}", option("date_order")));
    } else {
      throw InputError(input_.name, line,
                       fmt::format("{} does not have its day and month where {} on line {} has",
                                   shown(cell), shown(proof_.text), proof_.line));
    }
  }
  return true;
}

void ColumnReader::settle_dates() {
  const auto first = static_cast<std::size_t>(std::ranges::find(possible_orders_, true) -
                                              possible_orders_.begin());
  for (std::size_t t = 0; t < open_dates_.size(); ++t) {
    const DateReadings readings = parse_date(open_dates_[t]);
    // Two-digit years seldom come first, so that reading is taken only when no other is left.
    if (first == 0 && possible_orders_[1] && readings.seconds[0] != readings.seconds[1]) {
      throw InputError(
          input_.name, lines_[open_places_[t]],
          fmt::format(
              "in {} the day or the month may come first, and no other date tells; use {} or {}",
              shown(open_dates_[t]), option("date_order", "dmy"), option("date_order", "mdy")));
    }
    column_.numbers.set(open_places_[t], readings.seconds[first].value_or(Decimal{}));
  }
  column_.date_order = date_orders[first];
  open_dates_.clear();
  open_places_.clear();
  if (std::exchange(no_years_, false))
    input_.notes.doubt("the dates have no year, so took them all to lie in one");
  if (std::exchange(short_years_, false)) {
    input_.notes.doubt(fmt::format(
        "took two-digit years as 1969 to 2068{}",
        first < 2 && possible_orders_[2]
            ? fmt::format(", written last; {} changes that", option("date_order", "ymd"))
            : ""));
  }
}

bool ColumnReader::commit() {
  if (point_ == 0 && !doubtful_.empty() && doubtful_[0].mark == '.' &&
      input_.layout.dialect.delimiter != ';' && input_.layout.decimal != ',') {
    point_ = '.';
    proof_ = doubt_;
    if (has_whole_number()) doubt_mark('.');
  }
  return column_.type != Type::date && (point_ != 0 || doubtful_.empty());
}

void ColumnReader::settle() {
  if (column_.type == Type::date) settle_dates();
  if (column_.type != Type::number) return;
  if (point_ != 0) column_.decimal = point_;
  settle_marks();
  if (!options_.list) point_out_sentinels(column_.numbers, lines_, input_.notes);
  if (options_.round) column_.numbers = column_.numbers.rounded_to(*options_.round);
}

}  // namespace lcis::io
