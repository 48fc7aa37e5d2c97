// The command line, parsed and checked.
#pragma once

#include <filesystem>
#include <span>

#include "app/jobs.hpp"

namespace lcis::command {

using app::UsageError;

enum class Command {
  find,
  table,
  order,
  blocks,
  moves,
  clean,
  synteny,
  judge,
  verify,
  pairwise,
  inspect
};

inline bool takes_items(Command command) {
  return command == Command::order || command == Command::blocks || command == Command::moves;
}

struct Arguments {
  app::Job job = nullptr;
  app::Request request;
  double timeout = 0;
  std::string plot;  ///< The path of the picture, if one is wanted.
};

/// An option as it is typed in a shell, such as --date-order dmy.
std::string as_flag(io::Option option);

/// A path from its spelling in UTF-8.
inline std::filesystem::path path_of(const std::string& text) {
  return std::u8string(text.begin(), text.end());
}

/// A file, or standard input for "-".
io::Source source_at(const std::string& path);

/// Throws UsageError. For --help and --version it returns the text to print in `reply`.
Arguments parse_arguments(std::span<const std::string> words, std::string& reply);

}  // namespace lcis::command
