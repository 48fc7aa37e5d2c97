#include "lcis/stream.hpp"

#include "lis/lengths.hpp"
#include "pair/planner.hpp"
#include "rank/rank.hpp"

namespace lcis::detail {
namespace {

/// Y in ranks with none unused.
core::Problem ranks_of(KeySpan y, const core::Task& task) {
  core::Problem problem = core::reduce_pair(std::array{y, y}, task);
  core::discard(problem.inputs[0]);
  return problem;
}

}  // namespace

struct RankStream::State {
  State(KeySpan keys, const Options& options)
      : context(options),
        task(core::Task::whole(context, keys.size())),
        problem(ranks_of(keys, task)),
        columns({problem.y(), problem.alphabet}, context),
        longest(core::increasing_lengths(columns.view, {}, context)),
        no_journal(context.memory(), 0),
        switcher({columns, no_journal, context, longest},
                 core::plan_stream(columns, longest, options), task.threads),
        pending(context.memory()),
        places(problem.alphabet) {
    // Only equal neighbours have been dropped, so the keys and the ranks change in step.
    for (std::size_t j = 0, at = 0; j < keys.size(); ++j) {
      if (j > 0 && (options.weak || keys[j] != keys[j - 1])) ++at;
      places[oriented(problem.y()[at])] = j;
    }
    context.end_progress();
  }

  [[nodiscard]] core::Rank oriented(core::Rank rank) const {
    return context.options().decreasing ? problem.alphabet - 1 - rank : rank;
  }

  void flush() {
    if (failure) std::rethrow_exception(failure);
    try {
      context.poll();
      switcher.take(pending);
      // The row settles as X goes on, so an engine that was too slow at first may win by now.
      if (taken += pending.size(); taken > 2 * taken_at_retry + 4 * problem.y().size()) {
        taken_at_retry = taken;
        switcher.retry();
      }
    } catch (...) {  // The row is now somewhere in the middle of a batch.
      failure = std::current_exception();
      throw;
    }
    pending.clear();
  }

  core::Context context;
  core::Task task;
  core::Problem problem;
  core::Columns columns;
  core::Index longest;
  core::Journal no_journal;
  core::Switcher switcher;
  core::Buffer<core::Step> pending;
  std::vector<std::size_t> places;
  std::uint64_t taken = 0, taken_at_retry = 0;
  std::exception_ptr failure;
};

RankStream::RankStream(KeySpan y, const Options& options)
    : state_(std::make_unique<State>(y, options)) {}
RankStream::RankStream(RankStream&& other) noexcept = default;
RankStream& RankStream::operator=(RankStream&& other) noexcept = default;
RankStream::~RankStream() = default;

std::vector<std::size_t> RankStream::take_places() { return std::move(state_->places); }

void RankStream::push(std::uint32_t rank) {
  State& state = *state_;
  if (state.failure) std::rethrow_exception(state.failure);
  const core::Rank value = state.oriented(rank);
  state.pending.push_back(
      {0, value, state.columns.begin[value], state.columns.begin[value + 1], 0});
  if (state.pending.size() < state.switcher.chunk_rows()) return;
  state.flush();
  saturated_ = state.switcher.engine().longest() == state.longest;
}

std::size_t RankStream::length() {
  state_->flush();
  state_->context.note_size(state_->columns.alphabet(), 0);
  state_->context.finish();
  const std::size_t length = state_->switcher.engine().longest();
  return length < state_->context.options().min_length ? 0 : length;
}

}  // namespace lcis::detail
