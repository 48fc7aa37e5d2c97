#include "order/group.hpp"

#include <numeric>

#include "base/parallel.hpp"

namespace lcis::core {
namespace {

/// Each point's rank when they are sorted on an axis. Ties stay in their order, unless they
/// exclude each other and `exclusive_ties` is set.
Buffer<Index> ranks_on(Axis axis, std::span<const Index> points, bool exclusive_ties,
                       Context& context) {
  Buffer<Index> ranks(points.size(), context.memory());
  std::ranges::transform(points, ranks.begin(), [&](Index point) { return axis[point]; });
  const auto [low, high] = std::ranges::minmax(ranks);
  context.poll();
  if (exclusive_ties || high - low > 8 * points.size()) {
    const auto flip = [&](Index t) {
      return exclusive_ties && axis.least_step(points[t]) != 0 ? ~t : t;
    };
    Buffer<std::uint64_t> sorted(points.size(), context.memory());
    for (Index t = 0; t < points.size(); ++t) sorted[t] = std::uint64_t{ranks[t]} << 32U | flip(t);
    std::ranges::sort(sorted);
    for (Index rank = 0; rank < points.size(); ++rank) {
      const auto t = static_cast<Index>(sorted[rank]);
      ranks[std::min(t, ~t)] = rank;
    }
    return ranks;
  }
  Buffer<Index> starts(std::size_t{high - low} + 2, 0, context.memory());
  for (const Rank position : ranks) ++starts[position - low + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  context.poll();
  for (Index& rank : ranks) rank = starts[rank - low]++;
  return ranks;
}

template <class T>
void gather(const Buffer<T>& from, std::span<const Index> order, Buffer<T>& to) {
  to.resize(from.empty() ? 0 : order.size());
  for (std::size_t t = 0; t < to.size(); ++t) to[t] = from[order[t]];
}

}  // namespace

double Group::weight_of(std::span<const Index> chain) const {
  double sum = 0;
  for (const Index point : chain) sum += weight_of(point);
  return sum;
}

bool Group::repeats_an_id(std::span<const Index> chain) const {
  return std::ranges::any_of(lists, [&](const InList& list) {
    Buffer<Index> ids(item.get_allocator());
    gather(list.id, chain, ids);
    std::ranges::sort(ids);
    return std::ranges::adjacent_find(ids) != ids.end();
  });
}

Group Group::gathered(std::span<const Index> order) const {
  Group moved(lists.size(), *item.get_allocator().budget);
  for (std::size_t s = 0; s < lists.size(); ++s) {
    for (const auto field : {&InList::row, &InList::position, &InList::id})
      gather(lists[s].*field, order, moved.lists[s].*field);
    gather(lists[s].alone, order, moved.lists[s].alone);
    moved.lists[s].positions = lists[s].positions;
  }
  gather(item, order, moved.item);
  gather(weight, order, moved.weight);
  moved.items = items;
  return moved;
}

std::vector<Axis> axes_of(const Group& group, Index start) {
  std::vector<Axis> axes;
  axes.reserve(group.lists.size());
  for (const Group::InList& list : group.lists)
    axes.push_back({&list, false, start == no_point ? no_position : list.position[start]});
  return axes;
}

Chain chain_along(std::span<const Axis> axes, Buffer<Index> kept, const Group& group) {
  Chain chain{{}, std::move(kept)};
  for (const Axis& axis : axes)
    chain.reversed.push_back(axis.reversed && !chain.kept.empty() &&
                             axis[chain.kept.front()] != axis[chain.kept.back()]);
  chain.weight = group.weight_of(chain.kept);
  return chain;
}

Buffer<Index> sorted_by(Axis axis, std::span<const Index> points, Context& context) {
  Buffer<Index> sorted(points.size(), context.memory());
  if (points.empty()) return sorted;
  const Buffer<Index> ranks = ranks_on(axis, points, false, context);
  for (std::size_t t = 0; t < points.size(); ++t) sorted[ranks[t]] = points[t];
  return sorted;
}

void break_ties(std::span<const Axis> axes, std::span<Index> sorted) {
  const auto earlier = [&](Index a, Index b) {
    for (const Axis& axis : axes) {
      if (axis[a] != axis[b]) return axis[a] < axis[b];
    }
    return a < b;
  };
  for (auto run = sorted.begin(); run != sorted.end();) {
    const auto end =
        std::find_if(run, sorted.end(), [&](Index c) { return axes[0][c] != axes[0][*run]; });
    if (end - run > 1) {
      std::sort(run, end, earlier);
      if (axes[0].least_step(*run) != 0) std::reverse(run, end);
    }
    run = end;
  }
}

Points coordinates_of(std::span<const Axis> axes, std::span<const Index> sorted, const Task& task) {
  Points points{std::vector(axes.size() - 1, Buffer<Index>(task.memory())),
                static_cast<Index>(sorted.size())};
  const bool exclusive_ties = !axes[0].list->id.empty();
  run_each(task.context, task.forks_for(sorted.size()) ? task.threads : 1, points.axes.size(),
           [&](std::size_t a) {
             points.axes[a] = ranks_on(axes[a + 1], sorted, exclusive_ties, task.context);
           });
  return points;
}

}  // namespace lcis::core
