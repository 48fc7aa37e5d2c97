// Halve X, run forward over the first half and backward over the second, and join the best pair
// of ends. Where a pass could keep its links, they give its half of the answer. Otherwise that
// half is a smaller problem, cut down in rows, columns and values, whose length is known.
#include "solve/traceback.hpp"

#include "engines/table.hpp"
#include "solve/patience.hpp"

namespace lcis::core {
namespace {

/// The best join of the two passes. A side's column and value are as its own pass counts them.
using Join = std::array<End, 2>;

Buffer<End> minimal_ends(const Row& row, Budget& memory) {
  Buffer<End> ends(memory);
  ends.reserve(row.columns.size());
  row.each_minimal_end([&](Rank value, Index column, Index length) {
    ends.push_back({0, column, value, length});
  });
  return ends;
}

/// Sweeps values upward with the earliest forward end of each length, so that each backward end
/// only has to ask whether it beats the best so far.
Join best_join(const Row& forward, std::span<const End> ahead, std::span<const End> behind,
               Context& context) {
  const Strand y = forward.columns.strand;
  Join best{};
  const auto total = [&] { return best[0].length + best[1].length; };
  Buffer<const End*> earliest(std::size_t{forward.longest} + 2, nullptr, context.memory());
  const End empty{};
  earliest[0] = &empty;
  auto next = ahead.begin();
  for (std::size_t b = behind.size(); b-- > 0;) {
    context.poll_at(b);
    const End& start = behind[b];
    const Rank bound = y.alphabet - 1 - start.value + (context.weak() ? 1 : 0);
    for (; next != ahead.end() && next->value < bound; ++next) earliest[next->length] = &*next;
    for (Index length = std::max(total() + 1, start.length) - start.length;
         length <= forward.longest && earliest[length] != nullptr &&
         earliest[length]->column < y.size() + 1 - start.column;
         ++length) {
      best = {*earliest[length], start};
    }
  }
  for (const End& end : ahead) {
    if (end.length > total()) best = {end, End{}};
  }
  return best;
}

/// What is left to solve on one side of the join.
Problem half_problem(const Problem& problem, Index middle, const End& end, bool backward,
                     const Task& task) {
  const std::array sides =
      backward ? std::array{problem.x().subspan(middle), problem.y().last(end.column)}
               : std::array{problem.x().first(middle), problem.y().first(end.column)};
  const Strand order{{}, problem.alphabet, backward};
  return reduce_pair(
      sides, problem.alphabet, problem.original, task,
      [&](unsigned side, std::size_t i) { return order.orient(sides[side][i]) <= end.value; });
}

Answer solve_known(const Problem& problem, Index length, const Task& task) {
  if (auto answer = obvious_answer(problem, true, task)) return std::move(*answer);
  if (length == 1) {
    Answer answer(task.memory());
    answer.length = 1;
    answer.values.push_back(problem.original_rank(0));
    return answer;
  }
  if (!worth_bounding(problem, task.context.options())) {
    return solve_by_halves(problem, {}, true, task);
  }
  return solve_for_target(problem, std::make_shared<const Bounds>(problem, task), length, true,
                          task);
}

Index longest_possible(const Problem& problem, Goal goal, Context& context) {
  if (goal.bounds != nullptr) return goal.bounds->longest();
  // With many matches to a column, one scan of Y is cheap, and may show that a table fits.
  if (problem.matches > 100 * problem.y().size())
    return increasing_length({problem.y(), problem.alphabet}, context);
  return size_bound(problem, context.weak());
}

/// The two passes of one problem.
class Halves {
 public:
  Halves(const Problem& problem, Goal goal, bool want_values, const Task& task)
      : problem_(problem), goal_(goal), want_values_(want_values) {
    const auto n = static_cast<Index>(problem.x().size());
    const std::size_t spare = task.half(true).spare;
    const Index longest = longest_possible(problem, goal, task.context);
    plan_ = plan_pass(problem, longest, (n + 1) / 2, want_values, spare / 5 * 3,
                      task.context.options());
    const std::size_t table =
        plan_.first == Method::threshold
            ? plan_.table_lengths * threshold_bytes_per_length(problem.alphabet)
            : 0;
    most_links_ = (spare - table) / bytes_per_link;
    middle = (n + 1) / 2;
  }

  /// The part of the progress that the passes make, the rest being the recursion's.
  [[nodiscard]] double passes_share() const {
    return want_values_ && plan_.first == Method::dense ? 0.55 : 0.9;
  }

  Join run(const Task& task) {
    const auto n = static_cast<Index>(problem_.x().size());
    std::array ends{Buffer<End>(task.memory()), Buffer<End>(task.memory())};
    run_both(task.context, task.threads > 1 && problem_.matches + problem_.size() > 5000,
             [&](unsigned side) {
               const Index rows = side == 0 ? middle : n - middle;
               Pass& pass = passes[side].emplace(problem_, side == 1, goal_, task.half(side == 0));
               if (want_values_ && plan_.first != Method::dense) {
                 pass.row().keep_links(expected_links(rows), most_links_);
               }
               Plan plan = plan_;
               plan.longest = std::min(plan.longest, rows);
               pass.run(rows, plan);
               ends[side] = minimal_ends(pass.row(), task.memory());
             });
    return best_join(passes[0]->row(), ends[0], ends[1], task.context);
  }

  Index middle = 0;
  std::array<std::optional<Pass>, 2> passes;

 private:
  static constexpr std::size_t bytes_per_link = 14;  // With the room to collect and to grow.

  [[nodiscard]] std::size_t expected_links(Index rows) const {
    return std::min<std::uint64_t>(problem_.matches, std::size_t{2} * rows + 30'000) + 2;
  }

  const Problem& problem_;
  Goal goal_;
  bool want_values_;
  Plan plan_;
  std::size_t most_links_ = 0;
};

}  // namespace

std::optional<Answer> obvious_answer(const Problem& problem, bool want_values, const Task& task) {
  const bool one_value = problem.alphabet <= 1;
  if (!one_value) {
    if (task.context.weak()) return std::nullopt;
    for (const Ranks side : problem.sides) {
      auto next = side.begin();
      for (Rank value = 0; value < problem.alphabet; ++value) {
        next = std::find(next, side.end(), value);
        if (next == side.end()) return std::nullopt;
      }
    }
  }
  Answer answer(task.memory());
  answer.length = size_bound(problem, task.context.weak());
  answer.values.resize(want_values ? answer.length : 0);
  for (Index t = 0; t < answer.values.size(); ++t) {
    answer.values[t] = problem.original_rank(one_value ? 0 : t);
  }
  task.context.advance(task.share);
  return answer;
}

Answer solve_by_halves(const Problem& problem, Goal goal, bool want_values, const Task& task) {
  Answer answer(task.memory());
  if (problem.alphabet == 0) return answer;
  if (task.context.options().algorithm == Algorithm::automatic &&
      fits_table(problem.x().size(), problem.y().size(), problem.alphabet, want_values)) {
    answer.length = solve_in_table(problem.x(), problem.y(), want_values ? &answer.values : nullptr,
                                   task.context);
    for (Rank& value : answer.values) value = problem.original_rank(value);
    task.context.advance(task.share);
    return answer.length >= goal.target ? std::move(answer) : Answer(task.memory());
  }
  Halves halves(problem, goal, want_values, task);
  const Join join = halves.run(task.stage(halves.passes_share()));
  if (join[0].length + join[1].length < goal.target) return answer;
  answer.length = join[0].length + join[1].length;
  if (!want_values) return answer;

  std::array parts{Buffer<Rank>(task.memory()), Buffer<Rank>(task.memory())};
  std::array<bool, 2> unsolved{};
  for (const unsigned side : {0U, 1U}) {
    if (join[side].length == 0) continue;
    const Row& row = halves.passes[side]->row();
    unsolved[side] = !row.has_links();
    if (unsolved[side]) continue;
    parts[side].reserve(join[side].length);
    row.follow_links(join[side].column, parts[side]);
    for (Rank& value : parts[side]) value = problem.original_rank(row.columns.strand.orient(value));
    if (side == 0) std::ranges::reverse(parts[side]);
  }
  for (auto& pass : halves.passes) pass.reset();

  const Task rest = task.stage(1 - halves.passes_share());
  const bool both = unsolved[0] && unsolved[1];
  run_both(task.context, both && task.forks_for(8 * problem.size()), [&](unsigned side) {
    if (!unsolved[side]) return;
    const Task own = both ? rest.half(side == 0) : rest;
    parts[side] = solve_known(half_problem(problem, halves.middle, join[side], side == 1, own),
                              join[side].length, own)
                      .values;
  });
  answer.values.resize(answer.length);
  std::ranges::copy(parts[1], std::ranges::copy(parts[0], answer.values.begin()).out);
  return answer;
}

Answer solve_for_target(const Problem& problem, std::shared_ptr<const Bounds> bounds, Index target,
                        bool want_values, const Task& task) {
  // Narrowing copies the problem and finds its bounds again, which a few elements do not repay.
  if (part_kept(*bounds, target) > 0.9) {
    return solve_by_halves(problem, {bounds.get(), target}, want_values, task);
  }
  const Problem narrowed = narrow(problem, *bounds, {target, target}, task);
  bounds.reset();
  const Bounds tighter(narrowed, task);
  if (tighter.longest() < target) return Answer(task.memory());
  return solve_by_halves(narrowed, {&tighter, target}, want_values, task);
}

}  // namespace lcis::core
