// What the text and the picture of a common order both need.
#pragma once

#include "lcis/order.hpp"
#include "run.hpp"

namespace lcis::cli {

inline std::size_t group_column(const Arguments& arguments) {
  return arguments.has_positions ? 2 : 1;
}

/// What one list calls a group. Every group keeps at least one item.
inline std::string_view group_name(const Run& run, const OrderGroup& group, std::size_t list) {
  return run.inputs[list].columns[group_column(run.arguments)].texts[group.kept[list][0]];
}

/// Such as "chr1 / 7 (reversed)".
inline std::string group_title(const Run& run, const OrderGroup& group) {
  std::string title;
  for (std::size_t s = 0; s < run.inputs.size(); ++s) {
    title += fmt::format("{}{}{}", s == 0 ? "" : " / ", group_name(run, group, s),
                         group.reversed[s] ? " (reversed)" : "");
  }
  return title;
}

/// Keys that sort the rows of one list by position, and that a double holds exactly.
class Places {
 public:
  Places(Run& run, std::size_t list) {
    if (run.arguments.has_positions)
      keys_.emplace(std::array{&std::as_const(run).inputs[list].columns[1]}, run.memory,
                    io::Key{1} << 53U);
  }
  io::Key operator[](std::size_t row) const {
    return keys_ ? keys_->spans()[0][row] : static_cast<io::Key>(row);
  }

 private:
  std::optional<io::ColumnKeys> keys_;
};

/// The lists side by side, as SVG.
std::string plot_order(Run& run, const CommonOrder& order);

}  // namespace lcis::cli
