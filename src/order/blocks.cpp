#include "order/blocks.hpp"

#include <cmath>

#include "order/block_finder.hpp"
#include "order/circle_bounds.hpp"
#include "rank/sorting.hpp"

namespace lcis::core {
namespace {

class BlockTaker {
 public:
  BlockTaker(const Group& group, const BlockOptions& options, const Task& task)
      : group_(group),
        task_(task),
        rules_{static_cast<Rank>(std::min<std::size_t>(options.max_gap, no_limit - 1)),
               std::max<std::size_t>(options.min_size, 1)},
        taken_(group.items, 0, task.memory()) {}

  std::vector<Chain> on_lines() && {
    std::vector<BlockFinder> finders = finders_from(no_point);
    // An item's copies may lie anywhere.
    Buffer<std::pair<Rank, Rank>> spans(group_.items, {no_position, 0}, task_.memory());
    for (Index c = 0; c < group_.size(); ++c) {
      auto& [low, high] = spans[group_.item[c]];
      high = group_.lists[0].position[c];
      low = std::min(low, high);
    }
    while (const Chain* block = heaviest_of(finders)) {
      Rank low = no_position;
      Rank high = 0;
      for (const Index point : take(*block).kept) {
        low = std::min(low, spans[group_.item[point]].first);
        high = std::max(high, spans[group_.item[point]].second);
      }
      task_.context.advance(task_.share * static_cast<double>(blocks_.back().kept.size()) /
                            group_.items);
      for (BlockFinder& finder : finders) finder.update(low, high);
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
    for (Index c = 0; c < group_.size(); ++c) starts.emplace_back(HUGE_VAL, ~c);
    tighten(starts);
    Buffer<char> tried(group_.size(), 0, task_.memory());
    std::size_t blocks_at_bounds = 0;
    for (Index left = group_.items, tries = 0; !starts.empty() && left >= rules_.least_size;) {
      if (tries >= tries_between_bounds && blocks_.size() > blocks_at_bounds) {
        tries = 0;
        blocks_at_bounds = blocks_.size();
        tighten(starts);
        continue;
      }
      std::ranges::pop_heap(starts);
      const Index start = ~starts.back().second;
      starts.pop_back();
      if (std::exchange(tried[start], 1) == 0) task_.context.advance(task_.share / group_.size());
      if (taken_[group_.item[start]] != 0) continue;
      std::vector<BlockFinder> finders = finders_from(start);
      const Chain* block = heaviest_of(finders);
      const bool takes_all =
          block != nullptr && block->kept.size() == left && group_.size() == group_.items;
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
    const Buffer<double> bounds = bounds_on_circles(group_, rules_.gap, taken_, task_.context);
    for (auto& [bound, start] : starts) bound = std::min(bound, bounds[~start]);
    if (group_.weight.empty()) {
      std::erase_if(
          starts, [&](auto start) { return start.first < static_cast<double>(rules_.least_size); });
    }
    std::ranges::make_heap(starts);
  }

  std::vector<BlockFinder> finders_from(Index start) {
    const std::vector<Axis> axes = axes_of(group_, start);
    Buffer<Index> points = all_rows(group_.size(), task_.memory());
    if (start != no_point) {
      std::erase_if(points, [&](Index c) { return taken_[group_.item[c]] != 0; });
      points = sorted_by(axes[0], points, task_.context);
    }
    const BlockRules rules{rules_.gap, rules_.least_size, start};
    std::vector<BlockFinder> finders;
    each_direction(axes, points, rules, task_,
                   [&](const std::vector<Axis>& chosen, Buffer<Index> members) {
                     finders.emplace_back(group_, chosen, std::move(members), rules, taken_, task_);
                   });
    return finders;
  }

  const Chain* heaviest_of(std::vector<BlockFinder>& finders) {
    for (std::uint64_t work = 0;;) {
      const auto best = std::ranges::max_element(finders, {}, &BlockFinder::bound);
      if (best == finders.end() || best->bound() < 0) return nullptr;
      const double bound = best->bound();
      if (const Chain& block = best->heaviest(work); block.weight >= bound) return &block;
    }
  }

  const Chain& take(const Chain& block) {
    for (const Index point : block.kept) taken_[group_.item[point]] = 1;
    return blocks_.emplace_back(block);
  }

  const Group& group_;
  Task task_;
  BlockRules rules_;
  Buffer<char> taken_;  // By item.
  std::vector<Chain> blocks_;
};

}  // namespace

std::vector<Chain> take_blocks(const Group& group, const BlockOptions& options, const Task& task) {
  task.context.note(Method::chain);
  BlockTaker taker(group, options, task);
  return options.circular ? std::move(taker).on_circles() : std::move(taker).on_lines();
}

}  // namespace lcis::core
