// Tells a table's header from its rows by the kinds of their cells.
#pragma once

#include <algorithm>
#include <map>

#include "io/sample.hpp"

namespace lcis::io {

/// Which columns mostly hold numbers or dates, and what the usual row looks like.
class Kinds {
 public:
  explicit Kinds(const Sample& sample) {
    std::map<std::string, std::size_t> seen;
    std::size_t most = 0;
    for (const SampleRow& row : sample.rows) {
      std::string& kinds = rows_.emplace_back();
      if (!row.is_content()) continue;
      for (std::size_t c = 0; c < row.fields.size(); ++c) kinds += static_cast<char>(row.kind(c));
      // Later rows win ties, and rows with a value beat those without: titles come first.
      const std::size_t weight = kinds.find_first_of(value_kinds()) != std::string::npos ? 1000 : 1;
      if ((seen[kinds] += weight) < most) continue;
      most = seen[kinds];
      usual_ = kinds;
    }
    for (std::size_t c = 0; c < usual_.size(); ++c) {
      std::size_t values = 0;
      std::size_t words = 0;
      for (std::size_t r = first_usual(); r < rows_.size(); ++r) {
        values += is_value(at(r, c)) ? 1U : 0U;
        words += at(r, c) == Kind::word ? 1U : 0U;
      }
      if (values > words) columns.push_back(c);
    }
  }

  [[nodiscard]] std::size_t first_usual() const {
    return static_cast<std::size_t>(std::ranges::find(rows_, usual_) - rows_.begin());
  }
  [[nodiscard]] bool has_value(std::size_t row) const {
    return std::ranges::any_of(columns, [&](std::size_t c) { return is_value(at(row, c)); });
  }
  /// Whether the cells have words where the rows have values. Some may be blank, or years.
  [[nodiscard]] bool could_head(const std::vector<std::string>& cells) const {
    std::size_t words = 0;
    for (const std::size_t c : columns) {
      const Kind kind = c < cells.size() ? kind_of(cells[c]) : Kind::missing;
      if (kind == Kind::word) ++words;
      if (is_value(kind) && (cells[c].size() != 4 || cells[c] < "1500" || cells[c] > "2200"))
        return false;
    }
    return words > 0 && (cells.size() > 1 || usual_.size() == 1);
  }

  std::vector<std::size_t> columns;

 private:
  static std::string value_kinds() {
    return {static_cast<char>(Kind::number), static_cast<char>(Kind::date)};
  }
  static bool is_value(Kind kind) { return kind == Kind::number || kind == Kind::date; }
  [[nodiscard]] Kind at(std::size_t row, std::size_t c) const {
    return c < rows_[row].size() ? static_cast<Kind>(rows_[row][c]) : Kind::missing;
  }

  std::vector<std::string> rows_;
  std::string usual_;
};

}  // namespace lcis::io
