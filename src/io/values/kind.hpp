// What a cell holds, as far as the cell itself shows.
#pragma once

#include <span>
#include <vector>

#include "io/values/decimal.hpp"

namespace lcis::io {

enum class Kind : char { missing, number, date, duration, word };

inline bool is_value(Kind kind) { return kind != Kind::missing && kind != Kind::word; }

/// The marks of missing values: the usual ones, and those that the user states.
class MissingMarks {
 public:
  MissingMarks() = default;
  explicit MissingMarks(std::span<const std::string> stated);

  /// For a number or date: empty, NA, NaN, null, "-", "***", #DIV/0! and the like.
  [[nodiscard]] bool marks_value(std::string_view cell, char point = 0) const;
  /// For text, fewer words and only their usual case count: Nan is a name.
  [[nodiscard]] bool marks_text(std::string_view cell) const;
  /// For the name of an item, none of the usual words does.
  [[nodiscard]] bool marks_name(std::string_view cell) const;

  [[nodiscard]] const std::vector<std::string>& stated() const { return stated_; }

  bool ranks = false;       ///< What parse_rank reads is a number too.
  std::string date_format;  ///< If set, what fits it and is nothing else is a date.

 private:
  std::vector<std::string> stated_;
  std::vector<Decimal> numbers_;  // Those of stated_ that are numbers.
};

/// Whether it is #DIV/0!, #N/A or another error of a spreadsheet, in any language.
bool is_spreadsheet_error(std::string_view cell);

Kind kind_of(std::string_view cell, const MissingMarks& missing = {});

}  // namespace lcis::io
