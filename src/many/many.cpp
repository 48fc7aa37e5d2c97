// Where values seldom repeat, every tuple of matching positions is a point and the answer is
// their longest chain. Otherwise there are too many tuples, and only minimal ones are kept.
#include "many/many.hpp"

#include "chain/points.hpp"
#include "engines/columns.hpp"
#include "many/repeats.hpp"
#include "pair/search.hpp"

namespace lcis::core {
namespace {

std::vector<Ranks> distinct_inputs(const Reduced& reduced, Context& context) {
  std::vector<Ranks> distinct;
  for (const Ranks input : reduced.inputs) {
    context.poll();
    const auto is_same = [&](Ranks other) { return std::ranges::equal(input, other); };
    if (std::ranges::none_of(distinct, is_same)) distinct.push_back(input);
  }
  return distinct;
}

double count_tuples(std::span<const Ranks> inputs, Rank alphabet, Budget& memory) {
  Buffer<double> tuples(alphabet, 1.0, memory);
  Buffer<Index> counts(memory);
  for (const Ranks input : inputs) {
    counts.assign(alphabet, 0);
    for (const Rank value : input) ++counts[value];
    for (Rank value = 0; value < alphabet; ++value) tuples[value] *= counts[value];
  }
  return std::accumulate(tuples.begin(), tuples.end(), 0.0);
}

Buffer<Rank> solve_by_points(std::span<const Ranks> inputs, Rank alphabet, std::size_t tuples,
                             const Task& task) {
  std::vector<Columns> columns;
  Points points;
  for (const Ranks input : inputs) {
    columns.emplace_back(Oriented{input, alphabet}, task.context);
    points.axes.emplace_back(task.memory()).reserve(tuples);
    points.extent = std::max(points.extent, static_cast<Index>(input.size()) + 1);
  }
  // A value's tuples are listed rising if they may follow one another, and else falling.
  const bool rising = task.context.weak();
  std::vector<Index> digits(inputs.size());
  for (Rank value = 0; value < alphabet; ++value) {
    for (bool more = true; more;) {
      task.context.poll_at(points.axes[0].size());
      more = false;
      for (std::size_t s = inputs.size(); s-- > 0;) {
        const Index first = columns[s].begin[value];
        const Index count = columns[s].begin[value + 1] - first;
        points.axes[s].push_back(
            columns[s].column[first + (rising ? digits[s] : count - 1 - digits[s])]);
        if (more) continue;
        more = ++digits[s] < count;
        if (!more) digits[s] = 0;
      }
    }
  }
  Buffer<Index> chain = longest_chain(points, task);
  for (Index& point : chain) point = inputs[0][points.axes[0][point] - 1];
  return chain;
}

}  // namespace

Buffer<Rank> solve_many(const Reduced& reduced, const Task& task) {
  constexpr double tuples_per_value = 200;  // Where the two methods cross, on random inputs.
  const std::vector<Ranks> inputs = distinct_inputs(reduced, task.context);
  const Rank alphabet = reduced.alphabet;
  task.context.note_size(alphabet, 0);
  Buffer<Rank> values(task.memory());
  if (alphabet == 0) return values;
  if (inputs.size() <= 2) {
    values =
        solve_pair(reduce_pair(inputs.front(), inputs.back(), alphabet, task), true, task).values;
  } else if (const double tuples = count_tuples(inputs, alphabet, task.memory());
             tuples <= std::min<double>(tuples_per_value * alphabet, max_input_size)) {
    values = solve_by_points(inputs, alphabet, static_cast<std::size_t>(tuples), task);
  } else {
    values = solve_with_repeats(inputs, alphabet, task);
  }
  return values;
}

}  // namespace lcis::core
