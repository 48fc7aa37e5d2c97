// The first rows of a file, split one way, for judging its layout.
#pragma once

#include "io/input.hpp"
#include "io/records.hpp"
#include "io/text.hpp"

namespace lcis::io {

enum class Kind : char { missing, number, date, word };

Kind kind_of(std::string_view field);

struct SampleRow {
  std::vector<std::string> fields;  ///< As in Record.
  std::size_t width;
  std::string_view text;
  std::size_t offset;  ///< In the window.
  Line line;
  bool hashed;

  [[nodiscard]] bool blank() const { return fields.empty(); }
  [[nodiscard]] bool is_content() const { return !blank() && !hashed; }
  [[nodiscard]] Kind kind(std::size_t i) const {
    return i < fields.size() ? kind_of(fields[i]) : Kind::missing;
  }
};

struct Sample {
  /// Takes at most `most` rows, not counting comments, from the text's first window.
  Sample(const Text& text, char with_delimiter, std::size_t most);

  char delimiter;
  std::vector<SampleRow> rows;
  std::size_t content = 0;      ///< Rows that are neither blank nor comments.
  std::size_t usual_width = 0;  ///< The commonest among those; the greatest of equals.
  std::size_t usual_count = 0;  ///< How many have it.
  std::size_t split_count = 0;  ///< How many have two fields or more.
};

/// The sample under the delimiter that fits best, or under none.
Sample best_sample(const Text& text, const ReadOptions& options, std::size_t rows);

}  // namespace lcis::io
