// Invariant: after value v, frontier k holds the minimal tuples of positions at which a common
// increasing subsequence of length k with values up to v ends. A tuple is dropped once some
// input has too little increasing subsequence left for it to reach the target. A first search
// that keeps only a few tuples of each length sets the target for the exact one.
#include "many/frontier.hpp"

#include <algorithm>
#include <numeric>

#include "lis/lengths.hpp"

namespace lcis::core {
namespace {

/// One input, indexed for the search.
struct Indexed {
  Indexed(Ranks ranks, Rank alphabet, Context& context)
      : columns({ranks, alphabet}, context), onward(ranks.size(), context.memory()) {
    longest = increasing_lengths({ranks, alphabet, true}, onward, context);
  }

  Columns columns;
  Buffer<Index> onward;  // By position from 0: the longest increasing subsequence from there.
  Index longest;
};

class FrontierSearch {
 public:
  /// Keeps at most `beam` tuples of each length, which is exact only if `beam` is unlimited.
  FrontierSearch(std::span<const Indexed> inputs, Index target, std::size_t beam, const Task& task)
      : inputs_(inputs),
        k_(inputs.size()),
        target_(target),
        beam_(beam),
        task_(task),
        links_(1, Link{0, 0}, task.memory()),
        offers_(task.memory()),
        order_(task.memory()),
        kept_(task.memory()),
        lowest_(task.memory()) {
    frontiers_.emplace_back(width(), 0, task.memory());
  }

  /// The longest subsequence found, which is empty unless it reaches the target.
  Buffer<Rank> run() {
    const Rank alphabet = inputs_[0].columns.alphabet();
    for (Rank value = 0; value < alphabet; ++value) {
      // Upward, a value extends its own ends, as weak order allows; downward it cannot.
      if (task_.context.weak()) {
        for (std::size_t length = 0; length < frontiers_.size(); ++length) extend(length, value);
      } else {
        for (std::size_t length = frontiers_.size(); length-- > 0;) extend(length, value);
      }
      task_.context.advance(task_.share / alphabet);
    }
    Buffer<Rank> values(task_.memory());
    if (frontiers_.size() - 1 < target_) return values;
    for (Index at = frontiers_.back()[k_]; at != 0; at = links_[at].previous) {
      values.push_back(links_[at].value);
    }
    std::ranges::reverse(values);
    return values;
  }

 private:
  struct Link {
    Rank value;
    Index previous;
  };
  static constexpr Index offered = Index{1} << 31U;  // Marks a link as that of the predecessor.

  /// A tuple is k columns and then its link.
  [[nodiscard]] std::size_t width() const { return k_ + 1; }
  [[nodiscard]] const Index* offer(Index number) const { return &offers_[number * width()]; }

  void extend(std::size_t length, Rank value) {
    if (!gather(length, value)) return;
    if (length + 1 == frontiers_.size()) frontiers_.emplace_back(task_.memory());
    Buffer<Index>& frontier = frontiers_[length + 1];
    const auto fresh = static_cast<std::ptrdiff_t>(offers_.size() / width());
    offers_.insert(offers_.end(), frontier.begin(), frontier.end());
    if (offers_.size() / width() >= offered) throw LimitError("too many minimal ends to keep");
    order_.resize(offers_.size() / width());
    std::iota(order_.begin(), order_.end(), 0);
    // The link breaks ties, so that an old tuple comes before an equal new one.
    std::size_t comparisons = 0;
    const auto earlier = [&](Index a, Index b) {
      task_.context.poll_at(++comparisons);
      return std::lexicographical_compare(offer(a), offer(a) + width(), offer(b),
                                          offer(b) + width());
    };
    std::sort(order_.begin(), order_.begin() + fresh, earlier);
    std::inplace_merge(order_.begin(), order_.begin() + fresh, order_.end(), earlier);
    keep_minimal();
    if (kept_.size() > beam_) keep_most_promising();
    frontier.clear();
    for (const Index number : kept_) {
      frontier.insert(frontier.end(), offer(number), offer(number) + width());
      if ((frontier.back() & offered) == 0) continue;
      if (links_.size() == offered) throw LimitError("too many minimal ends to keep");
      links_.push_back({value, frontier.back() & ~offered});
      frontier.back() = static_cast<Index>(links_.size() - 1);
    }
  }

  /// Moves each tuple of a length on to the value's next occurrences. False if none can matter.
  bool gather(std::size_t length, Rank value) {
    offers_.clear();
    const auto can_reach_target = [&](const Indexed& input, Index column) {
      return column != no_column && length + input.onward[column - 1] >= target_;
    };
    for (const Indexed& input : inputs_) {
      if (!can_reach_target(input, input.columns.next(value, 0))) return false;
    }
    const Buffer<Index>& frontier = frontiers_[length];
    for (std::size_t at = 0; at < frontier.size(); at += width()) {
      if (at / width() % 4096 == 0) task_.context.poll();
      const std::size_t start = offers_.size();
      for (std::size_t s = 0; s < k_; ++s) {
        const Index column = inputs_[s].columns.next(value, frontier[at + s]);
        if (!can_reach_target(inputs_[s], column)) break;
        offers_.push_back(column);
      }
      if (offers_.size() == start + k_) {
        offers_.push_back(frontier[at + k_] | offered);
      } else {
        offers_.resize(start);
      }
    }
    return !offers_.empty();
  }

  /// In sorted order a tuple can be beaten only by an earlier one, on the columns after the first.
  void keep_minimal() {
    kept_.clear();
    if (k_ == 3) return keep_minimal_of_three();
    for (const Index number : order_) {
      if (kept_.size() > 256) task_.context.poll();
      const Index* tuple = offer(number);
      const auto beats = [&](Index other) {
        return std::equal(offer(other) + 1, offer(other) + k_, tuple + 1, std::less_equal{});
      };
      if (std::none_of(kept_.rbegin(), kept_.rend(), beats)) kept_.push_back(number);
    }
  }

  /// A Fenwick tree over the second column holds the least third column so far.
  void keep_minimal_of_three() {
    lowest_.resize(std::size_t{inputs_[1].columns.size()} + 1, no_column);
    for (std::size_t done = 0; done < order_.size(); ++done) {
      task_.context.poll_at(done);
      const Index* tuple = offer(order_[done]);
      Index at = tuple[1];
      while (at != 0 && lowest_[at] > tuple[2]) at &= at - 1;
      if (at != 0) continue;
      kept_.push_back(order_[done]);
      for (at = tuple[1]; at < lowest_.size() && lowest_[at] > tuple[2]; at += at & -at) {
        lowest_[at] = tuple[2];
      }
    }
    for (const Index number : kept_) {
      for (Index at = offer(number)[1]; at < lowest_.size() && lowest_[at] != no_column;
           at += at & -at) {
        lowest_[at] = no_column;
      }
    }
  }

  /// Keeps the tuples that have used the least of the inputs.
  void keep_most_promising() {
    std::vector<std::pair<std::uint64_t, Index>> scored;
    for (Index place = 0; place < kept_.size(); ++place) {
      std::uint64_t used = 0;
      for (std::size_t s = 0; s < k_; ++s) {
        const std::uint64_t part =
            (std::uint64_t{offer(kept_[place])[s]} << 20U) / inputs_[s].columns.size();
        used += part * part;
      }
      scored.emplace_back(used, place);
    }
    std::ranges::sort(scored);
    scored.resize(beam_);
    std::ranges::sort(scored, {}, [](const auto& entry) { return entry.second; });
    for (std::size_t t = 0; t < beam_; ++t) kept_[t] = kept_[scored[t].second];
    kept_.resize(beam_);
  }

  std::span<const Indexed> inputs_;
  std::size_t k_;
  Index target_;
  std::size_t beam_;
  Task task_;
  std::vector<Buffer<Index>> frontiers_;  // By length; tuples in sorted order.
  Buffer<Link> links_;
  Buffer<Index> offers_, order_, kept_, lowest_;
};

}  // namespace

Buffer<Rank> solve_by_frontiers(std::span<const Ranks> inputs, Rank alphabet, const Task& task) {
  constexpr std::size_t beam = 8;
  task.context.note(Method::frontier);
  std::vector<Indexed> indexed;
  indexed.reserve(inputs.size());
  Index bound = no_column;
  for (const Ranks input : inputs) {
    bound = std::min(bound, indexed.emplace_back(input, alphabet, task.context).longest);
  }
  Buffer<Rank> good = FrontierSearch(indexed, 0, beam, task.portion(0.05)).run();
  if (good.size() == bound) return good;
  Buffer<Rank> better =
      FrontierSearch(indexed, static_cast<Index>(good.size()) + 1, SIZE_MAX, task.portion(0.95))
          .run();
  return better.empty() ? std::move(good) : std::move(better);
}

}  // namespace lcis::core
