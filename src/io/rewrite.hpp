// Writes a file again, byte for byte, without some of its rows or with one more column.
#pragma once

#include "io/input.hpp"

namespace lcis::io {

struct Changes {
  /// Whether each row of the Input stays. It is asked once for each, in order.
  std::function<bool(std::size_t)> keeps;
  bool keeps_other_rows = true;  ///< Those that are in the file and not in the Input.
  /// If set, it gives each row a word of ASCII for a new last column, which is headed as
  /// io/outline.hpp says. The other rows get none.
  std::function<std::string_view(std::size_t)> label{};
};

/// The input was read with `ReadOptions::outlines`, from a source that is repeatable. Gzip comes
/// out unpacked.
void rewrite(const Source& source, const Input& input, const Changes& changes,
             const std::function<void(std::string_view)>& write);

}  // namespace lcis::io
