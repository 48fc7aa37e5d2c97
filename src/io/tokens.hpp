// Splits a list into its values. A line may be of any length.
#pragma once

#include "io/text.hpp"
#include "io/values.hpp"

namespace lcis::io {

/// Line ends, tabs and semicolons always part values.
struct TokenRules {
  std::size_t offset = 0;   ///< Where the list starts in the first window,
  Line line = 1;            ///< and on which line.
  bool spaces = true;       ///< Spaces part values.
  bool commas = true;       ///< Commas part values. If not, only those not before a digit do.
  bool bracketed = false;   ///< A JSON array or the like, with its escapes in strings.
  bool one_a_line = false;  ///< So a comma between digits is in doubt.
  char point = '.';
};

void read_tokens(Text& text, const TokenRules& rules, Collector& values);

/// The message for text that may be one number or several.
std::string ambiguous_number(std::string_view text);

}  // namespace lcis::io
