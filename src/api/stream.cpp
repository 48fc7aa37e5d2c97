#include "lcis/stream.hpp"

#include "solve/patience.hpp"
#include "solve/planner.hpp"

namespace lcis::detail {
namespace {

Options without_progress(Options options) {
  options.progress = nullptr;
  return options;
}

core::Buffer<core::Rank> oriented(core::Ranks y, core::Rank alphabet, core::Context& context) {
  core::Buffer<core::Rank> ranks(y.begin(), y.end(), context.memory());
  if (context.options().decreasing) {
    for (core::Rank& rank : ranks) rank = alphabet - 1 - rank;
  }
  return ranks;
}

}  // namespace

struct RankStream::State {
  State(core::Ranks ranks, core::Rank alphabet, const Options& options)
      : context(without_progress(options)),
        task(core::Task::whole(context, ranks.size())),
        y(oriented(ranks, alphabet, context)),
        columns({y, alphabet}, context),
        longest(core::increasing_length(columns.strand, context)),
        row(columns, context),
        relay(row, core::plan_stream(columns, longest, task.spare / 2, options), task),
        pending(context.memory()) {}

  void flush() {
    if (failure) std::rethrow_exception(failure);
    try {
      context.poll();
      relay.take(pending);
      // The row settles as X goes on, so an engine that was too slow at first may win by now.
      if (taken += pending.size(); taken > 2 * taken_at_retry + 4 * y.size()) {
        taken_at_retry = taken;
        relay.retry(2 * static_cast<double>(taken));
      }
    } catch (...) {  // The row is now somewhere in the middle of a batch.
      failure = std::current_exception();
      throw;
    }
    pending.clear();
  }

  core::Context context;
  core::Task task;
  core::Buffer<core::Rank> y;
  core::Columns columns;
  core::Index longest;
  core::Row row;
  core::Relay relay;
  core::Buffer<core::Step> pending;
  std::uint64_t taken = 0, taken_at_retry = 0;
  std::exception_ptr failure;
};

RankStream::RankStream(core::Ranks y, const Options& options)
    : state_(std::make_unique<State>(y, y.empty() ? 0 : std::ranges::max(y) + 1, options)) {}
RankStream::RankStream(RankStream&& other) noexcept = default;
RankStream& RankStream::operator=(RankStream&& other) noexcept = default;
RankStream::~RankStream() = default;

void RankStream::push(std::uint32_t rank) {
  State& state = *state_;
  if (state.failure) std::rethrow_exception(state.failure);
  const core::Rank value =
      state.context.options().decreasing ? state.columns.alphabet() - 1 - rank : rank;
  state.pending.push_back(
      {0, value, state.columns.begin[value], state.columns.begin[value + 1], 0});
  if (state.pending.size() < state.relay.batch_size()) return;
  state.flush();
  saturated_ = state.row.longest == state.longest;
}

std::size_t RankStream::length() {
  state_->flush();
  state_->context.note_size(state_->columns.alphabet(), 0);
  state_->context.finish(core::instruction_set());
  return state_->row.longest;
}

}  // namespace lcis::detail
