// What to suggest for a word on the command line that is probably a slip.
#pragma once

#include <optional>
#include <span>
#include <string>

namespace lcis::command {

/// The known word that is a few keystrokes from this one, or that starts with it.
std::optional<std::string> nearest_word(std::string_view word, std::span<const std::string> known);

/// Throws UsageError if the paths name no file, and look like values or like a subcommand.
void reject_stray_words(std::span<const std::string> paths);

}  // namespace lcis::command
