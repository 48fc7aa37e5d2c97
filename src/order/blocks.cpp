#include "order/blocks.hpp"

#include <cmath>

#include "order/circle_bounds.hpp"
#include "order/track.hpp"

namespace lcis::core {
namespace {

class BlockTaker {
 public:
  BlockTaker(const Candidates& candidates, const BlockOptions& options, const Task& task)
      : candidates_(candidates),
        task_(task),
        rules_{static_cast<Rank>(std::min<std::size_t>(options.max_gap, no_column - 1)),
               std::max<std::size_t>(options.min_size, 1)},
        taken_(candidates.items, 0, task.memory()) {}

  std::vector<Chain> on_lines() && {
    std::vector<Track> tracks = tracks_from(no_column);
    // An item's copies may lie anywhere.
    Buffer<std::pair<Rank, Rank>> spans(candidates_.items, {no_column, 0}, task_.memory());
    for (Index c = 0; c < candidates_.size(); ++c) {
      auto& [low, high] = spans[candidates_.item[c]];
      high = candidates_.lists[0].position[c];
      low = std::min(low, high);
    }
    while (const Chain* block = heaviest_of(tracks)) {
      Rank low = no_column;
      Rank high = 0;
      for (const Index candidate : take(*block).kept) {
        low = std::min(low, spans[candidates_.item[candidate]].first);
        high = std::max(high, spans[candidates_.item[candidate]].second);
      }
      task_.context.advance(task_.share * static_cast<double>(blocks_.back().kept.size()) /
                            candidates_.items);
      for (Track& track : tracks) track.update(low, high);
    }
    return std::move(blocks_);
  }

  /// Each block is sought from its first item, with the circles cut there. Starts are tried from
  /// the highest bound down. What a start can reach only shrinks, so its last result is a bound
  /// too.
  std::vector<Chain> on_circles() && {
    // Finding the bounds anew costs about as much as trying so many starts.
    constexpr Index tries_between_bounds = 16;
    Starts starts;
    for (Index c = 0; c < candidates_.size(); ++c) starts.emplace_back(HUGE_VAL, ~c);
    tighten(starts);
    Buffer<char> tried(candidates_.size(), 0, task_.memory());
    std::size_t blocks_at_bounds = 0;
    for (Index left = candidates_.items, tries = 0; !starts.empty() && left >= rules_.least_size;) {
      if (tries >= tries_between_bounds && blocks_.size() > blocks_at_bounds) {
        tries = 0;
        blocks_at_bounds = blocks_.size();
        tighten(starts);
        continue;
      }
      std::ranges::pop_heap(starts);
      const Index start = ~starts.back().second;
      starts.pop_back();
      if (std::exchange(tried[start], 1) == 0)
        task_.context.advance(task_.share / candidates_.size());
      if (taken_[candidates_.item[start]] != 0) continue;
      std::vector<Track> tracks = tracks_from(start);
      const Chain* block = heaviest_of(tracks);
      const bool takes_all =
          block != nullptr && block->kept.size() == left && candidates_.size() == candidates_.items;
      if (takes_all || (block != nullptr && (starts.empty() || block->weight >= starts[0].first))) {
        left -= static_cast<Index>(take(*block).kept.size());
        continue;
      }
      ++tries;
      if (block == nullptr) continue;
      starts.emplace_back(block->weight, ~start);
      std::ranges::push_heap(starts);
    }
    return std::move(blocks_);
  }

 private:
  /// A heap of bounds, each with its start inverted, so that the earlier start wins a tie.
  using Starts = std::vector<std::pair<double, Index>>;

  void tighten(Starts& starts) const {
    const Buffer<double> bounds = bounds_on_circles(candidates_, rules_.gap, taken_, task_.context);
    for (auto& [bound, start] : starts) bound = std::min(bound, bounds[~start]);
    if (candidates_.weight.empty()) {
      std::erase_if(
          starts, [&](auto start) { return start.first < static_cast<double>(rules_.least_size); });
    }
    std::ranges::make_heap(starts);
  }

  std::vector<Track> tracks_from(Index start) {
    const std::vector<Axis> axes = axes_of(candidates_, start);
    Buffer<Index> members = everyone_of(candidates_, task_.memory());
    if (start != no_column) {
      std::erase_if(members, [&](Index c) { return taken_[candidates_.item[c]] != 0; });
      members = sorted_by(axes[0], members, task_.context);
    }
    const BlockRules rules{rules_.gap, rules_.least_size, start};
    std::vector<Track> tracks;
    each_direction(
        axes, members, rules, task_, [&](const std::vector<Axis>& chosen, Buffer<Index> nodes) {
          tracks.emplace_back(candidates_, chosen, std::move(nodes), rules, taken_, task_.context);
        });
    return tracks;
  }

  const Chain* heaviest_of(std::vector<Track>& tracks) {
    for (std::uint64_t work = 0;;) {
      const auto best = std::ranges::max_element(tracks, {}, &Track::bound);
      if (best == tracks.end() || best->bound() < 0) return nullptr;
      const double bound = best->bound();
      if (const Chain& block = best->heaviest(work); block.weight >= bound) return &block;
    }
  }

  const Chain& take(const Chain& block) {
    for (const Index candidate : block.kept) taken_[candidates_.item[candidate]] = 1;
    return blocks_.emplace_back(block);
  }

  const Candidates& candidates_;
  Task task_;
  BlockRules rules_;
  Buffer<char> taken_;  // By item.
  std::vector<Chain> blocks_;
};

}  // namespace

std::vector<Chain> take_blocks(const Candidates& candidates, const BlockOptions& options,
                               const Task& task) {
  task.context.note(Method::chain);
  BlockTaker taker(candidates, options, task);
  return options.circular ? std::move(taker).on_circles() : std::move(taker).on_lines();
}

}  // namespace lcis::core
