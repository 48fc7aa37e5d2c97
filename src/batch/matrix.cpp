// Each sequence of the smaller set is first a query that settles the pairs that it can
// (batch/settle.hpp). Only the sequences of the pairs that remain are ranked, for the engines.
#include "batch/matrix.hpp"

#include "base/search.hpp"
#include "batch/settle.hpp"
#include "engines/tiny/small.hpp"
#include "lcis/find.hpp"
#include "lis/lengths.hpp"
#include "pair/search.hpp"

namespace lcis::core {
namespace {

using detail::KeySpan;
using detail::KeySpans;

/// A sequence in the ranks of all sequences, or if those are too many for a pair to go through, in
/// ranks of its own.
struct Prepared {
  Buffer<Rank> ranks;
  Buffer<Rank> distinct;  // For each of its own ranks, the rank among all sequences.
};

void give_own_ranks(Prepared& sequence) {
  sequence.distinct = copy_of(sequence.ranks);
  std::sort(sequence.distinct.begin(), sequence.distinct.end());
  sequence.distinct.erase(std::unique(sequence.distinct.begin(), sequence.distinct.end()),
                          sequence.distinct.end());
  for (Rank& rank : sequence.ranks)
    rank = static_cast<Rank>(count_below(sequence.distinct.data(), sequence.distinct.size(), rank));
}

std::size_t length_of_ranks(Ranks x, Ranks y, Rank alphabet, const Task& task) {
  const Options& options = task.context.options();
  if (options.algorithm == Algorithm::paper) {
    return length(x, y,
                  {.weak = options.weak,
                   .algorithm = Algorithm::paper,
                   .progress = [&](double) { task.context.poll(); },
                   .min_length = options.min_length});
  }
  if (options.algorithm == Algorithm::automatic && is_small(x.size(), y.size(), alphabet, false)) {
    task.context.advance(task.share);
    return solve_small(x, y, nullptr, task.context);
  }
  return solve_pair(reduce_pair(x, y, alphabet, task), false, task, options.min_length).length;
}

std::size_t pair_length(const Prepared& x, const Prepared& y, Rank alphabet, const Task& task) {
  if (x.ranks.empty() || y.ranks.empty()) {
    task.context.advance(task.share);
    return 0;
  }
  if (x.distinct.empty()) return length_of_ranks(x.ranks, y.ranks, alphabet, task);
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
  return length_of_ranks(x.ranks, ranks, absent + 1, task);
}

/// Settles the cells, or those on and above the diagonal if the matrix is `within` one set.
void settle_by_queries(KeySpans inputs, bool within, Matrix& matrix, const Task& task) {
  const KeySpans rows = inputs.first(matrix.rows);
  const KeySpans columns = inputs.last(matrix.columns);
  // A query costs several times more to prepare than to use, so the smaller set gives them.
  const bool by_rows = rows.size() <= columns.size();
  const KeySpans queries = by_rows ? rows : columns;
  const KeySpans others = by_rows ? columns : rows;
  const std::size_t down = by_rows ? matrix.columns : 1;  // From one query's cells to the next's.
  const std::size_t along = by_rows ? 1 : matrix.columns;
  // The threads take whole queries if there are enough to go round.
  const unsigned workers = queries.size() >= std::size_t{4} * task.threads ? task.threads : 1;
  const Task each = task.one_of(workers);
  run_each(task.context, workers, queries.size(), [&](std::size_t q) {
    const std::size_t first = within ? q : 0;
    settle_pairs(queries[q], others.subspan(first),
                 {&matrix.lengths[q * down + first * along], along}, each);
  });
}

/// Finds the open cells one at a time. Only their sequences are ranked.
void solve_open(KeySpans inputs, bool within, Matrix& matrix, const Task& task) {
  Context& context = task.context;
  const std::size_t first_column = inputs.size() - matrix.columns;
  std::vector<KeySpan> needed;
  std::vector<std::size_t> slot(inputs.size(), SIZE_MAX);  // Of each input among those.
  std::vector<std::size_t> starts;  // Of the batches of open cells. They grow with their number.
  std::size_t open = 0;
  std::size_t next_batch = 0;
  for (std::size_t row = 0; row < matrix.rows; ++row) {
    context.poll();
    for (std::size_t column = within ? row : 0; column < matrix.columns; ++column) {
      if (matrix(row, column) != unsettled) continue;
      for (const std::size_t s : {row, first_column + column}) {
        if (slot[s] != SIZE_MAX) continue;
        slot[s] = needed.size();
        needed.push_back(inputs[s]);
      }
      if (open++ != next_batch) continue;
      starts.push_back(row * matrix.columns + column);
      next_batch += std::min<std::size_t>(open / task.threads / 8 + 1, 16);
    }
  }
  if (open == 0) return;
  starts.push_back(matrix.lengths.size());
  std::vector<Prepared> sequences;
  Ranked ranked = rank_keys(needed, context.options().decreasing, task);
  for (auto& ranks : ranked.inputs)
    sequences.push_back({std::move(ranks), Buffer<Rank>(context.memory())});
  const bool many_ranks = !is_small(0, 0, ranked.alphabet, false);
  run_each(context, task.threads, many_ranks ? sequences.size() : 0, [&](std::size_t s) {
    context.poll();
    give_own_ranks(sequences[s]);
  });

  const auto workers = static_cast<unsigned>(std::min<std::size_t>(open, task.threads));
  const Task each = task.one_of(workers);
  const auto solve = [&](std::size_t cell) {
    if (matrix.lengths[cell] != unsettled) return;
    const std::size_t row = cell / matrix.columns;
    const std::size_t column = cell % matrix.columns;
    if (within && column < row) return;
    const Prepared& x = sequences[slot[row]];
    const Prepared& y = sequences[slot[first_column + column]];
    const std::size_t length = within && column == row
                                   ? increasing_lengths({x.ranks, ranked.alphabet}, {}, context)
                                   : pair_length(x, y, ranked.alphabet, each);
    context.poll();
    matrix.lengths[cell] = length < context.options().min_length ? 0 : length;
  };
  run_each(context, workers, starts.size() - 1, [&](std::size_t b) {
    for (std::size_t cell = starts[b]; cell < starts[b + 1]; ++cell) solve(cell);
  });
}

}  // namespace

void fill_matrix(KeySpans inputs, bool within, Matrix& matrix, const Task& whole) {
  const std::size_t cells = matrix.rows * matrix.columns;
  whole.memory().charge(cells * sizeof(std::size_t));
  matrix.lengths.assign(cells, unsettled);
  const std::size_t pairs = within ? (cells + matrix.rows) / 2 : cells;
  const Task task = whole.portion(1.0 / static_cast<double>(std::max<std::size_t>(pairs, 1)));
  settle_by_queries(inputs, within, matrix, task);
  solve_open(inputs, within, matrix, task);
  for (std::size_t row = 0; within && row < matrix.rows; ++row) {
    task.context.poll();
    for (std::size_t column = 0; column < row; ++column)
      matrix.lengths[row * matrix.columns + column] = matrix(column, row);
  }
}

}  // namespace lcis::core
