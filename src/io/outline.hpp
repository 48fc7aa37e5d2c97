// Where the rows of a file stand in its text, so that the file can be written again without some.
#pragma once

#include "base/memory.hpp"

namespace lcis::io {

struct Piece {
  enum class Role : unsigned char {
    value,      ///< The next row of the Input.
    other_row,  ///< A row that was not asked for, or was passed over.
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
};

}  // namespace lcis::io
