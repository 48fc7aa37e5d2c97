// The table of options in the words of a terminal: flags, help, the man page and completions.
#pragma once

#include "command/options.hpp"
#include "io/message.hpp"

namespace lcis::command {

/// An option as it is typed in a shell, such as --date-order dmy.
std::string as_flag(const io::Option& option);
inline std::string flag_of(const OptionEntry& entry) {
  return as_flag({std::string(entry.name), ""});
}

/// Its help, with its choices and its default.
std::string help_of(const OptionEntry& entry);

/// In roff.
std::string man_page();

/// What the last of the words may become, a line for each, with a tab before any help. A shell
/// offers files where there is nothing else.
std::string completions(std::span<const std::string> words);

}  // namespace lcis::command
