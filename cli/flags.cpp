#include "flags.hpp"

#include <fmt/ranges.h>

#include <charconv>

#include "hints.hpp"
#include "io/text/strings.hpp"
#include "io/values/number.hpp"

namespace lcis::cli {
namespace {

using app::Format;
using app::ItemColumns;
using app::Metric;

/// One flag's value, if it was given.
struct Value {
  std::string_view flag;
  const std::string* text;

  explicit operator bool() const { return text != nullptr; }
  [[nodiscard]] std::string string() const { return text != nullptr ? *text : ""; }

  [[noreturn]] void reject(std::string_view expected) const {
    throw UsageError(fmt::format("{} takes {}, not {}", flag, expected, io::shown(*text)));
  }

  /// The first choice is the default.
  template <class T>
  T choice(std::initializer_list<std::pair<std::string_view, T>> choices) const {
    std::vector<std::string_view> names;
    for (const auto& [name, meaning] : choices) {
      if (text == nullptr || name == *text) return meaning;
      names.push_back(name);
    }
    reject(fmt::format("'{}'", fmt::join(names, "' or '")));
  }

  [[nodiscard]] std::uint64_t whole(std::uint64_t least, std::string_view expected) const {
    std::uint64_t number = 0;
    const char* end = text->data() + text->size();
    const auto result = std::from_chars(text->data(), end, number);
    if (result.ec != std::errc{} || result.ptr != end || number < least) reject(expected);
    return number;
  }

  [[nodiscard]] io::Decimal positive(std::string_view digits, std::string_view expected) const {
    const auto number =
        io::parse_number(digits, digits.find(',') == std::string_view::npos ? '.' : ',');
    if (!number || number->negative || number->digits.empty()) reject(expected);
    return *number;
  }

  [[nodiscard]] std::size_t size() const {
    const auto bytes = io::parse_size(*text);
    if (!bytes) reject("a size such as 500M or 2G");
    return *bytes;
  }
};

constexpr std::array<std::pair<std::string_view, std::size_t ItemColumns::*>, 5> item_columns{
    {{"--sort-by", &ItemColumns::position},
     {"--group-by", &ItemColumns::group},
     {"--within", &ItemColumns::within},
     {"--lists-by", &ItemColumns::lists_by},
     {"--weight", &ItemColumns::weight}}};

class Interpreter {
 public:
  Interpreter(Command command, const Flags& flags) : command_(command), flags_(flags) {}

  Arguments run() && {
    take_sources();
    take_search();
    command_ == Command::clean     ? take_cleaning()
    : command_ == Command::synteny ? take_synteny()
                                   : take_items();
    take_output();
    arguments_.job = job();
    for (std::size_t input = 0; input < request_.sources.size(); ++input) {
      request_.reading.push_back(reading_of(input));
    }
    return std::move(arguments_);
  }

 private:
  [[nodiscard]] std::span<const std::string> all(std::string_view flag) const {
    const auto found = flags_.values.find(flag);
    return found == flags_.values.end() ? std::span<const std::string>() : found->second;
  }
  [[nodiscard]] bool has(std::string_view flag) const { return !all(flag).empty(); }

  /// A flag that holds for the whole run.
  [[nodiscard]] Value once(std::string_view flag) const {
    const auto given = all(flag);
    if (std::ranges::adjacent_find(given, std::not_equal_to{}) != given.end()) {
      throw UsageError(fmt::format("{} holds for the whole run, so it takes one value", flag));
    }
    return {flag, given.empty() ? nullptr : given.data()};
  }

  /// A flag that is given once for all inputs, or once for each. An empty value passes over one.
  [[nodiscard]] Value each(std::string_view flag, std::size_t input) const {
    const auto given = all(flag);
    if (given.size() > 1 && given.size() != request_.sources.size()) {
      throw UsageError(
          fmt::format("{} is given {} times for {}; give it once, or once for each input", flag,
                      given.size(), io::counted(request_.sources.size(), "input")));
    }
    const std::string* text = given.empty() ? nullptr : &given[given.size() == 1 ? 0 : input];
    return {flag, text != nullptr && !text->empty() ? text : nullptr};
  }

  [[nodiscard]] bool lists_all() const { return has("--all") || has("--limit"); }

  [[nodiscard]] app::Job job() const {
    switch (command_) {
      case Command::table:
        return app::fill_table;
      case Command::order:
        return app::find_order;
      case Command::blocks:
        return app::find_blocks;
      case Command::moves:
        return app::find_moves;
      case Command::clean:
        return app::clean_column;
      case Command::synteny:
        return app::find_synteny;
      case Command::inspect:
        return app::inspect;
      case Command::judge:
        return app::judge;
      case Command::verify:
        return app::verify;
      case Command::pairwise:
        return app::compare_pairs;
      default:
        return has("--count") ? app::count_answers
               : lists_all()  ? app::list_answers
                              : app::find_subsequence;
    }
  }

  void take_sources() {
    auto inputs = flags_.inputs;
    std::vector<std::string> paths;
    for (const auto& [text, typed] : inputs) {
      if (!typed) paths.push_back(text);
    }
    reject_stray_words(paths);
    for (const std::string& path : all("--against")) inputs.push_back({path, false});
    request_.against = all("--against").size();
    if (inputs.empty() && command_ == Command::judge) inputs.push_back({"-", false});
    // One table holds a list for each column of positions.
    if (takes_items(command_) && inputs.size() == 1 && all("--sort-by").size() > 1)
      inputs.resize(all("--sort-by").size(), Flags::Input(inputs[0]));
    for (const auto& [text, typed] : inputs) {
      request_.sources.push_back(
          typed ? io::Source{fmt::format("-s (input {})", request_.sources.size() + 1), "",
                             std::make_shared<const std::string>(text), true}
                : source_at(text));
    }
    const std::size_t count = inputs.size() - request_.against;
    const auto require = [](bool holds, const char* message) {
      if (!holds) throw UsageError(message);
    };
    require(command_ != Command::synteny || (count > 0 && has("--hits")),
            "synteny takes one or more genomes, and after them --hits FILE");
    require(count > 0, "no input: give files, - for standard input, or -s '3 5 1 2'");
    require(command_ != Command::table || count == 2, "table takes exactly two inputs");
    require(command_ != Command::clean || count == 1, "clean takes one input");
    require(command_ != Command::judge || count == 1, "judge takes one input");
    require(!takes_items(command_) || count >= 2 || has("--lists-by"),
            "two or more lists are needed: give more inputs, --lists-by, or a --sort-by for each");
    require(command_ != Command::verify || has("--answer"), "verify needs --answer FILE");
    require(count <= 2 || !(has("--count") || lists_all()),
            "--count and --all take one or two inputs");
  }

  void take_search() {
    Options& options = request_.options;
    options.weak = has("--weak");
    options.decreasing = has("--decreasing");
    options.algorithm = once("--algorithm")
                            .choice<Algorithm>({{"auto", Algorithm::automatic},
                                                {"paper", Algorithm::paper},
                                                {"dense", Algorithm::dense},
                                                {"sparse", Algorithm::sparse},
                                                {"threshold", Algorithm::threshold}});
    if (const Value threads = once("--threads")) {
      options.threads = static_cast<unsigned>(
          std::min<std::uint64_t>(threads.whole(1, "a whole number from 1"), 4096));
    }
    if (const Value least = once("--min-length"))
      options.min_length = least.whole(0, "a whole number");
    if (const Value limit = once("--memory-limit")) options.memory_limit = limit.size();
    if (const Value timeout = once("--timeout")) {
      arguments_.timeout =
          timeout.positive(*timeout.text, "a positive number of seconds").approximately();
    }
    request_.layout =
        once("--layout")
            .choice<io::ContestLayout>({{"two-counts", io::ContestLayout::two_counts},
                                        {"one-count", io::ContestLayout::one_count},
                                        {"counts-first", io::ContestLayout::counts_first}});
    request_.cases = has("--cases");
    request_.answer = source_at(once("--answer").string());
    request_.metric = once("--metric")
                          .choice<Metric>({{"length", Metric::length},
                                           {"similarity", Metric::similarity},
                                           {"distance", Metric::distance}});
    request_.rows = has("--rows");
    if (request_.rows && has("--column"))
      throw UsageError("--rows and --column do not go together");
  }

  void take_items() {
    OrderOptions& order = request_.order;
    BlockOptions& blocks = request_.blocks;
    order.allow_reverse = has("--allow-reverse");
    order.circular = blocks.circular = has("--circular");
    const Value repeats = once("--repeats");
    order.repeats = blocks.repeats =
        command_ == Command::moves
            ? repeats.choice<Repeats>({{"error", Repeats::error}, {"all", Repeats::all}})
            : repeats.choice<Repeats>({{"error", Repeats::error},
                                       {"drop", Repeats::drop},
                                       {"any", Repeats::any},
                                       {"each", Repeats::each},
                                       {"all", Repeats::all}});
    if (order.repeats == Repeats::all &&
        (command_ == Command::blocks || request_.sources.size() > 2 || has("--group-by") ||
         has("--match") || order.circular)) {
      throw UsageError(
          "--repeats all is for the order or the moves of two lists, without --group-by, --match "
          "or --circular");
    }
    if (const Value size = once("--min-size"))
      order.min_size = blocks.min_size = size.whole(1, "a whole number from 1");
    if (const Value gap = once("--max-gap")) blocks.max_gap = gap.whole(0, "a whole number");
    if (const Value match = once("--match"); match && !match.text->empty())
      request_.match = source_at(*match.text);
    for (const std::string& text : all("--sort-order"))
      request_.sort_orders.push_back(Value{"--sort-order", &text}.choice<SortOrder>(
          {{"asc", SortOrder::asc}, {"desc", SortOrder::desc}}));
    std::size_t columns = 0;
    for (const auto& [flag, column] : item_columns) {
      if (!has(flag)) continue;
      if (!has("--id"))
        throw UsageError(fmt::format("{} needs --id to name the items' column", flag));
      request_.columns.*column = ++columns;
    }
  }

  void take_cleaning() {
    app::CleanRequest& clean = request_.clean;
    for (const auto& [flag, bound] :
         {std::pair("--tolerance", &clean.tolerance), std::pair("--min-rate", &clean.min_rate),
          std::pair("--max-rate", &clean.max_rate)}) {
      if (const Value value = once(flag)) *bound = *value.text;
    }
    if (const Value cost = once("--restart"))
      clean.restart =
          *cost.text == "0" ? io::Decimal{} : cost.positive(*cost.text, "a number from 0");
    clean.strict = has("--strict");
    clean.show = once("--show").choice<app::Show>(
        {{"kept", app::Show::kept}, {"dropped", app::Show::dropped}, {"all", app::Show::all}});
    if (has("--show") && (once("--format").string() == "json" || has("--length")))
      throw UsageError(
          "--show chooses rows to print, so it goes with neither --format json nor --length");
    std::size_t columns = 0;
    if (has("--sort-by")) clean.position = ++columns;
    if (has("--weight")) clean.weight = ++columns;
    while (clean.within.size() < all("--within").size()) clean.within.push_back(++columns);
    if (columns > 0 && once("--column").string().empty())
      throw UsageError("--sort-by, --within and --weight need --column to name the values");
    if (all("--type").size() > (has("--sort-by") ? 2U : 1U))
      throw UsageError("--type is given once for the values, and may be given again for --sort-by");
  }

  void take_synteny() {
    core::SyntenyRules& rules = request_.synteny;
    for (const std::string& path : all("--hits")) request_.hits.push_back(source_at(path));
    if (const Value most = once("--evalue"))
      request_.evalue =
          *most.text == "0" ? io::Decimal{} : most.positive(*most.text, "a number from 0");
    if (const Value most = once("--expect"))
      rules.expect = std::clamp(most.positive(*most.text, "a positive number").nearest_double(),
                                1e-300, 1e300);
    if (const Value gap = once("--max-gap"))
      rules.max_gap = static_cast<core::Index>(
          std::min<std::uint64_t>(gap.whole(0, "a whole number"), 100'000'000));
    if (const Value size = once("--min-size"))
      rules.min_size = size.whole(1, "a whole number from 1");
    rules.self = has("--self");
    rules.common = has("--common");
  }

  [[nodiscard]] Format format() const {
    const Value given = once("--format");
    const std::pair<std::string_view, Format> text{"text", Format::text};
    const std::pair<std::string_view, Format> json{"json", Format::json};
    const std::pair<std::string_view, Format> csv{"csv", Format::csv};
    const std::pair<std::string_view, Format> paf{"paf", Format::paf};
    switch (command_) {
      case Command::inspect:
      case Command::clean:
        return given.choice({text, json});
      case Command::blocks:
        return given.choice({text, json, csv, paf});
      case Command::synteny:
        return given.choice({text,
                             json,
                             csv,
                             {"collinearity", Format::collinearity},
                             {"anchors", Format::anchors},
                             paf});
      default:
        return given.choice({text, json, csv});
    }
  }

  void take_output() {
    request_.format = format();
    request_.length_only = has("--length");
    request_.wants_stats = has("--stats");
    if (const Value limit = once("--limit")) request_.limit = limit.whole(0, "a whole number");
    if (const Value plot = once("--plot")) {
      const std::string name = io::fold(*plot.text);
      if (name.empty() || name.ends_with(".png") || name.ends_with(".pdf") ||
          name.ends_with(".jpg")) {
        plot.reject("the name of an SVG file");
      }
      arguments_.plot = *plot.text;
      request_.wants_picture = true;
    }
    if (has("--x") && (!has("--plot") || !has("--column")))
      throw UsageError("--x goes with --plot and --column");
    if (has("--count") + lists_all() + (request_.length_only || has("--plot")) > 1) {
      throw UsageError(
          "--count and --all (or --limit) go with neither each other, --length nor --plot");
    }
  }

  static io::Filter filter_of(const Value& where) {
    const std::size_t equals = where.text->find('=');
    if (equals == std::string::npos || equals == 0) where.reject("COLUMN=VALUE");
    return {where.text->substr(0, equals), where.text->substr(equals + 1)};
  }

  static char mark_of(const Value& mark, char none) {
    const std::string& text = *mark.text;
    if (text == "none") return none;
    if (text.size() != 1 || text == "\n" || static_cast<unsigned char>(text[0]) > 127)
      mark.reject(none == io::no_quote ? "one character or 'none'"
                                       : "one character, 'tab', 'space' or 'none'");
    return text[0];
  }

  static char delimiter_of(const Value& delimiter) {
    if (*delimiter.text == "tab" || *delimiter.text == "\\t") return '\t';
    if (*delimiter.text == "\"") delimiter.reject("a character other than the quote");
    return *delimiter.text == "space" ? ' ' : mark_of(delimiter, io::no_delimiter);
  }

  static void take_lines(const Value& lines, io::ReadOptions& reading) {
    const std::string_view text = *lines.text;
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

  /// Without --type, only the commands that compare values of several inputs insist on numbers.
  [[nodiscard]] io::Wanted typed(const Value& column, const Value& type) const {
    const bool guesses = !type && (takes_items(command_) || command_ == Command::clean);
    if (!type && !guesses && has("--date-format")) return {column.string(), io::Type::date};
    return {column.string(),
            type.choice<io::Type>({{"number", io::Type::number},
                                   {"text", io::Type::text},
                                   {"date", io::Type::date},
                                   {"duration", io::Type::duration}}),
            guesses};
  }

  [[nodiscard]] std::vector<io::Wanted> wanted_of(std::size_t input) const {
    if (command_ == Command::clean) {
      const auto type = [types = all("--type")](std::size_t t) {
        return Value{"--type", t < types.size() && !types[t].empty() ? &types[t] : nullptr};
      };
      std::vector wanted{typed(once("--column"), type(0))};
      if (has("--sort-by")) wanted.push_back(typed(once("--sort-by"), type(1)));
      if (has("--weight")) wanted.push_back({once("--weight").string()});
      for (const std::string& column : all("--within")) wanted.push_back({column, io::Type::name});
      return wanted;
    }
    if (!takes_items(command_)) {
      std::vector wanted{typed(each("--column", input), once("--type"))};
      if (const Value x = each("--x", input)) wanted.push_back({*x.text, io::Type::name});
      return wanted;
    }
    const io::Wanted positions = typed(each("--sort-by", input), each("--type", input));
    std::vector<io::Wanted> wanted{{each("--id", input).string(), io::Type::name}};
    for (const auto& [flag, column] : item_columns) {
      if (!has(flag) || (flag == "--weight" && input > 0)) continue;
      wanted.push_back(flag == "--sort-by" ? positions
                       : flag == "--weight"
                           ? io::Wanted{once(flag).string()}
                           : io::Wanted{each(flag, input).string(), io::Type::name});
    }
    return wanted;
  }

  [[nodiscard]] io::ReadOptions reading_of(std::size_t input) const {
    io::ReadOptions reading;
    reading.wanted = wanted_of(input);
    const io::Type type =
        !takes_items(command_) ? reading.wanted[0].type : typed({}, each("--type", input)).type;
    if (takes_items(command_)) reading.column_option = "id";
    reading.ranks = takes_items(command_) && has("--sort-by") && type == io::Type::number;
    reading.ignore_case = has("--ignore-case");
    if (const Value format = each("--date-format", input)) {
      reading.date_format = *format.text;
      if (const auto unknown = io::unknown_directive(*format.text); !unknown.empty())
        throw UsageError(fmt::format("--date-format does not know {}", io::shown(unknown)));
    }
    // Conditions are dealt out evenly, in order. All that an input gets hold.
    const auto conditions = all("--where");
    if (const std::size_t count = request_.sources.size(); conditions.size() % count == 0) {
      for (const std::string& text :
           conditions.subspan(input * conditions.size() / count, conditions.size() / count)) {
        if (!text.empty() || count == 1) reading.where.push_back(filter_of({"--where", &text}));
      }
    } else if (const Value where = each("--where", input)) {
      reading.where = {filter_of(where)};
    }
    if (const Value decimal = each("--decimal", input))
      reading.decimal = decimal.choice<char>({{".", '.'}, {",", ','}});
    if (const Value delimiter = each("--delimiter", input))
      reading.delimiter = delimiter_of(delimiter);
    if (const Value header = each("--header", input)) {
      reading.header = *header.text == "none" ? 0 : header.whole(1, "a line number or 'none'");
    }
    if (const Value order = each("--date-order", input)) {
      reading.date_order = order.choice<io::DateOrder>({{"dmy", io::DateOrder::day_first},
                                                        {"mdy", io::DateOrder::month_first},
                                                        {"ymd", io::DateOrder::year_first}});
    }
    if (const Value step = each("--round", input)) {
      if (type != io::Type::number) throw UsageError("--round is only for numbers");
      reading.round = step.positive(*step.text, "a positive number");
    }
    if (const Value quote = each("--quote", input)) reading.quote = mark_of(quote, io::no_quote);
    if (const Value comment = each("--comment", input))
      reading.comment = comment.choice<std::string_view>({{"#", "#"},
                                                          {"%", "%"},
                                                          {"#%", "#%"},
                                                          {"!", "!"},
                                                          {"*", "*"},
                                                          {";", ";"},
                                                          {"/", "/"},
                                                          {"none", ""}});
    if (const Value lines = each("--lines", input)) take_lines(lines, reading);
    if (reading.last && reading.header.value_or(0) > *reading.last)
      throw UsageError("--header names a line below those of --lines");
    reading.row = each("--row", input).string();
    if (!reading.row.empty() && (!reading.wanted[0].column.empty() || request_.rows))
      throw UsageError("--row goes with neither --column nor --rows");
    reading.missing.assign(all("--missing").begin(), all("--missing").end());
    reading.skip_invalid = has("--skip-invalid");
    reading.survey = command_ == Command::inspect;
    reading.encoding = each("--encoding", input).string();
    reading.list = has("--list") || request_.rows || command_ == Command::judge;
    reading.split_words = request_.rows;
    return reading;
  }

  Command command_;
  const Flags& flags_;
  Arguments arguments_;
  app::Request& request_ = arguments_.request;
};

}  // namespace

Arguments interpret(Command command, const Flags& flags) {
  return Interpreter(command, flags).run();
}

io::Source source_at(const std::string& path) {
  return {path == "-" ? "standard input" : io::printable(path), path};
}

}  // namespace lcis::cli
