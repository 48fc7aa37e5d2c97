#include "lcis/pairwise.hpp"

#include <numeric>

#include "base/parallel.hpp"
#include "engines/kernels.hpp"
#include "engines/small.hpp"
#include "lcis/find.hpp"
#include "pair/patience.hpp"
#include "pair/search.hpp"
#include "rank/rank.hpp"

namespace lcis::detail {
namespace {

using core::Buffer;
using core::Rank;

/// A sequence in ranks of its own, so that a pair costs nothing for the values of other pairs.
struct Prepared {
  Buffer<Rank> common;  // In the ranks of all sequences.
  Buffer<Rank> ranks;
  Buffer<Rank> distinct;  // For each of its own ranks, the rank among all sequences.
};

void prepare(Prepared& sequence) {
  sequence.distinct = sequence.common;
  std::sort(sequence.distinct.begin(), sequence.distinct.end());
  sequence.distinct.erase(std::unique(sequence.distinct.begin(), sequence.distinct.end()),
                          sequence.distinct.end());
  sequence.ranks = sequence.common;
  for (Rank& rank : sequence.ranks) {
    rank = static_cast<Rank>(std::ranges::lower_bound(sequence.distinct, rank) -
                             sequence.distinct.begin());
  }
}

std::size_t pair_length(const Prepared& x, const Prepared& y, Rank alphabet,
                        const core::Task& task) {
  const auto small = [&](Rank ranks) {
    return task.context.options().algorithm == Algorithm::automatic &&
           core::is_small(x.ranks.size(), y.ranks.size(), ranks, false);
  };
  const auto as_small = [&](core::Ranks rows, core::Ranks columns) {
    task.context.advance(task.share);
    return core::solve_small(rows, columns, nullptr, task.context);
  };
  if (small(alphabet)) return as_small(x.common, y.common);

  // Gives Y the ranks of X. Values that X lacks get a rank that X does not use.
  const auto absent = static_cast<Rank>(x.distinct.size());
  Buffer<Rank> renamed(y.distinct.size(), absent, task.memory());
  for (Rank i = 0, j = 0; i < x.distinct.size() && j < y.distinct.size();) {
    const Rank a = x.distinct[i];
    const Rank b = y.distinct[j];
    renamed[j] = a == b ? i : absent;
    i += a <= b ? 1 : 0;
    j += b <= a ? 1 : 0;
  }
  Buffer<Rank> ranks(y.ranks.size(), task.memory());
  std::ranges::transform(y.ranks, ranks.begin(), [&](Rank rank) { return renamed[rank]; });
  if (small(absent + 1)) return as_small(x.ranks, ranks);
  if (task.context.options().algorithm == Algorithm::paper) {
    return length(x.ranks, ranks,
                  {.weak = task.context.weak(),
                   .algorithm = Algorithm::paper,
                   .progress = [&](double) { task.context.poll(); }});
  }
  return core::solve_pair(core::reduce_pair(x.ranks, ranks, absent + 1, task), false, task).length;
}

}  // namespace

Matrix pairwise_keys(KeySpans inputs, std::optional<std::size_t> rows, const Options& options) {
  core::Context context(options);
  const core::Task task = core::Task::whole(context, core::total_size(inputs));
  const std::size_t first_column = rows.value_or(0);
  Matrix matrix{rows.value_or(inputs.size()), inputs.size() - first_column, {}};
  require_counters(matrix.rows, matrix.columns, options);
  context.memory().charge(matrix.rows * matrix.columns * sizeof(std::size_t));
  matrix.lengths.resize(matrix.rows * matrix.columns);

  std::vector<Prepared> sequences;
  core::Ranked ranked = core::rank_keys(inputs, options.decreasing, task);
  for (auto& ranks : ranked.inputs) {
    sequences.push_back(
        {std::move(ranks), Buffer<Rank>(context.memory()), Buffer<Rank>(context.memory())});
  }
  core::run_each(context, task.threads, sequences.size(), [&](std::size_t s) {
    context.poll();
    prepare(sequences[s]);
  });

  const std::size_t cells = matrix.lengths.size();
  const std::size_t pairs = rows ? cells : (cells + matrix.rows) / 2;
  const auto workers = static_cast<unsigned>(std::clamp<std::size_t>(pairs, 1, task.threads));
  const core::Task each{context, task.threads / workers,
                        1.0 / static_cast<double>(std::max<std::size_t>(pairs, 1)),
                        task.spare / workers};
  core::run_each(context, workers, cells, [&](std::size_t cell) {
    const std::size_t row = cell / matrix.columns;
    const std::size_t column = cell % matrix.columns;
    if (!rows && column < row) return;
    const Prepared& x = sequences[row];
    const std::size_t length =
        !rows && column == row
            ? core::increasing_length({x.ranks, static_cast<Rank>(x.distinct.size())}, context)
            : pair_length(x, sequences[first_column + column], ranked.alphabet, each);
    context.poll();
    matrix.lengths[cell] = length;
    if (!rows) matrix.lengths[column * matrix.columns + row] = length;
  });
  context.finish(core::kernels().name);
  return matrix;
}

}  // namespace lcis::detail
