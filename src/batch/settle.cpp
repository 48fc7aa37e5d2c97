#include "batch/settle.hpp"

#include <numeric>

#include "base/compiler.hpp"
#include "base/parallel.hpp"
#include "batch/kernels.hpp"
#include "batch/layer_screen.hpp"
#include "batch/lockstep.hpp"
#include "batch/profile.hpp"

namespace lcis::core {
namespace {

/// Catches a refusal on the thread that meets it, where it stops no other.
template <class Work>
void if_memory_allows(const Work& work) {
  try {
    work();
  } catch (const LimitError&) {  // The engines have ways that take less memory.
  }
}

/// The processor fetches ahead only once it has waited for a few lines of a sequence.
void prefetch_start(detail::KeySpan keys) {
  for (std::size_t i = 0; i < std::min<std::size_t>(keys.size(), 256); i += line_keys)
    prefetch(&keys[i]);
}

using Lengths = std::span<std::size_t>;

/// A way to settle pairs.
struct Batching {
  std::size_t width;   ///< The sequences that it takes at once.
  double least_yield;  ///< Work on a pair that stays open is lost, so it must settle this share.
};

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

  /// Each batch of pairs has its own copy of `solve`, which sets the lengths that it can. It is
  /// also given the sequences of its next call, to fetch ahead.
  template <class Solve>
  void settle(Batching batching, const Solve& solve) {
    const std::size_t parts = task_.threads == 1 ? 1 : 4 * task_.threads;
    const std::size_t most_steps = std::max<std::size_t>(256 / batching.width, 32);
    const std::size_t size =
        std::min(open_.size() / parts / batching.width + 1, most_steps) * batching.width;
    run_each(task_.context, task_.threads, (open_.size() + size - 1) / size, [&](std::size_t b) {
      const auto rest = std::span(open_).subspan(b * size);
      if_memory_allows(
          [&] { settle_batch(rest.first(std::min(size, rest.size())), batching, solve); });
    });
    std::erase_if(open_, [this](std::size_t s) { return lengths_[s] != unsettled; });
  }

  /// `length_of` may give `unsettled`.
  template <class LengthOf>
  void settle_each(const LengthOf& length_of) {
    settle({1, 0.1}, [&](detail::KeySpans others, Lengths lengths) {
      prefetch_start(others.back());
      lengths[0] = length_of(others[0]);
    });
  }

 private:
  template <class Solve>
  void settle_batch(std::span<const std::size_t> batch, Batching batching, Solve solve) {
    std::array<detail::KeySpan, 2 * Lockstep::most_lanes> some;
    std::array<std::size_t, Lockstep::most_lanes> found;
    for (std::size_t i = 0, settled = 0; i < batch.size();) {
      if (i >= 4 && static_cast<double>(settled) < batching.least_yield * static_cast<double>(i))
        return;
      const std::size_t count = std::min(batching.width, batch.size() - i);
      const auto others = std::span(some).first(std::min(2 * count, batch.size() - i));
      for (std::size_t s = 0; s < others.size(); ++s) others[s] = others_[batch[i + s]];
      const Lengths lengths = std::span(found).first(count);
      std::ranges::fill(lengths, unsettled);
      solve(others, lengths);
      for (const std::size_t length : lengths) lengths_[batch[i++]] = length;
      const std::size_t more =
          count - static_cast<std::size_t>(std::ranges::count(lengths, unsettled));
      settled += more;
      task_.context.advance(task_.share * static_cast<double>(more));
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
    LCIS_UNROLL(8)
    for (std::size_t i = 0; i < size; ++i) steps += low[i] < high[i] ? 1 : 0;
    runs += options.weak ? size - steps : steps;
  }
  return true;
}

void apply_methods(detail::KeySpan query, OpenPairs open, const Task& task) {
  Context& context = task.context;
  const std::size_t n = query.size();
  const bool bounded = context.options().min_length > 1;
  // Whether enough is open to repay an engine that takes a query of `most_values`.
  const auto repays = [&](std::size_t sequences, std::size_t most_values) {
    return context.options().algorithm == Algorithm::automatic &&
           batch_kernels().vector_bytes > 0 && (bounded || n <= most_values) &&
           open.values() >= sequences * n;
  };
  const auto wants_lockstep = [&] {
    return is_on(Optimization::lockstep) && repays(2 * Lockstep::lanes(), QueryGraph::most_values);
  };
  const auto wants_profile = [&] {
    return is_on(Optimization::profile) &&
           repays(8 + std::min(n, Profile::most_values) / 128, Profile::most_values);
  };
  if (bounded && is_on(Optimization::run_count)) {
    open.settle_each(
        [&](detail::KeySpan other) { return has_runs_enough(other, context) ? unsettled : 0; });
  }
  if (bounded ? open.values() == 0 : !wants_profile() && !wants_lockstep()) return;
  const Buffer<QueryValue> values = usable_values(query, context);
  if (values.empty()) {
    open.settle_each([](detail::KeySpan) { return std::size_t{0}; });
    return;
  }
  if (const auto screen = bounded && is_on(Optimization::layer_screen)
                              ? LayerScreen::of(values, context)
                              : std::nullopt) {
    open.settle({LayerScreen::width, 0.1}, [&, levels = Buffer<std::uint64_t>(task.memory())](
                                               detail::KeySpans others, Lengths lengths) mutable {
      screen->rule_out(others, lengths, levels);
    });
  }
  const double cycles = wants_lockstep() ? Lockstep::cycles_worth(values, n, context) : 0;
  if (const auto graph = cycles > 0 ? QueryGraph::of(values, context) : std::nullopt) {
    context.note(Method::lockstep);
    open.settle({Lockstep::lanes(), 0.8},
                Lockstep(*graph, cycles, task.spare / task.threads, context));
  }
  if (const auto profile =
          wants_profile() ? Profile::of(values, n, task.spare, context) : std::nullopt) {
    context.note(Method::profile);
    open.settle_each(
        [&](detail::KeySpan other) { return profile->length(other).value_or(unsettled); });
  }
}

}  // namespace

void settle_pairs(detail::KeySpan query, detail::KeySpans others, Cells lengths, const Task& task) {
  if_memory_allows([&] { apply_methods(query, OpenPairs(others, lengths, task), task); });
}

}  // namespace lcis::core
