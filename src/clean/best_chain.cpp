// The smoothest of the best chains. A forward pass scores the points, which sorts them into layers.
// A backward pass links each layer to the points that follow it (clean/smooth_links.hpp).
#include <map>

#include "chain/box_index.hpp"
#include "clean/smooth_links.hpp"
#include "lis/lengths.hpp"
#include "rank/sorting.hpp"

namespace lcis::core {
namespace {

/// Of equally smooth starts it takes the earliest.
void keep_from_smoothest(std::span<const Onward> starts, std::span<const Index> next,
                         KeptRows kept) {
  const Onward start = std::ranges::min(
      starts, {}, [](const Onward& onward) { return std::pair(onward.cost, onward.point); });
  for (Index point = start.point; point != no_point; point = next[point]) kept.add(point);
}

/// Where every point weighs 1, the layers are the piles of patience sorting.
void keep_longest(const Series& series, KeptRows kept, Context& context) {
  assert(context.weak() != series.rule.strict);
  context.note(Method::patience);
  // A point's entry is first its length, then the point under it on its pile, and last the point
  // that follows it.
  Buffer<Index> links(series.size(), context.memory());
  Buffer<Index> tops(increasing_lengths(series.levels, links, context), no_point, context.memory());
  for (Index point = 0; point < series.size(); ++point)
    links[point] = std::exchange(tops[links[point] - 1], point);

  Buffer<Onward> later(context.memory());
  for (Index point = tops.back(); point != no_point; point = std::exchange(links[point], no_point))
    later.push_back({point, 0});
  SmoothLinks smooth(series, links, context);
  Buffer<Index> layer(context.memory());
  for (std::size_t pile = tops.size() - 1; pile > 0;) {
    context.poll_at(pile);
    if (later.size() == 1) {  // Every best chain has this point, and mostly there is no choice.
      Index only = later[0].point;
      for (; pile > 0 && links[tops[pile - 1]] == no_point; --pile)
        links[tops[pile - 1]] = std::exchange(only, tops[pile - 1]);
      later[0] = {only, 0};
      if (pile == 0) break;
    }
    layer.clear();
    for (Index point = tops[--pile]; point != no_point; point = links[point])
      layer.push_back(point);
    const std::span<const Onward> linked = smooth.link(layer, later);
    later.assign(linked.begin(), linked.end());
  }
  keep_from_smoothest(later, links, kept);
}

/// With weights, the points of one layer may follow those of different layers.
void keep_heaviest(const Series& series, KeptRows kept, const Task& task) {
  task.context.note(Method::chain);
  const Points points{{ranks_of(series.levels, series.rule.strict, task)}, series.size()};
  Chains<Worth> chains(series.size(), task.memory());
  BoxIndex index(points, chains, task.context);
  score_points(
      chains, index, [&](Index point) { return series.worth(point); }, task);

  Buffer<Index> by_worth = all_rows(series.size(), task.memory());
  sort_polling(by_worth, task.context, std::greater{},
               [&](Index point) { return std::pair(chains.best[point], point); });
  Buffer<Index> next(series.size(), no_point, task.memory());
  SmoothLinks smooth(series, next, task.context);
  std::map<Worth, std::vector<Onward>> waiting;  // By the worth of the layer that they follow.
  const auto add_waiting = [&](Onward onward) {
    const Index before = chains.previous[onward.point];
    waiting[before == no_point ? Worth{} : chains.best[before]].push_back(onward);
  };
  for (auto first = by_worth.begin(), end = first; first != by_worth.end(); first = end) {
    task.context.poll_at(*first);
    const Worth worth = chains.best[*first];
    end = std::find_if(first, by_worth.end(), [&](Index p) { return chains.best[p] != worth; });
    if (first == by_worth.begin()) {
      std::for_each(first, end, [&](Index point) { add_waiting({point, 0}); });
    } else if (auto later = waiting.extract(worth)) {
      std::ranges::sort(later.mapped(), std::greater{}, &Onward::point);
      std::ranges::for_each(smooth.link({first, end}, later.mapped()), add_waiting);
    }
  }
  keep_from_smoothest(waiting[Worth{}], next, kept);
}

}  // namespace

void keep_best_chain(const Series& series, KeptRows kept, const Task& task) {
  series.rule.weights.empty() ? keep_longest(series, kept, task.context)
                              : keep_heaviest(series, kept, task);
}

}  // namespace lcis::core
