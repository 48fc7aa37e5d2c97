#include "pair/split.hpp"

#include "pair/approach.hpp"

namespace lcis::core {
namespace {

/// The ends that are no later and no higher than one.
Ends ends_within(const Ends& all, End limit, Budget& memory) {
  Ends ends(memory);
  for (Index length = 1; length <= std::min(all.longest(), limit.length); ++length) {
    for (const Corner corner : all.of(length)) {
      if (value_of(corner) <= limit.value && column_of(corner) <= limit.column)
        ends.corners.push_back(corner);
    }
    if (ends.corners.size() == ends.first.back()) break;
    ends.close_length();
  }
  return ends;
}

/// What a pass went through on its way to an end, with the values if its journal has them.
Part part_up_to(End end, Oriented x, Oriented y, Rank lowest, const Journal& journal,
                Context& context) {
  const Rank from = y.orient(lowest);
  const Rank to = y.orient(end.value);
  Part part{x.ranks,
            y.between(0, end.column).ranks,
            std::min(from, to),
            std::max(from, to),
            end.length,
            journal.is_whole() ? journal.trace(end, x, context) : Buffer<Rank>(context.memory())};
  for (Rank& value : part.values) value = y.orient(value);
  if (!y.backward) std::ranges::reverse(part.values);
  return part;
}

/// One of the two passes, with what it keeps for the way back: a journal, or else its ends after
/// each stage.
class Side {
 public:
  Side(const Problem& problem, bool backward, std::size_t spare, const Task& task)
      : ends(task.memory()),
        problem_(problem),
        x_{problem.x(), problem.alphabet, backward},
        y_{problem.y(), problem.alphabet, backward},
        task_(task),
        spare_(spare),
        journal_(task.memory(), is_on(Optimization::journal) ? spare : 0) {}

  /// Returns the work.
  double advance(Index rows, bool last, Goal goal, const Plan& plan) {
    if (!pass_) pass_.emplace(x_, y_, goal, plan, journal_, task_);
    const double work = pass_->advance(rows);
    rows_ += rows;
    if (last) {
      ends = pass_->finish();
      pass_.reset();
    } else if (!journal_.is_whole() && kept_ < spare_ / 2 && is_on(Optimization::checkpoints)) {
      Ends now = pass_->ends();
      const std::size_t bytes = (now.corners.size() + now.first.size()) * sizeof(Corner);
      if ((kept_ += bytes) < spare_ / 2) checkpoints_.push_back({rows_, std::move(now)});
    }
    return work;
  }

  /// The parts of a subsequence with this end, from the end back. From each end a short pass runs
  /// against this one's direction, and is joined with the checkpoint that it comes to.
  std::vector<Part> way_back(End end) {
    Context& context = task_.context;
    std::vector<Part> parts;
    for (; !checkpoints_.empty() && end.length > 0; checkpoints_.pop_back()) {
      const Checkpoint& checkpoint = checkpoints_.back();
      const Oriented x = x_.between(checkpoint.rows, rows_).reversed();
      const Oriented y = y_.between(0, end.column).reversed();
      const Goal goal{.lowest = y.alphabet - 1 - end.value};
      Journal journal(task_.memory(), is_on(Optimization::journal) ? spare_ / 2 : 0);
      Pass pass(x, y, goal, plan_pass(problem_, end.length, x.size(), context.options()), journal,
                task_.stage(0));
      pass.advance(x.size());
      const Join join =
          best_join(ends_within(checkpoint.ends, end, task_.memory()), pass.finish(), y, context);
      parts.push_back(part_up_to(join[1], x, y, goal.lowest, journal, context));
      end = join[0];
      rows_ = checkpoint.rows;
    }
    parts.push_back(part_up_to(end, x_.between(0, rows_), y_, 0, journal_, context));
    return parts;
  }

  Ends ends;  ///< After the last stage.

 private:
  struct Checkpoint {
    Index rows;
    Ends ends;
  };

  const Problem& problem_;
  Oriented x_, y_;
  Task task_;
  std::size_t spare_, kept_ = 0;
  Journal journal_;
  std::optional<Pass> pass_;
  Index rows_ = 0;
  std::vector<Checkpoint> checkpoints_;
};

}  // namespace

Split split(const Problem& problem, Goal goal, bool want_values, const Task& task) {
  Context& context = task.context;
  const auto n = static_cast<Index>(problem.x().size());
  const Index middle = (n + 1) / 2;
  const Index longest =
      goal.bounds != nullptr ? goal.bounds->longest() : size_bound(problem, context.weak());
  const Plan plan = plan_pass(problem, longest, middle, context.options());
  // About what a pass takes for its columns, its ends and a block of rows.
  const std::size_t needed = 12 * problem.y().size() + std::size_t{4} * problem.alphabet +
                             std::min<std::size_t>(60 * middle, 1'800'000);
  const std::size_t spare =
      want_values ? std::max(task.half(true).less(needed).spare, task.frugal ? 0 : task.spare / 16)
                  : 0;
  std::array<Side, 2> sides{
      {{problem, false, spare, task.half(true)}, {problem, true, spare, task.half(false)}}};
  const bool parallel = task.threads > 1 && problem.matches + problem.size() > 10'000;
  // In stages both passes are held at once, even on one thread.
  Approach approach(n, !task.frugal && is_on(Optimization::balanced_split) && n >= 1200 &&
                           problem.matches > 4ULL * n + 2'000'000);
  for (std::array<double, 2> work{};; approach.go_on(work)) {
    run_both(context, parallel, [&](unsigned side) {
      work[side] = sides[side].advance(approach.next[side], approach.is_last(), goal, plan);
    });
    if (approach.is_last()) break;
  }
  const Join join =
      best_join(sides[0].ends, sides[1].ends, {problem.y(), problem.alphabet}, context);
  Split found{join[0].length + join[1].length};
  if (!want_values || found.length < goal.target) return found;

  for (Side& side : sides) side.ends = Ends(task.memory());
  std::array<std::vector<Part>, 2> parts;
  run_both(context, parallel && task.forks_for(problem.size()),
           [&](unsigned side) { parts[side] = sides[side].way_back(join[side]); });
  std::move(parts[0].rbegin(), parts[0].rend(), std::back_inserter(found.parts));
  std::ranges::move(parts[1], std::back_inserter(found.parts));
  return found;
}

}  // namespace lcis::core
