#include "io/read/column.hpp"

#include <algorithm>

#include "base/optimizations.hpp"
#include "base/search.hpp"
#include "io/text/strings.hpp"
#include "io/values/number.hpp"
#include "io/values/sentinels.hpp"

namespace lcis::io {
namespace {

char other_mark(char point) { return point == '.' ? ',' : '.'; }

constexpr std::array date_orders{DateOrder::day_first, DateOrder::month_first,
                                 DateOrder::year_first};

/// For integers, their extremes tell this quickly.
bool may_have_sentinel(const Numbers& numbers) {
  if (numbers.size() == 0 || !numbers.all_integers()) return true;
  return std::ranges::any_of(core::extremes_of(numbers.mantissas()),
                             [](std::int64_t end) { return is_sentinel(Decimal::of(end, 0)); });
}

}  // namespace

ColumnReader::ColumnReader(Input& input, const ReadOptions& options, Column& column,
                           const Lines& lines, core::Budget& memory)
    : input_(input),
      options_(options),
      column_(column),
      lines_(lines),
      number_(static_cast<std::size_t>(&column - input.columns.data())),
      plain_(column.type == Type::number && options.missing.empty() &&
             core::is_on(core::Optimization::plain_numbers)),
      point_(options.decimal),
      doubtful_(memory),
      open_dates_(memory),
      open_places_(memory) {
  if (options.wanted[number_].has_date_format) column_.date_format = options.date_format;
  takes_plain_dates_ = column.type == Type::date && column.date_format.empty() &&
                       options.missing.empty() && core::is_on(core::Optimization::plain_dates);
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
  if (const auto seconds =
          takes_plain_dates_ && column_.offsets.empty() ? parse_plain_date(cell) : std::nullopt) {
    column_.numbers.push(*seconds);
    if (keeps_spellings()) column_.texts.push(cell);
    return true;
  }
  if (cell.size() > limit::field_bytes) throw_long_field(input_.name, line);
  if (is_missing(cell)) {
    input_.notes.add(Reason::missing, cell, line);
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
  if (!valid) input_.notes.add(Reason::invalid, cell, line);
  return valid;
}

void ColumnReader::add_gap() {
  column_.gaps.push_back(column_.size());
  if (keeps_spellings()) column_.texts.push("");
  if (!column_.is_text()) column_.numbers.push(0);
}

bool ColumnReader::add_number(std::string_view cell, Line line) {
  if (options_.round && cell.size() > limit::rounded_bytes) {
    throw over_limit(input_.name, line, "a number to be rounded may have at most 1,000 characters");
  }
  const Decorated decorated = strip_decoration(cell);
  auto number = point_ == 0 ? parse_with_open_mark(decorated.digits, line)
                            : parse_number(decorated.digits, point_);
  if (!number && point_ != 0 && parse_number(decorated.digits, other_mark(point_))) {
    throw LayoutError(
        input_.name, line,
        phrase("{} is not a number with {}; see {}", shown(cell),
               proof_.line == 0 ? fmt::format("'{}' as the decimal mark", point_)
                                : fmt::format("the decimal mark of {} {}", shown(proof_.text),
                                              input_.notes.where(proof_.line)),
               option("decimal")));
  }
  if (!number && options_.ranks &&
      number_ == std::min<std::size_t>(1, options_.wanted.size() - 1)) {
    number = has(cell, ":") ? parse_duration(cell) : parse_rank(decorated.digits);
  }
  if (!number) return false;
  check_sign(decorated, number->digits.empty(), cell, line);
  if (!decorated.footnote.empty()) input_.notes.add(Reason::footnote, cell, line);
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
  if (!decorated.sign.empty()) input_.notes.add(Reason::sign, cell, line);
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
  const std::size_t place = number_ < layout.wanted.size() ? layout.wanted[number_] : SIZE_MAX;
  const Kind usual = place < layout.kinds.size() ? layout.kinds[place] : layout.list.kind;
  const Kind expected = column_.type == Type::number ? Kind::number
                        : column_.type == Type::date ? Kind::date
                                                     : Kind::duration;
  return usual != Kind::word &&
         (column_.size() > column_.gaps.size() ||
          (column_.date_format.empty() && (usual == expected || usual == Kind::missing)));
}

void ColumnReader::reject(std::string_view cell, Line line) const {
  const bool is_number = column_.type == Type::number;
  const bool is_date = column_.type == Type::date;
  const std::string cause = fmt::format("{} is not a {}", shown(cell),
                                        is_number ? "number"
                                        : is_date ? "date"
                                                  : "duration");
  const auto refuse = [&](const Phrase& more) {
    throw LayoutError(input_.name, line, cause + more);
  };
  if (!column_.date_format.empty())
    refuse(fmt::format(" in the format {}", shown(column_.date_format)));
  if (is_date && has_ambiguous_zone(cell))
    refuse(
        phrase(": several zones have that name; write it in {} to skip it", option("date_format")));
  if (const Kind kind = kind_of(cell);
      is_number && (kind == Kind::date || kind == Kind::duration)) {
    const char* type = kind == Kind::date ? "date" : "duration";
    refuse(phrase("; for {}s use {}", type, option("type", "{}", type)));
  }
  if (const std::size_t e = cell.find_last_of("eE"); is_number && e != std::string_view::npos &&
                                                     guess_number(cell.substr(0, e), 0) &&
                                                     guess_number(cell.substr(e + 1), 0))
    refuse(": an exponent must be whole and within 9999");

  const Phrase skips = phrase("{} or {} skips it", option("missing"), option("skip_invalid"));
  if (mostly_fits()) {
    throw SkippableError(input_.name, line, cause,
                         is_date ? phrase("{} may read it, and {}", option("date_format"), skips)
                                 : phrase("{}, {}", option("lines"), skips));
  }
  // Numbers with units would be in the wrong order as text, so that is not advised for them.
  const Phrase advice =
      is_date      ? phrase("; say how it is spelled with {}", option("date_format"))
      : !is_number ? phrase("; if it marks a missing value, use {}", option("missing"))
      : !starts_with_any(cell, "0123456789+-.")
          ? phrase("; for words use {}, and for a mark of a missing value {}",
                   option("type", "text"), option("missing"))
          : phrase(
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
  input_.notes.doubt(
      phrase("took the '{}' in {} {} to mark decimals; if it marks thousands, use {}", mark,
             shown(doubt_.text), input_.notes.where(doubt_.line),
             option("decimal", "{}", other_mark(mark))));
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
                        phrase("in {} the '{}' may mark decimals or thousands; say which with "
                               "{} (decimals) or {} (thousands)",
                               shown(doubt_.text), mark, option("decimal", "{}", mark),
                               option("decimal", "{}", other_mark(mark))));
    }
    // With every value spelled alike, either meaning gives the same order.
    point = usual ? '.' : mark;
    if (!usual || mark == ',') {
      input_.notes.doubt(phrase("took the '{}' in {} to mark {}; {} changes that", mark,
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
  const DateMeanings meanings =
      column_.date_format.empty() ? parse_date(cell) : parse_date(cell, column_.date_format);
  if (!meanings.any()) return false;
  short_years_ = short_years_ || meanings.short_year;
  no_years_ = no_years_ || meanings.no_year;
  if (meanings.offset != (column_.offsets.empty() ? 0 : column_.offsets.back().minutes))
    column_.offsets.push_back({column_.size(), meanings.offset});
  if (meanings.is_certain) {
    column_.numbers.push(meanings.seconds[0].value_or(Decimal{}));
    return true;
  }
  open_dates_.push(cell);
  open_places_.push_back(static_cast<std::uint32_t>(column_.numbers.size()));
  column_.numbers.push(0);
  for (std::size_t order = 0; order < possible_orders_.size(); ++order) {
    if (meanings.seconds[order] || !std::exchange(possible_orders_[order], false)) continue;
    if (std::ranges::count(possible_orders_, true) > 0) {
      proof_ = {std::string(cell), line};
    } else if (proof_.line == 0) {
      throw InputError(
          input_.name, line,
          shown(cell) + phrase(" is not a date in the order of {}", option("date_order")));
    } else {
      throw InputError(
          input_.name, line,
          fmt::format("{} does not have its day and month where {} {} has", shown(cell),
                      shown(proof_.text), input_.notes.where(proof_.line)));
    }
  }
  return true;
}

void ColumnReader::settle_dates() {
  const auto first = static_cast<std::size_t>(std::ranges::find(possible_orders_, true) -
                                              possible_orders_.begin());
  for (std::size_t t = 0; t < open_dates_.size(); ++t) {
    if (options_.progress && t % 65536 == 65535) options_.progress(1);
    const DateMeanings meanings = parse_date(open_dates_[t]);
    // Two-digit years seldom come first, so that meaning is taken only when no other is left.
    if (first == 0 && possible_orders_[1] && meanings.seconds[0] != meanings.seconds[1]) {
      throw InputError(
          input_.name, lines_[open_places_[t]],
          phrase("in {} the day or the month may come first, and no other date tells; use {} or {}",
                 shown(open_dates_[t]), option("date_order", "dmy"), option("date_order", "mdy")));
    }
    column_.numbers.set(open_places_[t], meanings.seconds[first].value_or(Decimal{}));
  }
  column_.date_order = date_orders[first];
  open_dates_.clear();
  open_places_.clear();
  if (std::exchange(no_years_, false))
    input_.notes.doubt("the dates have no year, so took them all to lie in one");
  if (std::exchange(short_years_, false)) {
    input_.notes.doubt(
        phrase("took two-digit years as 1969 to 2068{}",
               first < 2 && possible_orders_[2]
                   ? phrase(", written last; {} changes that", option("date_order", "ymd"))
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
  if (!options_.list && may_have_sentinel(column_.numbers))
    doubt_sentinels(
        column_.numbers, [&](std::size_t i) { return lines_[i]; }, input_.notes);
  if (options_.round) column_.numbers = column_.numbers.rounded_to(*options_.round);
}

}  // namespace lcis::io
