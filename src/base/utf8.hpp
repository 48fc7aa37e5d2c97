// Checks UTF-8, and makes any text safe to show.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace lcis::core {

inline unsigned byte_at(std::string_view text, std::size_t i) {
  return static_cast<unsigned char>(text[i]);
}

/// The length of the longest prefix that is whole, valid UTF-8.
std::size_t valid_utf8_prefix(std::string_view text);

/// A character that acts on a terminal: a control, or a mark that turns or breaks the line of text.
struct Control {
  unsigned code;
  std::size_t size;  ///< In bytes.
};
/// The one that the text starts with, if any. The text is not empty.
std::optional<Control> control_at(std::string_view text);

/// With each control character spelled out, so that it cannot act on a terminal.
std::string printable(std::string_view text);

}  // namespace lcis::core
