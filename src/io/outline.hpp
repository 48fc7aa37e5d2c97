// Where the rows of a file stand in its text, so that the file can be written again without some.
#pragma once

#include <set>

#include "base/memory.hpp"
#include "io/text/strings.hpp"

namespace lcis::io {

struct Piece {
  enum class Role : unsigned char {
    value,      ///< The next row of the Input.
    other_row,  ///< A row that was not asked for, or was skipped.
    header,
    rule,  ///< A line drawn across a table.
  };

  Role role;
  std::uint64_t begin, end;  ///< In the text as Text gives it. A row's line end is not part of it.
  std::size_t cells;
};

/// Pieces in order, in a few bytes each. What lies between them is titles, comments and separators.
class Outline {
 public:
  explicit Outline(core::Budget& memory) : bytes_(memory) {}

  void push(const Piece& piece) {
    push_number((piece.begin - end_) * 4 + static_cast<unsigned>(piece.role));
    push_number(piece.end - piece.begin);
    push_number(piece.cells);
    end_ = piece.end;
    most_cells_ = std::max(most_cells_, piece.cells);
  }

  /// Takes a key of a record or of a feature, which an added status or total must not hide.
  void note_key(std::string_view key) {
    if (key.size() > 100) return;
    std::string folded = fold(key);
    if (folded.find("status") != std::string::npos || folded.find("total") != std::string::npos)
      keys_.insert(std::move(folded));
  }
  [[nodiscard]] bool has_key(const std::string& key) const { return keys_.contains(key); }

  /// Takes a row of a file of one column, which an added delimiter must not split.
  void note_lone_cell(std::string_view text) {
    if (text.starts_with('"')) return;
    for (const char c : text) {
      if ((c == ',' || c == ';' || c == '\t') && !has(delimiters_, {&c, 1})) delimiters_ += c;
    }
  }
  [[nodiscard]] bool has_delimiter(char delimiter) const {
    return has(delimiters_, {&delimiter, 1});
  }

  /// Whether the first and the last line to read were given. The lines outside are not outlined.
  bool skips_start = false, skips_end = false;

  [[nodiscard]] std::size_t most_cells() const { return most_cells_; }

  template <class Visit>
  void each(Visit visit) const {
    std::uint64_t end = 0;
    for (std::size_t at = 0; at < bytes_.size();) {
      const std::uint64_t lead = number_at(at);
      const std::uint64_t begin = end + lead / 4;
      end = begin + number_at(at);
      visit(Piece{static_cast<Piece::Role>(lead % 4), begin, end,
                  static_cast<std::size_t>(number_at(at))});
    }
  }

 private:
  // A number takes seven bits a byte, lowest first. The eighth says that more follow.
  void push_number(std::uint64_t number) {
    for (; number >= 0x80; number >>= 7U)
      bytes_.push_back(static_cast<unsigned char>(number | 0x80U));
    bytes_.push_back(static_cast<unsigned char>(number));
  }
  std::uint64_t number_at(std::size_t& at) const {
    std::uint64_t number = 0;
    for (unsigned shift = 0;; shift += 7) {
      number |= std::uint64_t{bytes_[at] & 0x7FU} << shift;
      if (bytes_[at++] < 0x80) return number;
    }
  }

  core::Buffer<unsigned char> bytes_;
  std::uint64_t end_ = 0;
  std::size_t most_cells_ = 0;
  std::set<std::string> keys_;
  std::string delimiters_;
};

}  // namespace lcis::io
