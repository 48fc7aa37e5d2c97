// Halves X as docs/traceback.md describes, with the dense engine for its rows. A part of the
// problem is never copied, so it takes two rows, the lowest value of each length and the answer.
#include "pair/low_memory.hpp"

#include "engines/dense/dense.hpp"

namespace lcis::core {
namespace {

class LowMemorySearch {
 public:
  struct Part {
    Ranks x, y;
    Rank low, high;  // Inclusive bounds on values.
  };

  LowMemorySearch(Rank alphabet, Buffer<Rank>* values, const Task& task)
      : alphabet_(alphabet), values_(values), task_(task) {}

  /// `share` is the part's share of the progress.
  Index solve(const Part& part, double share) {
    if (part.x.empty() || part.y.empty()) return 0;
    if (values_ == nullptr) return row_of(part, part.x, false, share).longest;
    const std::size_t middle = (part.x.size() + 1) / 2;
    const Cut cut = best_cut(part, middle, share / 2);
    values_->reserve(cut.left + cut.right);
    const Ranks ahead = part.y.first(cut.last);
    const Ranks behind = part.y.subspan(cut.first);
    if (cut.left > 1) solve({part.x.first(middle), ahead, part.low, ahead.back()}, share / 4);
    if (cut.left == 1) values_->push_back(ahead.back());
    if (cut.right > 1) solve({part.x.subspan(middle), behind, behind[0], part.high}, share / 4);
    if (cut.right == 1) values_->push_back(behind[0]);
    return cut.left + cut.right;
  }

 private:
  /// The halves' lengths. The left one ends before column `last`; the right starts at `first`.
  struct Cut {
    Index left = 0, right = 0, last = 0, first = 0;
  };

  [[nodiscard]] DenseRow row_of(const Part& part, Ranks rows, bool backward, double share) const {
    const Oriented x{rows, alphabet_, backward};
    DenseRow row({part.y, alphabet_, backward}, task_.memory());
    Buffer<Step> steps(task_.memory());
    steps.reserve(std::min(rows.size(), dense_chunk_rows));
    for (Index i = 0; i < x.size(); ++i) {
      if (rows[x.source(i)] - part.low <= part.high - part.low) steps.push_back({0, x[i], 0, 0, 0});
      if (steps.empty() || (steps.size() < dense_chunk_rows && i + 1 < x.size())) continue;
      row.advance(
          steps,
          [&](auto /*some*/) {
            return Interval{0, row.y.size()};
          },
          task_.context, 1);
      task_.context.advance(task_.share * share * static_cast<double>(steps.size()) / x.size());
      steps.clear();
    }
    return row;
  }

  [[nodiscard]] Cut best_cut(const Part& part, std::size_t middle, double share) const {
    const DenseRow ahead = row_of(part, part.x.first(middle), false, share / 2);
    const DenseRow behind = row_of(part, part.x.subspan(middle), true, share / 2);
    const Rank own_value = task_.context.weak() ? 1 : 0;
    // For each length from 1, the column so far in which it ends lowest.
    Buffer<Index> lowest(task_.memory());
    lowest.reserve(ahead.longest);
    Cut best;
    const auto m = static_cast<Index>(part.y.size());
    for (Index j = 0; j < m; ++j) {
      task_.context.poll_at(j);
      const Index right = behind.lengths[m - 1 - j];
      for (Index left = std::max(best.left + best.right + 1, right) - right;
           right > 0 && left <= lowest.size() &&
           (left == 0 || part.y[lowest[left - 1]] < part.y[j] + own_value);
           ++left) {
        best = {left, right, left == 0 ? 0 : lowest[left - 1] + 1, j};
      }
      const Index left = ahead.lengths[j];
      if (left > best.left + best.right) best = {left, 0, j + 1, 0};
      if (left > lowest.size()) lowest.push_back(j);
      if (left > 0 && part.y[j] < part.y[lowest[left - 1]]) lowest[left - 1] = j;
    }
    return best;
  }

  Rank alphabet_;
  Buffer<Rank>* values_;
  Task task_;
};

}  // namespace

void require_least_memory(const Problem& problem, Budget& memory) {
  if (problem.size() < tuning::least_size_to_refuse_early) return;
  memory.require(tuning::low_memory_bytes_per_value * problem.size());
}

Index solve_in_low_memory(const Problem& problem, Buffer<Rank>* values, const Task& task) {
  task.context.note(Method::dense);
  return LowMemorySearch(problem.alphabet, values, task)
      .solve({problem.x(), problem.y(), 0, problem.alphabet}, 1);
}

}  // namespace lcis::core
