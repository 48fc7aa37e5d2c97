// Picks what was asked for out of each row: --where, and then --column or --row.
#pragma once

#include <set>

#include "io/read/collector.hpp"

namespace lcis::io {

class Selection {
 public:
  Selection(const std::string& file, const ReadOptions& options, const Layout& layout,
            Collector& values);

  /// Whether the row is asked for. If not, it is skipped.
  bool keeps(const Record& record, Line line) {
    if (conditions_.empty() || holds(record)) return true;
    values_.notes().add(Reason::filtered, record.text, line);
    return false;
  }
  void take(const Record& record, Line line) {
    if (cells_.empty()) return take_series(record, line);
    for (std::size_t c = 0; c < cells_.size(); ++c) cells_[c] = record.cell(layout_.wanted[c]);
    if (!layout_.joined.empty()) join(record);
    values_.add_row(cells_, line, record.padded && layout_.joined.empty());
  }
  /// Throws if the conditions kept no row.
  void finish() const;

 private:
  /// Numbers match by value, and anything else letter for letter.
  struct Condition {
    Phrase option;  // As it was typed.
    std::size_t column;
    std::string_view value;
    std::optional<Decimal> number;
    std::set<std::string, std::less<>> others{};  // Some cells that did not match.
  };

  bool holds(const Record& record);
  void join(const Record& record);
  void take_series(const Record& record, Line line);

  const std::string& file_;
  const Layout& layout_;
  Collector& values_;
  char point_;
  std::vector<Condition> conditions_;
  std::vector<std::string_view> cells_;
  std::vector<std::string> joined_;  // By wanted column.
  bool kept_any_ = false;
  Line series_line_ = 0;
};

}  // namespace lcis::io
