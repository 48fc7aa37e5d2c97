// Cells that take the place of others when a file is written again.
#pragma once

#include "io/input.hpp"
#include "io/text/original.hpp"

namespace lcis::io {

struct NewCell {
  std::size_t row, column;  ///< In the Input.
  /// The row whose cell it is spelled as. With none, it is empty.
  std::optional<std::size_t> model{};
  std::optional<Decimal> value{};  ///< If it is not that of the model.
};

class NewCells {
 public:
  /// Reads the models and spells every cell, so that a refusal comes before any output.
  NewCells(const Source& source, const Input& input, std::span<const NewCell> cells);

  /// Changes a row's bytes. The rows come in order.
  void put_into(std::string& bytes, std::size_t row);

 private:
  /// The first byte of a cell, with its quotes, and their number.
  [[nodiscard]] std::pair<std::size_t, std::size_t> find(std::string_view bytes, std::size_t row,
                                                         std::size_t column) const;
  [[nodiscard]] std::string spell(const NewCell& cell, const std::string& model) const;

  const Input& input_;
  std::span<const NewCell> cells_;
  std::optional<Original> original_;
  std::vector<std::string> spelled_;  // For each cell, in the file's bytes.
  std::size_t next_ = 0;
};

}  // namespace lcis::io
