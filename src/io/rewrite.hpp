// Writes a file again, byte for byte, but without some rows, with more columns or with new cells.
#pragma once

#include "io/new_cells.hpp"

namespace lcis::io {

struct AddedColumn {
  std::string heading;  ///< It gets a number if the file has that name already.
  /// A word of ASCII for each row of the Input, or nothing. The other rows get nothing.
  std::function<std::string(std::size_t)> cell;
  /// If set, the cells are numbers as JSON spells them, and get the decimal mark of this column.
  const Column* numbers_like = nullptr;
};

struct Changes {
  /// Whether each row of the Input stays. It is asked once for each, in order.
  std::function<bool(std::size_t)> keeps = [](std::size_t /*row*/) { return true; };
  bool keeps_other_rows = true;  ///< Those that are in the file and not in the Input.
  std::vector<AddedColumn> added{};
  std::vector<NewCell> cells{};  ///< In the order of their rows.
};

/// The input was read with `ReadOptions::outlines`, from a source that is repeatable. Gzip comes
/// out unpacked.
void rewrite(const Source& source, const Input& input, const Changes& changes,
             const std::function<void(std::string_view)>& write);

}  // namespace lcis::io
