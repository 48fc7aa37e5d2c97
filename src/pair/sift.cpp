#include "pair/sift.hpp"

#include <numeric>

#include "base/parallel.hpp"
#include "pair/layer_screen.hpp"
#include "pair/profile.hpp"

namespace lcis::core {
namespace {

/// Against so many values, a profile saves about as much time as it takes to build.
std::size_t profile_repaid_after(std::size_t query_size) {
  return (8 + std::min(query_size, Profile::most_places) / 128) * query_size;
}

/// Catches a refusal on its own thread, where it stops no other.
template <class Work>
void if_memory_allows(const Work& work) {
  try {
    work();
  } catch (const LimitError&) {  // The engines have leaner ways.
  }
}

/// The processor fetches ahead only once it has waited for a few lines of a sequence.
void prefetch_start(detail::KeySpan keys) {
  for (std::size_t i = 0; i < std::min<std::size_t>(keys.size(), 256); i += 8)
    __builtin_prefetch(&keys[i]);
}

/// The pairs of one query that are still unsettled.
class OpenPairs {
 public:
  OpenPairs(detail::KeySpans others, Cells lengths, const Task& task)
      : others_(others), lengths_(lengths), task_(task), open_(others.size(), task.memory()) {
    std::iota(open_.begin(), open_.end(), 0);
  }

  [[nodiscard]] std::size_t values() const {
    return std::transform_reduce(open_.begin(), open_.end(), std::size_t{0}, std::plus{},
                                 [this](std::size_t s) { return others_[s].size(); });
  }

  /// Each batch of pairs has its own copy of `length_of`, which may give `unsettled`.
  template <class LengthOf>
  void settle(const LengthOf& length_of) {
    const std::size_t parts = task_.threads == 1 ? 1 : 4 * task_.threads;
    const std::size_t size = std::min<std::size_t>(open_.size() / parts + 1, 256);
    run_each(task_.context, task_.threads, (open_.size() + size - 1) / size, [&](std::size_t b) {
      const auto rest = std::span(open_).subspan(b * size);
      if_memory_allows([&] { settle_batch(rest.first(std::min(size, rest.size())), length_of); });
    });
    std::erase_if(open_, [this](std::size_t s) { return lengths_[s] != unsettled; });
  }

 private:
  /// Work on a pair that stays open is lost, so it ends if nearly all of them do.
  template <class LengthOf>
  void settle_batch(std::span<const std::size_t> batch, LengthOf length_of) {
    for (std::size_t i = 0, left = 0; i < batch.size() && left < 4 + 8 * (i - left); ++i) {
      if (i + 1 < batch.size()) prefetch_start(others_[batch[i + 1]]);
      const std::size_t length = lengths_[batch[i]] = length_of(others_[batch[i]]);
      left += length == unsettled ? 1 : 0;
      task_.context.advance(length == unsettled ? 0 : task_.share);
    }
  }

  detail::KeySpans others_;
  Cells lengths_;
  const Task& task_;
  Buffer<std::size_t> open_;
};

/// An increasing subsequence takes at most one value from each run that falls.
bool has_runs_enough(detail::KeySpan keys, Context& context) {
  const Options& options = context.options();
  constexpr std::size_t stretch = 32;
  const std::size_t least = options.min_length;
  const bool ups = options.weak == options.decreasing;  // Whether to compare for steps up, or down.
  std::size_t runs = 1;
  for (std::size_t first = 1; runs < least; first += stretch) {
    if (first >= keys.size() || runs + keys.size() - first < least) return false;
    context.poll_at(first + stretch - 2);
    const std::size_t size = std::min(stretch, keys.size() - first);
    const detail::Key* const low = &keys[first - (ups ? 1 : 0)];
    const detail::Key* const high = &keys[first - (ups ? 0 : 1)];
    std::size_t steps = 0;
#pragma GCC unroll 8
    for (std::size_t i = 0; i < size; ++i) steps += low[i] < high[i] ? 1 : 0;
    runs += options.weak ? size - steps : steps;
  }
  return true;
}

void sift_by_stages(detail::KeySpan query, OpenPairs open, const Task& task) {
  Context& context = task.context;
  const auto wants_profile = [&] {
    return context.options().algorithm == Algorithm::automatic &&
           open.values() >= profile_repaid_after(query.size());
  };
  const bool bounded = context.options().min_length > 1;
  if (!bounded && (query.size() > Profile::most_places || !wants_profile())) return;
  if (bounded) {
    open.settle(
        [&](detail::KeySpan other) { return has_runs_enough(other, context) ? unsettled : 0; });
  }
  if (open.values() == 0) return;
  const Buffer<Place> places = places_of(query, context);
  if (places.empty()) {
    open.settle([](detail::KeySpan) { return std::size_t{0}; });
    return;
  }
  if (const auto screen = bounded ? LayerScreen::of(places, context) : std::nullopt) {
    open.settle([&, level = Buffer<std::uint64_t>(task.memory())](detail::KeySpan other) mutable {
      return screen->may_reach(other, level) ? unsettled : 0;
    });
  }
  if (!wants_profile()) return;
  if (const auto profile = Profile::of(places, query.size(), task.spare, context)) {
    context.note(Method::profile);
    open.settle([&](detail::KeySpan other) { return profile->length(other).value_or(unsettled); });
  }
}

}  // namespace

void sift(detail::KeySpan query, detail::KeySpans others, Cells lengths, const Task& task) {
  if_memory_allows([&] { sift_by_stages(query, OpenPairs(others, lengths, task), task); });
}

}  // namespace lcis::core
