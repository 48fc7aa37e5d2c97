#include "command/arguments.hpp"

#include <fmt/ranges.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "command/describe.hpp"
#include "command/help.hpp"
#include "command/hints.hpp"

namespace lcis::command {
namespace {

/// Goes before a word to which CLI11 would give a special meaning, as it splits "[a,b]" in two.
/// UTF-8 never holds it.
constexpr char escape_mark = '\xFF';

std::string unescaped(std::string text) {
  for (const char* mark : {"[", "{", "%", "+"}) {
    if (const std::size_t at = text.find(escape_mark + std::string(mark)); at != std::string::npos)
      text.erase(at, 1);
  }
  return text;
}

std::string footer_of(const Help& help) {
  const bool is_main = help.command == Command::find;
  std::string footer =
      is_main || takes_items(help.command) ? fmt::format("{}\n\n", on_reading) : "";
  if (is_main) {
    footer += "Other commands (each has a --help):\n";
    for (const Help& other : std::span(helps).subspan(1)) {
      footer += fmt::format("  lcis {:31}{}\n", fmt::format("{} {}", other.name, other.inputs),
                            other.purpose);
    }
    footer += '\n';
  }
  footer += fmt::format("Example{}:\n{}", io::has(help.examples, "\n") ? "s" : "", help.examples);
  return is_main ? fmt::format("{}\n\nExit status: {}", footer, on_exit_status) : footer;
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
    app_.footer(footer_of(help));
    app_.get_formatter()->column_width(30);
    const auto& [help_flag, version_flag, sequence_flag] = general_flags;
    app_.set_help_flag(std::string(help_flag.first), std::string(help_flag.second));
    app_.set_version_flag(std::string(version_flag.first), fmt::format("lcis {}", version()),
                          std::string(version_flag.second));
    files_ = app_.add_option("INPUT")->description("A file, or - for standard input");
    files_->expected(0, -1)->allow_extra_args()->type_name("");
    strings_ = app_.add_option(std::string(sequence_flag.first));
    strings_->description(std::string(sequence_flag.second))->option_text("VALUES")->take_all();
    for (const OptionEntry& entry : option_table()) {
      if (entry.is_for(command_)) declare(entry);
    }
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
    Flags flags{command_};
    for (const auto& [name, option] : declared_) {
      for (const std::string& value : option->results())
        flags.values[std::string(name)].push_back(unescaped(value));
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
  void declare(const OptionEntry& entry) {
    CLI::Option* option =
        entry.takes == Takes::nothing
            ? app_.add_flag(flag_of(entry))->disable_flag_override()
            : app_.add_option(flag_of(entry))->option_text(std::string(entry.value))->take_all();
    if (entry.takes == Takes::files) option->expected(1, -1)->allow_extra_args();
    option->description(help_of(entry))->group(std::string(entry.section));
    declared_.emplace_back(entry.name, option);
  }

  Command command_;
  std::span<const std::string> words_;
  CLI::App app_;
  std::vector<std::pair<std::string_view, const CLI::Option*>> declared_;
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

Arguments parse_arguments(std::span<const std::string> words, std::string& reply) {
  // These two are for the files in packaging/, so the help does not list them.
  if (!words.empty() && (words[0] == "--complete" || words[0] == "--manual")) {
    reply = words[0] == "--manual" ? man_page() : completions(words.subspan(1));
    return {};
  }
  const Help& help = help_for(words);
  Parser parser(help, words.subspan(help.name.empty() ? 0 : 1));
  reply = parser.parse();
  if (!reply.empty()) return {};
  if (const std::string flag = parser.unknown_flag(); !flag.empty()) reject_flag(flag, parser);
  Flags flags = parser.flags();
  std::vector<std::string> paths;
  for (const auto& [text, typed] : flags.inputs) {
    if (!typed) paths.push_back(text);
  }
  reject_stray_words(paths);
  return interpret(std::move(flags));
}

}  // namespace lcis::command
