#include "pair/split.hpp"

#include "pair/row_division.hpp"

namespace lcis::core {
namespace {

/// One of the two passes, with the journal that it keeps for the way back.
class Side {
 public:
  Side(const Problem& problem, bool backward, std::size_t journal_bytes, const Task& task)
      : ends(task.memory()),
        x_{problem.x(), problem.alphabet, backward},
        y_{problem.y(), problem.alphabet, backward},
        task_(task),
        journal_(task.memory(), journal_bytes) {}

  /// Takes the next rows, and returns the work that they cost.
  double advance(Index rows, bool last, Goal goal, const Plan& plan) {
    if (!pass_) pass_.emplace(x_, y_, goal, plan, journal_, task_);
    const double work = pass_->advance(rows);
    rows_ += rows;
    if (last) {
      ends = pass_->finish();
      pass_.reset();
    }
    return work;
  }

  /// The way of the pass to an end: the values that its journal has, and where the others lie.
  [[nodiscard]] Part part_up_to(End end) const {
    Buffer<Rank> values =
        journal_.is_whole() ? journal_.trace(end, x_, task_.context) : Buffer<Rank>(task_.memory());
    Index rows = rows_;
    end.length -= static_cast<Index>(values.size());
    // The others come before the last places at which those values can stand.
    for (const Rank value : end.length > 0 ? Ranks(values) : Ranks()) {
      while (x_[--rows] != value) continue;
      while (y_[--end.column] != value) continue;
      end.value = value - (task_.context.weak() ? 0 : 1);
    }
    for (Rank& value : values) value = y_.orient(value);
    if (!y_.backward) std::ranges::reverse(values);
    const Rank from = y_.orient(0);
    const Rank to = y_.orient(end.value);
    return {x_.first(rows).ranks, y_.first(end.column).ranks,
            std::min(from, to),   std::max(from, to),
            end.length,           std::move(values)};
  }

  Ends ends;  ///< After the last rows.

 private:
  Oriented x_, y_;
  Task task_;
  Journal journal_;
  std::optional<Pass> pass_;
  Index rows_ = 0;
};

/// What is left for each pass's journal, once the pass has its columns, its ends and a chunk of
/// rows.
std::size_t journal_allowance(const Problem& problem, Index rows, const Task& task) {
  const std::size_t needed = tuning::pass_bytes_per_column * problem.y().size() +
                             sizeof(Index) * problem.alphabet +
                             std::min(tuning::pass_bytes_per_row * rows, tuning::most_chunk_bytes);
  const std::size_t least = task.saves_memory ? 0 : task.spare / tuning::least_journal_divisor;
  return std::max(task.half(true).less(needed).spare, least);
}

}  // namespace

Split split(const Problem& problem, Goal goal, bool want_values, const Task& task) {
  Context& context = task.context;
  const auto n = static_cast<Index>(problem.x().size());
  const Index middle = (n + 1) / 2;
  const Index longest =
      goal.bounds != nullptr ? goal.bounds->longest() : problem.size_bound(context.weak());
  const Plan plan = plan_pass(problem, longest, middle, context.options());
  const std::size_t journal_bytes =
      want_values && is_on(Optimization::journal) ? journal_allowance(problem, middle, task) : 0;
  std::array<Side, 2> sides{{{problem, false, journal_bytes, task.half(true)},
                             {problem, true, journal_bytes, task.half(false)}}};
  const bool parallel =
      task.threads > 1 && problem.matches + problem.size() > tuning::least_size_for_two_passes;
  // Going in rounds holds both passes at once, even on one thread.
  const bool in_rounds = !task.saves_memory && is_on(Optimization::balanced_split) &&
                         tuning::is_worth_rounds(n, problem.matches);
  RowDivision division(n, in_rounds);
  for (std::array<double, 2> work{};; division.plan_next_round(work)) {
    run_both(context, parallel, [&](unsigned side) {
      work[side] = sides[side].advance(division.next[side], division.is_last(), goal, plan);
    });
    if (division.is_last()) break;
  }
  const Join join =
      best_join(sides[0].ends, sides[1].ends, {problem.y(), problem.alphabet}, context);
  Split found{join[0].length + join[1].length};
  if (!want_values || found.length < goal.target) return found;
  for (Side& side : sides) side.ends = Ends(task.memory());
  std::array<std::optional<Part>, 2> parts;
  run_both(context, parallel && task.forks_for(problem.size()),
           [&](unsigned side) { parts[side] = sides[side].part_up_to(join[side]); });
  for (auto& part : parts) found.parts.push_back(std::move(*part));
  return found;
}

}  // namespace lcis::core
