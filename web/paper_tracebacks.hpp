// The two tracebacks on two short inputs, each as steps with words for a student.
#pragma once

#include <string>
#include <vector>

#include "io/values/keys.hpp"

namespace lcis::web {

/// X and Y, with rows and columns counted from 1 as in the paper.
struct PaperInputs {
  io::KeySpan x_keys, y_keys;
  std::vector<std::string> y_texts;

  [[nodiscard]] std::size_t n() const { return x_keys.size(); }
  [[nodiscard]] std::size_t m() const { return y_keys.size(); }
  [[nodiscard]] io::Key x(std::size_t i) const { return x_keys[i - 1]; }
  [[nodiscard]] io::Key y(std::size_t j) const { return y_keys[j - 1]; }
  [[nodiscard]] const std::string& y_text(std::size_t j) const { return y_texts[j - 1]; }
};

/// One line of a step's table, with a cell for each column.
struct TableLine {
  std::string name;
  std::vector<std::string> cells;
  std::vector<std::size_t> marked{};  ///< The columns that the step is about.
};

struct TracebackStep {
  std::string words;
  std::vector<TableLine> lines;
  std::vector<std::size_t> marked_rows{};
  std::vector<std::size_t> taken{};  ///< The columns that are in the answer so far, rising.
  bool goes_wrong = false;
};

/// Algorithm 3, which is wrong and is here to show that.
std::vector<TracebackStep> steps_of_next(const PaperInputs& inputs);

/// The traceback of docs/traceback.md, as the library runs it.
std::vector<TracebackStep> steps_of_halving(const PaperInputs& inputs);

/// The earliest rows for the values of as many of these columns as X has in that order.
std::vector<std::size_t> rows_for(const PaperInputs& inputs, std::span<const std::size_t> columns);

}  // namespace lcis::web
