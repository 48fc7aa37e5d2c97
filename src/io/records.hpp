// The third stage of reading: text becomes rows of fields, as RFC 4180 has them and a bit looser.
#pragma once

#include <deque>
#include <vector>

#include "io/error.hpp"

namespace lcis::io {

/// A delimiter that makes each line one field. A space stands for any run of spaces and tabs.
inline constexpr char no_delimiter = '\n';

struct Record {
  std::vector<std::string_view> fields;  ///< Unquoted and trimmed; empty ones at the end dropped.
  std::string_view text;                 ///< As it stands, without its last line end.
  Line lines = 0;                        ///< How many it spans.
  std::size_t width = 0;                 ///< Its fields, counting empty ones at the end.
  /// It starts with '#'. It is then one line, whatever its quotes.
  bool hashed = false;

  [[nodiscard]] std::string_view field(std::size_t i) const {
    return i < fields.size() ? fields[i] : std::string_view();
  }
};

class Splitter {
 public:
  enum class Outcome { record, needs_more, open_quote };

  explicit Splitter(char delimiter) : delimiter_(delimiter) {}

  /// Splits the first record off `text`, which must not be empty. `ended` says that no more text
  /// follows. The record is valid until the next call.
  Outcome split(std::string_view& text, bool ended, Record& record);

 private:
  [[nodiscard]] bool delimits(char c) const {
    return c == delimiter_ || c == '\n' || (c == '\t' && delimiter_ == ' ');
  }
  [[nodiscard]] std::size_t skip_blanks(std::string_view text, std::size_t at) const;
  bool split_plain(std::string_view& text, Record& record) const;
  std::string_view unquote(std::string_view inside);

  char delimiter_;
  std::deque<std::string> unquoted_;
};

/// Whether the text starts with '#', and not as a spreadsheet's #N/A or #DIV/0! does.
bool starts_with_hash(std::string_view text);

/// The place of the quote that closes the one at `open`, where two in a row are a literal one.
std::size_t closing_quote(std::string_view text, std::size_t open);

/// The inside of a quoted field, with each pair of quotes made one.
std::string undoubled(std::string_view inside);

}  // namespace lcis::io
