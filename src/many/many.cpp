// Where values seldom repeat, every tuple of matching positions is a point and the answer is
// their longest chain. Otherwise there are too many tuples, and only minimal ones are kept.
#include "many/many.hpp"

#include "many/chain.hpp"
#include "many/frontier.hpp"
#include "pair/search.hpp"

namespace lcis::core {
namespace {

/// The distinct inputs, reduced as a Problem's sides are.
struct Reduced {
  std::vector<Buffer<Rank>> inputs;
  Buffer<Rank> original;
};

Reduced reduce_all(const Ranked& ranked, Context& context) {
  Buffer<Index> holders(ranked.alphabet, 0, context.memory());
  for (Index s = 0; s < ranked.inputs.size(); ++s) {
    context.poll();
    for (const Rank value : ranked.inputs[s]) holders[value] += holders[value] == s ? 1U : 0U;
  }
  Reduced reduced{{}, Buffer<Rank>(context.memory())};
  Buffer<Rank> renamed(ranked.alphabet, no_column, context.memory());
  for (Rank value = 0; value < ranked.alphabet; ++value) {
    if (holders[value] != ranked.inputs.size()) continue;
    renamed[value] = static_cast<Rank>(reduced.original.size());
    reduced.original.push_back(value);
  }
  for (const Ranks input : ranked.inputs) {
    context.poll();
    Buffer<Rank> kept(context.memory());
    for (const Rank value : input) {
      const bool repeat = !context.weak() && !kept.empty() && kept.back() == renamed[value];
      if (renamed[value] != no_column && !repeat) kept.push_back(renamed[value]);
    }
    if (std::ranges::find(reduced.inputs, kept) == reduced.inputs.end()) {
      reduced.inputs.push_back(std::move(kept));
    }
  }
  return reduced;
}

double count_tuples(std::span<const Buffer<Rank>> inputs, Rank alphabet, Budget& memory) {
  Buffer<double> tuples(alphabet, 1.0, memory);
  Buffer<Index> counts(memory);
  for (const Ranks input : inputs) {
    counts.assign(alphabet, 0);
    for (const Rank value : input) ++counts[value];
    for (Rank value = 0; value < alphabet; ++value) tuples[value] *= counts[value];
  }
  return std::accumulate(tuples.begin(), tuples.end(), 0.0);
}

Buffer<Rank> solve_by_points(std::span<const Buffer<Rank>> inputs, Rank alphabet,
                             std::size_t tuples, const Task& task) {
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

Buffer<Rank> solve_many(const Ranked& ranked, const Task& task) {
  constexpr double tuples_per_value = 200;  // Where the two methods cross, on random inputs.
  const auto [inputs, original] = reduce_all(ranked, task.context);
  const auto alphabet = static_cast<Rank>(original.size());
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
    values = solve_by_frontiers(inputs, alphabet, task);
  }
  for (Rank& value : values) value = original[value];
  return values;
}

}  // namespace lcis::core
