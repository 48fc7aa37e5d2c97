// Every option of every job. The parser, the help, the man page and the completions are made from
// this table, and Python and the page take their names and choices from it.
#pragma once

#include <span>
#include <string_view>
#include <vector>

namespace lcis::command {

enum class Command {
  find,
  clean,
  meter,
  moves,
  order,
  blocks,
  synteny,
  pairwise,
  inspect,
  judge,
  verify,
  table
};

/// A set of commands, with a bit for each.
using Commands = unsigned;
constexpr Commands only(Command command) { return 1U << static_cast<unsigned>(command); }

inline bool takes_items(Command command) {
  return command == Command::order || command == Command::blocks || command == Command::moves;
}

inline bool takes_readings(Command command) {
  return command == Command::clean || command == Command::meter;
}

enum class Takes { nothing, text, count, number, column, files, choice };

struct Choice {
  template <class Meaning = int>
  Choice(std::string_view spelling, Meaning value = {})
      : name(spelling), meaning(static_cast<int>(value)) {}

  std::string_view name;
  int meaning;  ///< The value of an enumeration, or a character.
};

/// An option whose help or choices differ between commands has an entry for each.
struct OptionEntry {
  std::string_view name;  ///< As in io::Option. The flag has hyphens in place of underscores.
  Commands commands;
  Takes takes;
  std::string_view value;  ///< What the help calls its value.
  std::string_view help;
  std::string_view by_default{};
  std::vector<Choice> choices{};
  unsigned least = 0;               ///< Of a count.
  std::string_view keyword = name;  ///< Its name in Python, if Python has it.
  std::string_view section{};       ///< Its heading in the help.

  [[nodiscard]] bool is_for(Command command) const { return (commands & only(command)) != 0; }
};

/// In the order of the help.
std::span<const OptionEntry> option_table();

/// Null if none of the commands has that option.
const OptionEntry* find_option(std::string_view name, Commands commands = ~0U);

}  // namespace lcis::command
