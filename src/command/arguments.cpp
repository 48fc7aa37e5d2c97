#include "command/arguments.hpp"

#include <fmt/ranges.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "command/help.hpp"
#include "command/hints.hpp"
#include "command/interpret.hpp"
#include "io/text/strings.hpp"

namespace lcis::command {
namespace {

/// Goes before a word to which CLI11 would give a meaning of its own, as it splits "[a,b]" in two.
/// UTF-8 never holds it.
constexpr char escape_mark = '\xFF';

std::string unescaped(std::string text) {
  for (const char* mark : {"[", "{", "%", "+"}) {
    if (const std::size_t at = text.find(escape_mark + std::string(mark)); at != std::string::npos)
      text.erase(at, 1);
  }
  return text;
}

/// Declares a command's flags, and after parsing hands over their values as they were typed.
class Parser {
 public:
  Parser(const Help& help, std::span<const std::string> words)
      : command_(help.command),
        words_(words),
        app_(std::string(help.summary),
             help.name.empty() ? "lcis" : fmt::format("lcis {}", help.name)) {
    app_.allow_extras();                      // They get a hint.
    app_.allow_windows_style_options(false);  // There too a path may start with a slash.
    app_.footer(std::string(help.footer));
    app_.get_formatter()->column_width(30);
    app_.set_version_flag("--version", fmt::format("lcis {}", version()),
                          "Print the version and exit");
    files_ = app_.add_option("INPUT")->description("A file, or - for standard input");
    files_->expected(0, -1)->allow_extra_args()->type_name("");
    strings_ = add("-s,--sequence", "VALUES", "An input given here, such as '3 5 1 2'");
    if (command_ == Command::synteny) {
      add_synteny();
    } else {
      if (command_ != Command::judge) add_reading();
      add_own();
    }
    add_running();
  }

  /// Returns the text of --help or --version, or nothing.
  std::string parse() {
    std::vector words(words_.rbegin(), words_.rend());
    for (std::string& word : words) {
      if (io::starts_with_any(word, "[{%+")) word.insert(word.begin(), escape_mark);
    }
    try {
      app_.parse(words);
    } catch (const CLI::CallForHelp&) {
      return app_.help();
    } catch (const CLI::CallForVersion& reply) {
      return std::string(reply.what()) + "\n";
    } catch (const CLI::ParseError& error) {
      throw UsageError(io::printable(unescaped(error.what())));
    }
    return {};
  }

  /// The first word that is no flag of this command, without its value.
  [[nodiscard]] std::string unknown_flag() const {
    for (const std::string& word : app_.remaining()) {
      if (word != "--") return unescaped(word.substr(0, word.find('=')));
    }
    return {};
  }

  [[nodiscard]] std::vector<std::string> known_flags() const {
    std::vector<std::string> names;
    for (const CLI::Option* option : app_.get_options()) names.push_back(option->get_name());
    return names;
  }

  [[nodiscard]] Flags flags() const {
    Flags flags;
    for (const CLI::Option* option : app_.get_options()) {
      for (const std::string& value : option->results())
        flags.values[option->get_name()].push_back(unescaped(value));
    }
    std::size_t file = 0;
    std::size_t string = 0;
    for (const CLI::Option* option : app_.parse_order()) {
      if (option == files_)
        flags.inputs.push_back({unescaped(files_->results().at(file++)), false});
      if (option == strings_)
        flags.inputs.push_back({unescaped(strings_->results().at(string++)), true});
    }
    return flags;
  }

 private:
  CLI::Option* add(const char* name, const char* value, const std::string& help) {
    return app_.add_option(name)->description(help)->group(group_)->option_text(value)->take_all();
  }
  void flag(const char* name, const char* help) {
    app_.add_flag(name)->description(help)->group(group_)->disable_flag_override();
  }

  void add_reading() {
    group_ = "Reading";
    if (command_ == Command::clean) {
      add("--column", "COLUMN", "The values, by name or number from 1; A+B reads two as one");
      add("--sort-by", "COLUMN", "The rows' positions, if not their order");
      add("--within", "COLUMN", "Clean each value apart; repeat it for a key of several columns");
    } else if (items_) {
      add("--id", "COLUMN", "The column that names the items, by name or number from 1");
      add("--sort-by", "COLUMN", "Their positions, if not the order of the rows");
      add("--sort-order", "ORDER", "asc (default), or desc for scores");
      add("--lists-by", "COLUMN", "The table holds a list for each value");
    } else {
      add("--column", "COLUMN", "A table's column, by name or number from 1; A+B reads two as one");
      add("--row", "NAME", "The series runs along the row whose first cell is NAME");
    }
    if (items_ && command_ != Command::moves) {
      add("--group-by", "COLUMN", "Solve each combination of groups on its own");
      add("--within", "COLUMN", "Solve each value apart; ids are unique only inside it");
      add("--match", "FILE", "Each row pairs ids, a column for each list");
    }
    add("--where", "COLUMN=VALUE",
        command_ == Command::clean ? "Clean only such rows" : "Keep only such rows");
    add("--type", "TYPE",
        items_                       ? "Of --sort-by: number, text, date or duration"
        : command_ == Command::clean ? "number, text, date or duration; a second is for --sort-by"
                                     : "number (default), text, date or duration");
    flag("--ignore-case", "Names and text match whatever their letter case");
    add("--decimal", "CHAR", "The decimal mark, '.' or ',', where the file leaves doubt");
    add("--round", "STEP", "Snap numbers to the nearest multiple of STEP");
    add("--date-order", "ORDER", "dmy, mdy or ymd, where the file leaves doubt");
    add("--date-format", "FORMAT",
        fmt::format("Such as %y%m%d-%H%M. It takes %{}, or %s alone",
                    fmt::join(io::date_directives, " %")));
    add("--missing", "MARK", "Another mark for a missing value; repeat it for more");
    flag("--skip-invalid", "Skip what is no value of its type, or no row of its table");
    add("--lines", "FIRST:LAST", "The lines of the data, from 1; either may be left out");
    add("--delimiter", "CHAR", "A table's delimiter, or tab, space or none, if it is misjudged");
    add("--quote", "CHAR", "The mark round a cell that holds the delimiter, or none");
    add("--comment", "CHAR", "What starts a comment line (one of #%!*;/), or none");
    add("--header", "LINE", "The line of a table's header, or none, if it is misjudged");
    add("--encoding", "NAME", "If not UTF-8, UTF-16 or Windows-1252");
    flag("--list", "Read every value, though the file looks like a table");
  }

  void add_own() {
    if (command_ == Command::inspect) {
      group_ = "Output";
      add("--format", "FORMAT", "text (default) or json");
      return;
    }
    group_ = "Searching";
    if (command_ == Command::clean) return add_cleaning();
    if (command_ == Command::moves) return add_moving();
    if (command_ == Command::order) {
      flag("--allow-reverse", "Let each list but the first be read backwards, per group");
      add("--min-size", "N", "Drop a chain of fewer items (default 1)");
    } else if (command_ == Command::blocks) {
      add("--min-size", "N", "The fewest items in a block (default 5)");
      add("--max-gap", "N", "The most ranks between neighbours (default 25)");
    }
    if (items_) {
      add("--repeats", "RULE",
          command_ == Command::order
              ? "For a repeated id: error (default), drop, any one copy, each in turn, or all"
              : "For a repeated id: error (default), drop, any one copy, or each in turn");
      flag("--circular", "Any list may be rotated");
      add("--weight", "COLUMN", "Go by the sum of this column in the first list");
    } else {
      flag("--weak", "Allow equal neighbours");
      flag("--decreasing", "Go down instead of up");
    }
    if (!items_ && command_ != Command::table) {
      add("--algorithm", "NAME", "auto (default), paper, dense, sparse or threshold; all exact");
    }
    if (command_ == Command::find || command_ == Command::pairwise)
      add("--min-length", "K", "Give an answer shorter than K as empty, which is quicker");
    if (command_ == Command::judge) {
      add("--layout", "LAYOUT",
          "two-counts (n X m Y; default), one-count (n X Y), counts-first (n m X Y) or "
          "one-input (n X)");
      flag("--cases", "Read a count of cases first");
    }
    if (command_ == Command::verify) add("--answer", "FILE", "The answer to check");
    if (command_ == Command::pairwise) {
      add("--against", "FILE", "An input of a second collection; repeat it for each");
      add("--metric", "NAME", "length (default), similarity, or distance, which is 1 - similarity");
      flag("--rows", "Each line of a file is one sequence");
    }
    group_ = "Output";
    if (command_ != Command::judge && command_ != Command::verify)
      add("--format", "FORMAT",
          command_ == Command::blocks ? "text (default), json, csv, or paf for two lists"
                                      : "text (default), json or csv");
    if (command_ == Command::find || command_ == Command::judge || items_) {
      flag("--length", "Print the length alone");
    }
    if (command_ == Command::find) {
      flag("--count", "Print how many distinct longest subsequences there are");
      flag("--all", "List them, one a line, in lexicographic order");
      add("--limit", "N", "List only the first N");
    }
    if (command_ == Command::find || items_) add("--plot", "FILE.svg", "Draw the answer");
    if (command_ == Command::find)
      add("--x", "COLUMN", "The plot's horizontal axis, such as dates");
  }

  void add_cleaning() {
    flag("--strict", "Equal neighbours are out of order");
    flag("--decreasing", "The values should never rise, and rates bound their fall");
    add("--tolerance", "D", "A kept value is at most D below the largest before it; 2s for times");
    add("--min-rate", "R", "The least step over the step in position (default 0), such as -5/h");
    add("--max-rate", "R", "The greatest: 15/h where positions are dates, 1h where values are");
    add("--restart", "N",
        "A step may break the rule at a cost of N rows, as when a counter is reset");
    add("--weight", "COLUMN", "Keep the largest sum of this column");
    group_ = "Output";
    add("--show", "ROWS", "kept (default), dropped, or all with a column of their status");
    add("--format", "FORMAT", "text (default), which is the input's own, or json for line numbers");
    flag("--length", "Print the number of rows kept alone");
    add("--plot", "FILE.svg", "Draw the rows of the worst groups");
  }

  void add_moving() {
    add("--repeats", "RULE", "For a repeated id: error (default), or all to let any copy stay");
    add("--weight", "COLUMN", "Leave the largest sum of this column of the old list in place");
    group_ = "Output";
    add("--format", "FORMAT", "text (default), json or csv");
    flag("--length", "Print the number of items that stay alone");
    add("--plot", "FILE.svg", "Draw the items that stay and those that move");
  }

  void add_synteny() {
    group_ = "Reading";
    add("--hits", "FILE...", "BLAST's or DIAMOND's table, or two ids and perhaps an e-value")
        ->expected(1, -1)
        ->allow_extra_args();
    add("--encoding", "NAME", "If not UTF-8, UTF-16 or Windows-1252");
    group_ = "Searching";
    add("--evalue", "E", "The weakest hit (default 1e-5)");
    add("--max-gap", "N", "The most genes between neighbours (default 25)");
    add("--min-size", "N", "The fewest pairs in a block (default 2)");
    add("--expect", "X", "The most blocks that chance may be expected to give (default 0.25)");
    flag("--self", "Compare each of several genomes with itself too");
    flag("--common", "Find the blocks that run through every genome");
    group_ = "Output";
    add("--format", "FORMAT", "text (default), json, csv, collinearity, anchors or paf");
    flag("--length", "Print the number of pairs in blocks alone");
    add("--plot", "FILE.svg", "Draw the blocks");
  }

  void add_running() {
    group_ = "Running";
    add("--threads", "N", "By default, the cores that the process may use");
    add("--timeout", "SECONDS", "Stop after this long");
    add("--memory-limit", "SIZE", "Such as 500M or 2G; by default 3/4 of the machine's");
    flag("--stats", "Report sizes, engines, time and memory on standard error");
  }

  Command command_;
  bool items_ = takes_items(command_);
  std::span<const std::string> words_;
  CLI::App app_;
  std::string group_ = "Options";
  CLI::Option* files_ = nullptr;
  CLI::Option* strings_ = nullptr;
};

[[noreturn]] void reject_flag(const std::string& flag, const Parser& parser) {
  std::vector<std::string> owners;
  for (const Help& help : helps) {
    if (std::ranges::count(Parser(help, {}).known_flags(), flag) > 0)
      owners.push_back(help.name.empty() ? "'lcis' alone" : fmt::format("'lcis {}'", help.name));
  }
  const auto nearest =
      nearest_word(flag.starts_with("--") ? flag : "-" + flag, parser.known_flags());
  throw UsageError(
      !owners.empty() ? fmt::format("{} is not for this command; it goes with {}", flag,
                                    fmt::join(owners, ", "))
      : nearest ? fmt::format("there is no option {}; did you mean {}?", io::shown(flag), *nearest)
                : fmt::format("there is no option {}", io::shown(flag)));
}

}  // namespace

io::Source source_at(const std::string& path) {
  return {path == "-" ? "standard input" : io::printable(path), path};
}

std::string as_flag(io::Option option) {
  if (option.name == "job") return fmt::format("lcis {}", option.value);
  std::string flag = fmt::format("--{}", option.name);
  std::ranges::replace(flag, '_', '-');
  if (option.value.empty()) return flag;
  const bool bare = std::ranges::all_of(option.value, [](char c) {
    return io::is_letter(c) || io::is_digit(c) || io::has(".,:-_", {&c, 1});
  });
  std::string word;
  for (const char c : option.value) word += c == '\'' ? "'\\''" : std::string(1, c);
  return fmt::format("{0} {1}{2}{1}", flag, bare ? "" : "'", word);
}

Arguments parse_arguments(std::span<const std::string> words, std::string& reply) {
  auto help = std::find_if(helps.begin() + 1, helps.end(),
                           [&](const Help& h) { return !words.empty() && h.name == words[0]; });
  if (help == helps.end()) {
    help = helps.begin();
  } else {
    words = words.subspan(1);
  }
  Parser parser(*help, words);
  reply = parser.parse();
  if (!reply.empty()) return {};
  if (const std::string flag = parser.unknown_flag(); !flag.empty()) reject_flag(flag, parser);
  return interpret(help->command, parser.flags());
}

}  // namespace lcis::command
