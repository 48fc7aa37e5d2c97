// The flags that say how an input is read.
#include "command/interpret.hpp"

namespace lcis::command {
namespace {

io::Filter filter_of(const Value& where) {
  const std::size_t equals = where.text().find('=');
  if (equals == std::string::npos || equals == 0) where.reject("COLUMN=VALUE");
  return {where.text().substr(0, equals), where.text().substr(equals + 1)};
}

char mark_of(const Value& mark, char none) {
  const std::string text = mark.text();
  if (text == "none") return none;
  if (text.size() != 1 || text == "\n" || static_cast<unsigned char>(text[0]) > 127)
    mark.reject(none == io::no_quote ? "one character or 'none'"
                                     : "one character, 'tab', 'space' or 'none'");
  return text[0];
}

char delimiter_of(const Value& delimiter) {
  if (delimiter.text() == "tab" || delimiter.text() == "\\t") return '\t';
  if (delimiter.text() == "\"") delimiter.reject("a character other than the quote");
  return delimiter.text() == "space" ? ' ' : mark_of(delimiter, io::no_delimiter);
}

void take_lines(const Value& lines, io::ReadOptions& reading) {
  const std::string text = lines.text();
  const std::size_t colon = text.find(':');
  const auto line_of = [&](std::string_view part) -> std::optional<io::Line> {
    if (part.empty()) return std::nullopt;
    const std::size_t line = io::whole_number(part).value_or(0);
    if (line == 0 || line == SIZE_MAX) lines.reject("FIRST:LAST, counted from 1");
    return line;
  };
  if (colon == std::string_view::npos) lines.reject("FIRST:LAST, such as 2:100, 2: or :100");
  reading.first = line_of(text.substr(0, colon));
  reading.last = line_of(text.substr(colon + 1));
  if (reading.last && *reading.last < reading.first.value_or(1))
    lines.reject("a first line and then a later one");
}

io::Line line_of(const Value& header) {
  const io::Line line = io::whole_number(header.text()).value_or(0);
  if (line == 0) header.reject("a line number or 'none'");
  return line;
}

class ReadingFlags : Flags {
 public:
  explicit ReadingFlags(const Flags& flags) : Flags(flags) {}

  [[nodiscard]] io::ReadOptions reading_of(std::size_t input) const {
    io::ReadOptions reading = cell_options(*this, input);
    reading.wanted = wanted_of(input);
    const io::Type type =
        !takes_items(command) ? reading.wanted[0].type : typed({}, each("type", input)).type;
    if (takes_items(command)) reading.column_option = "id";
    reading.ranks = takes_items(command) && has("sort_by") && type == io::Type::number;
    reading.ignore_case = has("ignore_case");
    // Conditions are dealt out evenly, in order. All that an input gets hold.
    const auto conditions = all("where");
    if (const std::size_t count = inputs.size(); conditions.size() % count == 0) {
      for (const std::string& text :
           conditions.subspan(input * conditions.size() / count, conditions.size() / count)) {
        if (!text.empty() || count == 1) reading.where.push_back(filter_of(value("where", &text)));
      }
    } else if (const Value where = each("where", input)) {
      reading.where = {filter_of(where)};
    }
    if (const Value delimiter = each("delimiter", input))
      reading.delimiter = delimiter_of(delimiter);
    if (const Value header = each("header", input)) {
      reading.header = header.text() == "none" ? 0 : line_of(header);
    }
    if (const Value step = each("round", input)) {
      if (type != io::Type::number) throw UsageError("--round is only for numbers");
      reading.round = step.positive();
    }
    if (const Value quote = each("quote", input)) reading.quote = mark_of(quote, io::no_quote);
    if (const Choice* mark = each("comment", input).chosen())
      reading.comment = mark->name == "none" ? "" : mark->name;
    if (const Value lines = each("lines", input)) take_lines(lines, reading);
    if (reading.last && reading.header.value_or(0) > *reading.last)
      throw UsageError("--header names a line below those of --lines");
    reading.row = each("row", input).text();
    if (!reading.row.empty() && (!reading.wanted[0].column.empty() || has("rows")))
      throw UsageError("--row goes with neither --column nor --rows");
    reading.skip_invalid = has("skip_invalid");
    reading.survey = command == Command::inspect;
    reading.encoding = each("encoding", input).text();
    reading.list = has("list") || has("rows") || command == Command::judge;
    reading.split_words = has("rows");
    return reading;
  }

 private:
  /// Without --type, only the commands that compare values of several inputs insist on numbers.
  [[nodiscard]] io::Wanted typed(const Value& column, const Value& type) const {
    const bool guesses = !type && (takes_items(command) || takes_readings(command));
    if (!type && !guesses && has("date_format")) return {column.text(), io::Type::date};
    return {column.text(), type.choice<io::Type>(), guesses};
  }

  [[nodiscard]] std::vector<io::Wanted> wanted_of(std::size_t input) const {
    if (takes_readings(command)) {
      const auto type = [this, types = all("type")](std::size_t t) {
        return value("type", t < types.size() && !types[t].empty() ? &types[t] : nullptr);
      };
      const auto named = all("column");
      std::vector wanted{typed(value("column", named.data()), type(0))};
      if (!once("sort_by").text().empty()) wanted.push_back(typed(once("sort_by"), type(1)));
      if (has("weight")) wanted.push_back({once("weight").text()});
      for (const std::string& column : all("within")) {
        if (!column.empty()) wanted.push_back({column, io::Type::name});
      }
      for (std::size_t c = 1; c < named.size(); ++c) {
        if (std::ranges::count(named.first(c), named[c]) == 0)
          wanted.push_back(typed(value("column", &named[c]), type(0)));
      }
      return wanted;
    }
    if (!takes_items(command)) {
      std::vector wanted{typed(each("column", input), once("type"))};
      if (const Value x = each("x", input)) wanted.push_back({x.text(), io::Type::name});
      return wanted;
    }
    const io::Wanted positions = typed(each("sort_by", input), each("type", input));
    std::vector<io::Wanted> wanted{{each("id", input).text(), io::Type::name}};
    for (const auto& [name, column] : item_columns) {
      if (!has(name) || (name == "weight" && input > 0)) continue;
      wanted.push_back(name == "sort_by"  ? positions
                       : name == "weight" ? io::Wanted{once(name).text()}
                                          : io::Wanted{each(name, input).text(), io::Type::name});
    }
    return wanted;
  }
};

}  // namespace

io::ReadOptions cell_options(const Flags& flags, std::size_t input) {
  io::ReadOptions reading;
  reading.date_format = flags.each("date_format", input).text();
  if (const auto unknown = io::unknown_directive(reading.date_format); !unknown.empty()) {
    throw UsageError(io::phrase("{} does not know {}; it takes %{}, or %s alone",
                                io::option("date_format"), io::shown(unknown),
                                fmt::format("{}", fmt::join(io::date_directives, " %"))));
  }
  reading.decimal = flags.each("decimal", input).choice<char>();
  reading.date_order = flags.each("date_order", input).choice<io::DateOrder>();
  reading.missing.assign(flags.all("missing").begin(), flags.all("missing").end());
  return reading;
}

std::vector<io::ReadOptions> reading_of_each(const Flags& flags) {
  const ReadingFlags given(flags);
  std::vector<io::ReadOptions> all;
  all.reserve(flags.inputs.size());
  for (std::size_t input = 0; input < flags.inputs.size(); ++input)
    all.push_back(given.reading_of(input));
  return all;
}

}  // namespace lcis::command
