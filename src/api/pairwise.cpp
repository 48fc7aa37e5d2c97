#include "lcis/pairwise.hpp"

#include <numeric>

#include "base/parallel.hpp"
#include "base/search.hpp"
#include "engines/kernels.hpp"
#include "engines/small.hpp"
#include "lcis/find.hpp"
#include "pair/patience.hpp"
#include "pair/screen.hpp"
#include "pair/search.hpp"
#include "rank/rank.hpp"

namespace lcis::detail {
namespace {

using core::Buffer;
using core::Rank;

/// A sequence in the ranks of all sequences, or if those are too many for a pair to go through, in
/// ranks of its own.
struct Prepared {
  Buffer<Rank> ranks;
  Buffer<Rank> distinct;  // For each of its own ranks, the rank among all sequences.
};

void give_own_ranks(Prepared& sequence) {
  sequence.distinct = core::copy_of(sequence.ranks);
  std::sort(sequence.distinct.begin(), sequence.distinct.end());
  sequence.distinct.erase(std::unique(sequence.distinct.begin(), sequence.distinct.end()),
                          sequence.distinct.end());
  for (Rank& rank : sequence.ranks)
    rank = static_cast<Rank>(
        core::count_below(sequence.distinct.data(), sequence.distinct.size(), rank));
}

std::size_t length_of_ranks(core::Ranks x, core::Ranks y, Rank alphabet, const core::Task& task) {
  const Options& options = task.context.options();
  if (options.algorithm == Algorithm::paper) {
    return length(x, y,
                  {.weak = options.weak,
                   .algorithm = Algorithm::paper,
                   .progress = [&](double) { task.context.poll(); },
                   .min_length = options.min_length});
  }
  if (options.algorithm == Algorithm::automatic &&
      core::is_small(x.size(), y.size(), alphabet, false)) {
    task.context.advance(task.share);
    return core::solve_small(x, y, nullptr, task.context);
  }
  return core::solve_pair(core::reduce_pair(x, y, alphabet, task), false, task, options.min_length)
      .length;
}

std::size_t pair_length(const Prepared& x, const Prepared& y, Rank alphabet,
                        const core::Task& task) {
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

/// Sets to 1 the cells that may reach the least length, on or above the diagonal if the matrix is
/// `within` one set. Gives the inputs, with those that are in no such cell left empty.
std::vector<KeySpan> screen(KeySpans inputs, bool within, Matrix& matrix, const core::Task& task) {
  const std::size_t first_column = within ? 0 : matrix.rows;
  // A screen costs several times more to make than to use, so the smaller set gives the queries.
  const bool by_rows = matrix.rows <= matrix.columns;
  const std::size_t queries = std::min(matrix.rows, matrix.columns);
  const std::size_t others = std::max(matrix.rows, matrix.columns);
  const std::size_t parts =
      queries == 0 ? 1 : std::clamp<std::size_t>(4 * task.threads / queries, 1, others / 64 + 1);
  core::run_each(task.context, task.threads, queries * parts, [&](std::size_t job) {
    const std::size_t query = job / parts;
    core::Screen screen(inputs[by_rows ? query : first_column + query], task.context);
    for (std::size_t other = (within ? query : 0) + job % parts; other < others; other += parts) {
      task.context.poll();
      const std::size_t cell =
          by_rows ? query * matrix.columns + other : other * matrix.columns + query;
      matrix.lengths[cell] = screen.may_reach(inputs[by_rows ? first_column + other : other]);
    }
  });
  std::vector<KeySpan> left(inputs.size());
  for (std::size_t cell = 0; cell < matrix.lengths.size(); ++cell) {
    task.context.poll_at(cell);
    if (matrix.lengths[cell] == 0) continue;
    for (const std::size_t s : {cell / matrix.columns, first_column + cell % matrix.columns})
      left[s] = inputs[s];
  }
  return left;
}

}  // namespace

Matrix pairwise_keys(KeySpans inputs, std::optional<std::size_t> rows, const Options& options) {
  core::Context context(options);
  const core::Crew crew(context);
  const core::Task task = core::Task::whole(context, core::total_size(inputs));
  const std::size_t first_column = rows.value_or(0);
  Matrix matrix{rows.value_or(inputs.size()), inputs.size() - first_column, {}};
  require_counters(matrix.rows, matrix.columns, options);
  context.memory().charge(matrix.rows * matrix.columns * sizeof(std::size_t));
  matrix.lengths.resize(matrix.rows * matrix.columns);

  const bool screened = options.min_length > 1;
  const auto left = screened ? screen(inputs, !rows, matrix, task) : std::vector<KeySpan>();
  std::vector<Prepared> sequences;
  core::Ranked ranked = core::rank_keys(screened ? left : inputs, options.decreasing, task);
  for (auto& ranks : ranked.inputs)
    sequences.push_back({std::move(ranks), Buffer<Rank>(context.memory())});
  const bool many_ranks = !core::is_small(0, 0, ranked.alphabet, false);
  core::run_each(context, task.threads, many_ranks ? sequences.size() : 0, [&](std::size_t s) {
    context.poll();
    give_own_ranks(sequences[s]);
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
    if (screened && matrix.lengths[cell] == 0) return context.advance(each.share);
    const Prepared& x = sequences[row];
    const Prepared& y = sequences[first_column + column];
    std::size_t length = !rows && column == row
                             ? core::increasing_lengths({x.ranks, ranked.alphabet}, {}, context)
                             : pair_length(x, y, ranked.alphabet, each);
    if (length < options.min_length) length = 0;
    context.poll();
    matrix.lengths[cell] = length;
    if (!rows) matrix.lengths[column * matrix.columns + row] = length;
  });
  context.finish(core::kernels().name);
  return matrix;
}

}  // namespace lcis::detail
