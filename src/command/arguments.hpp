// The command line, parsed and checked.
#pragma once

#include <filesystem>

#include "command/interpret.hpp"

namespace lcis::command {

/// A path from its spelling in UTF-8.
inline std::filesystem::path path_of(const std::string& text) {
  return std::u8string(text.begin(), text.end());
}

/// Throws UsageError. Where the words ask for a text, as --help does, it returns that in `reply`,
/// and the arguments have nothing to perform.
Arguments parse_arguments(std::span<const std::string> words, std::string& reply);

}  // namespace lcis::command
