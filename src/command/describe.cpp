#include "command/describe.hpp"

#include <fmt/ranges.h>

#include "command/help.hpp"
#include "io/text/strings.hpp"
#include "io/values/date.hpp"

namespace lcis::command {
namespace {

/// Each line as it is printed.
std::string as_roff(std::string_view text) {
  std::string roff;
  for (const char c : text) {
    if (c == '.' && (roff.empty() || roff.back() == '\n')) roff += "\\&";
    c == '-' ? roff += "\\-" : c == '\'' ? roff += "\\(aq" : roff += c;
  }
  return roff;
}

/// Such as "For order, blocks.", or nothing if it is for all.
std::string commands_of(const OptionEntry& entry) {
  std::array<std::vector<std::string_view>, 2> names;  // Those without it, and those with it.
  for (const Help& help : helps)
    names[entry.is_for(help.command) ? 1 : 0].push_back(help.name.empty() ? "lcis" : help.name);
  if (names[0].empty()) return "";
  const bool names_others = names[0].size() < 4;
  return fmt::format("\n{} {}.", names_others ? "Not for" : "For",
                     fmt::join(names[names_others ? 0 : 1], ", "));
}

}  // namespace

std::string as_flag(const io::Option& option) {
  if (option.name == "job") return "lcis " + option.value;
  std::string flag = "--" + option.name;
  std::ranges::replace(flag, '_', '-');
  if (option.value.empty()) return flag;
  const bool bare = std::ranges::all_of(option.value, [](char c) {
    return io::is_letter(c) || io::is_digit(c) || io::has(".,:-_", {&c, 1});
  });
  std::string word;
  for (const char c : option.value) word += c == '\'' ? "'\\''" : std::string(1, c);
  return fmt::format("{0} {1}{2}{1}", flag, bare ? "" : "'", word);
}

std::string help_of(const OptionEntry& entry) {
  std::string help(entry.help);
  for (const Choice& choice : entry.choices) {
    help += &choice == entry.choices.data()    ? ": "
            : &choice == &entry.choices.back() ? " or "
                                               : ", ";
    help += io::is_letter(choice.name[0]) ? std::string(choice.name) : io::shown(choice.name);
    if (choice.name == entry.by_default) help += " (default)";
  }
  if (entry.choices.empty() && !entry.by_default.empty())
    help += fmt::format(" (default {})", entry.by_default);
  if (entry.name == "date_format")
    help += fmt::format(". It takes %{}, or %s alone", fmt::join(io::date_directives, " %"));
  return help;
}

std::string man_page() {
  std::string page =
      ".\\\" `make manual` writes this file from src/command/options.cpp and help.hpp.\n"
      ".TH LCIS 1\n.SH NAME\nlcis \\- find a longest common increasing subsequence\n"
      ".SH SYNOPSIS\n\\fBlcis\\fR [\\fICOMMAND\\fR] [\\fIOPTION\\fR]... \\fIINPUT\\fR...\n.SH "
      "COMMANDS\n";
  for (const Help& help : helps) {
    page += fmt::format(".SS lcis {}{}{}\n{}\n.PP\n.nf\n{}\n.fi\n", help.name,
                        help.name.empty() ? "" : " ", as_roff(help.inputs), as_roff(help.summary),
                        as_roff(help.examples));
  }
  page += ".SH OPTIONS\n";
  for (const auto& [flags, help] : general_flags)
    page += fmt::format(".TP\n\\fB{}\\fR\n{}.\n", as_roff(flags), as_roff(help));
  for (std::string_view section; const OptionEntry& entry : option_table()) {
    if (std::exchange(section, entry.section) != entry.section)
      page += fmt::format(".SS {}\n{}", section,
                          section == "Reading" ? fmt::format("{}\n", on_reading) : "");
    page += fmt::format(".TP\n\\fB{}\\fR{}{}\n{}.{}\n", as_roff(flag_of(entry)),
                        entry.value.empty() ? "" : " ", entry.value, as_roff(help_of(entry)),
                        commands_of(entry));
  }
  return page + fmt::format(".SH EXIT STATUS\n{}\n", as_roff(on_exit_status));
}

std::string completions(std::span<const std::string> words) {
  if (words.empty()) return "";
  // Bash makes three words of --flag=value, and the other shells one.
  const std::string start = words.back() == "=" ? "" : words.back();
  const std::size_t equals = start.starts_with("--") ? start.find('=') : std::string::npos;
  const std::string lead = start.substr(0, equals + 1);
  std::string flag = start.substr(0, lead.empty() ? 0 : equals);
  for (std::size_t w = words.size() - 1; w-- > 0 && (flag.empty() || flag == "=");) flag = words[w];
  std::string lines;
  const auto offer = [&](std::string_view word, std::string_view help) {
    if (word.starts_with(start)) lines += fmt::format("{}\t{}\n", word, help);
  };
  const Command command = help_for(words.first(words.size() - 1)).command;
  for (const OptionEntry& entry : option_table()) {
    if (!entry.is_for(command) || entry.takes == Takes::nothing || flag_of(entry) != flag) continue;
    for (const Choice& choice : entry.choices) offer(lead + std::string(choice.name), "");
    return lines;
  }
  if (start.starts_with('-')) {
    for (const auto& [flags, help] : general_flags) offer(flags.substr(flags.find("--")), help);
    for (const OptionEntry& entry : option_table()) {
      if (entry.is_for(command)) offer(flag_of(entry), entry.help);
    }
  } else if (words.size() == 1) {
    for (const Help& help : std::span(helps).subspan(1)) offer(help.name, help.purpose);
  }
  return lines;
}

}  // namespace lcis::command
