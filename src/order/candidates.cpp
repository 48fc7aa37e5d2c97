#include "order/candidates.hpp"

#include <numeric>

#include "base/parallel.hpp"

namespace lcis::core {
namespace {

/// Each member's place when they are sorted on an axis. Ties stay in their order, unless they
/// exclude each other and `parted` is set.
Buffer<Index> places_by(Axis axis, std::span<const Index> members, bool parted, Context& context) {
  Buffer<Index> places(members.size(), context.memory());
  std::ranges::transform(members, places.begin(), [&](Index member) { return axis[member]; });
  const auto [low, high] = std::ranges::minmax(places);
  context.poll();
  if (parted || high - low > 8 * members.size()) {
    const auto flip = [&](Index t) { return parted && axis.least_step(members[t]) != 0 ? ~t : t; };
    Buffer<std::uint64_t> sorted(members.size(), context.memory());
    for (Index t = 0; t < members.size(); ++t)
      sorted[t] = std::uint64_t{places[t]} << 32U | flip(t);
    std::ranges::sort(sorted);
    for (Index place = 0; place < members.size(); ++place) {
      const auto t = static_cast<Index>(sorted[place]);
      places[std::min(t, ~t)] = place;
    }
    return places;
  }
  Buffer<Index> starts(std::size_t{high - low} + 2, 0, context.memory());
  for (const Rank position : places) ++starts[position - low + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  context.poll();
  for (Index& place : places) place = starts[place - low]++;
  return places;
}

template <class T>
void gather(const Buffer<T>& from, std::span<const Index> order, Buffer<T>& to) {
  to.resize(from.empty() ? 0 : order.size());
  for (std::size_t t = 0; t < to.size(); ++t) to[t] = from[order[t]];
}

}  // namespace

double Candidates::weight_of(std::span<const Index> chain) const {
  double sum = 0;
  for (const Index candidate : chain) sum += weight_of(candidate);
  return sum;
}

bool Candidates::clash(std::span<const Index> chain) const {
  return std::ranges::any_of(lists, [&](const Listed& list) {
    Buffer<Index> ids(item.get_allocator());
    gather(list.id, chain, ids);
    std::ranges::sort(ids);
    return std::ranges::adjacent_find(ids) != ids.end();
  });
}

Candidates Candidates::gathered(std::span<const Index> order) const {
  Candidates moved(lists.size(), *item.get_allocator().budget);
  for (std::size_t s = 0; s < lists.size(); ++s) {
    for (const auto field : {&Listed::row, &Listed::position, &Listed::id})
      gather(lists[s].*field, order, moved.lists[s].*field);
    gather(lists[s].alone, order, moved.lists[s].alone);
    moved.lists[s].positions = lists[s].positions;
  }
  gather(item, order, moved.item);
  gather(weight, order, moved.weight);
  moved.items = items;
  return moved;
}

std::vector<Axis> axes_of(const Candidates& candidates, Index start) {
  std::vector<Axis> axes;
  axes.reserve(candidates.lists.size());
  for (const Candidates::Listed& list : candidates.lists)
    axes.push_back({&list, false, start == no_column ? no_column : list.position[start]});
  return axes;
}

Chain chain_along(std::span<const Axis> axes, Buffer<Index> kept, const Candidates& candidates) {
  Chain chain{{}, std::move(kept)};
  for (const Axis& axis : axes)
    chain.reversed.push_back(axis.reversed && !chain.kept.empty() &&
                             axis[chain.kept.front()] != axis[chain.kept.back()]);
  chain.weight = candidates.weight_of(chain.kept);
  return chain;
}

Buffer<Index> everyone_of(const Candidates& candidates, Budget& memory) {
  Buffer<Index> everyone(candidates.size(), memory);
  std::iota(everyone.begin(), everyone.end(), 0);
  return everyone;
}

Buffer<Index> sorted_by(Axis axis, std::span<const Index> members, Context& context) {
  Buffer<Index> sorted(members.size(), context.memory());
  if (members.empty()) return sorted;
  const Buffer<Index> places = places_by(axis, members, false, context);
  for (std::size_t t = 0; t < members.size(); ++t) sorted[places[t]] = members[t];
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

Points points_of(std::span<const Axis> axes, std::span<const Index> sorted, const Task& task) {
  Points points{std::vector(axes.size() - 1, Buffer<Index>(task.memory())),
                static_cast<Index>(sorted.size())};
  const bool parted = !axes[0].list->id.empty();
  run_each(task.context, task.forks_for(sorted.size()) ? task.threads : 1, points.axes.size(),
           [&](std::size_t a) {
             points.axes[a] = places_by(axes[a + 1], sorted, parted, task.context);
           });
  return points;
}

}  // namespace lcis::core
