// The rows of one group, as the solvers in this folder take them.
//
// The solvers know one rule: from one kept row to the next, a number called the level must not
// fall. Without rates, a row's level is its value.
//
// A least rate lo holds exactly when value - lo · position never falls, so that is then the level.
// A greatest rate hi holds exactly when hi · position - value never falls. That is the second
// level, and the rows are sorted on it. A point is a row's number in the sorted order.
#pragma once

#include "chain/points.hpp"
#include "clean/measure.hpp"

namespace lcis::core {

/// What all groups share. The spans are by row.
struct Rule {
  const Measure& values;
  KeySpan levels;
  KeySpan second_levels;  ///< Empty unless there is a greatest rate.
  KeySpan positions;      ///< Empty if the rows are in order already.
  std::span<const double> weights;
  bool strict;  ///< Whether levels must rise.
};

/// What a chain is worth. More weight is better, then fewer restarts, and then more rows, so that
/// rows of no weight are kept where they fit.
struct Worth {
  double weight = 0;
  std::int32_t less_restarts = 0, rows = 0;

  friend auto operator<=>(const Worth&, const Worth&) = default;
  friend Worth operator+(Worth a, Worth b) {
    return {a.weight + b.weight, a.less_restarts + b.less_restarts, a.rows + b.rows};
  }
  friend Worth operator-(Worth a, Worth b) {
    return {a.weight - b.weight, a.less_restarts - b.less_restarts, a.rows - b.rows};
  }
};

class Series {
 public:
  /// There is at least one row, and they are in an order in which chains go forward.
  Series(const Rule& of, std::span<const Index> sorted, Budget& memory);

  [[nodiscard]] Index size() const { return static_cast<Index>(rows.size()); }
  [[nodiscard]] double weight(Index point) const {
    return rule.weights.empty() ? 1 : rule.weights[rows[point]];
  }
  [[nodiscard]] Worth worth(Index point) const { return {weight(point), 0, 1}; }
  [[nodiscard]] double step(Index from, Index to) const {
    return rule.values.step(rows[from], rows[to]);
  }
  [[nodiscard]] double squared_step(Index from, Index to) const {
    const double size = step(from, to);
    return size * size;
  }
  /// Whether the levels let one point follow another.
  [[nodiscard]] bool rises(Index from, Index to) const {
    return rule.strict ? levels[from] < levels[to] : levels[from] <= levels[to];
  }

  const Rule& rule;
  std::span<const Index> rows;  ///< By point.
  KeySpan levels;               ///< By point.

 private:
  Buffer<Key> gathered_;
};

/// Marks the row of each point that is kept.
class KeptRows {
 public:
  KeptRows(const Series& series, std::span<char> kept) : rows_(series.rows), kept_(kept) {}

  void add(Index point) { kept_[rows_[point]] = 1; }

 private:
  std::span<const Index> rows_;
  std::span<char> kept_;
};

/// Keeps the smoothest of the longest chains, or of the heaviest.
void keep_best_chain(const Series& series, KeptRows kept, const Task& task);

/// The same for chains in which no value is further than `tolerance` below an earlier one.
void keep_within_tolerance(const Series& series, double tolerance, KeptRows kept, const Task& task);

/// Divides a series that is in order of position into segments, each of which has one chain of a
/// best answer with restarts. Gives each point's segment, numbered from the last.
Buffer<Index> segments_between_restarts(const Series& series, double cost, const Task& task);

}  // namespace lcis::core
