#include "lcis/order.hpp"

#include "base/parallel.hpp"
#include "order/agreement.hpp"
#include "order/blocks.hpp"
#include "order/items.hpp"
#include "order/scopes.hpp"
#include "rank/rank.hpp"

namespace lcis {
namespace {

using core::Buffer;
using core::Index;
using Lists = std::span<const detail::ListKeys>;
using Rows = std::vector<std::vector<std::size_t>>;

void check(Lists lists) {
  if (lists.size() < 2) throw std::invalid_argument("at least two lists are needed");
  const bool scoped =
      std::ranges::any_of(lists, [](const auto& list) { return !list.within.empty(); });
  for (std::size_t s = 0; s < lists.size(); ++s) {
    const detail::ListKeys& list = lists[s];
    const auto require = [&](bool holds, const char* what) {
      if (!holds) throw std::invalid_argument("list " + std::to_string(s) + " needs " + what);
    };
    const auto fits = [&](std::size_t size) { return size == 0 || size == list.ids.size(); };
    require(fits(list.positions.size()) && fits(list.groups.size()),
            "one position and one group for each id, or none");
    require(list.within.size() == (scoped ? list.ids.size() : 0),
            "a value of within for each id, as another has them");
    require(list.match.size() == lists[0].match.size(), "as many ids to match as the first");
    require(s == 0 ? fits(list.weights.size()) : list.weights.empty(),
            s == 0 ? "one weight for each id, or none" : "no weights: only the first has them");
    require(std::ranges::none_of(list.weights, [](double w) { return w < 0 || w > 1e290; }),
            "weights from 0 to 1e290");
  }
}

/// The items that are not among `kept`, each at its first point, in the first list's order.
Buffer<Index> other_items(const core::Group& group, std::span<const core::Chain> chains,
                          core::Context& context) {
  Buffer<char> seen(group.items, 0, context.memory());
  for (const core::Chain& chain : chains) {
    for (const Index point : chain.kept) seen[group.item[point]] = 1;
  }
  Buffer<Index> others(context.memory());
  for (Index point = 0; point < group.size(); ++point) {
    if (std::exchange(seen[group.item[point]], 1) == 0) others.push_back(point);
  }
  return core::sorted_by({group.lists.data()}, others, context);
}

/// Appends where some points stand in the caller's lists.
void add_rows(const core::Group& group, std::span<const Index> points, const core::Scope& scope,
              Rows& rows, const core::Task& task) {
  task.memory().charge(group.lists.size() * points.size() * sizeof(std::size_t));
  rows.resize(group.lists.size());
  core::run_each(task.context, task.forks_for(points.size()) ? task.threads : 1, rows.size(),
                 [&](std::size_t s) {
                   rows[s].resize(rows[s].size() + points.size());
                   std::ranges::transform(points, rows[s].end() - std::ssize(points), [&](Index c) {
                     return scope.original(s, group.lists[s].row[c]);
                   });
                 });
}

/// Matches the items, counts them in the result, and calls solve(group, scope, task) for each
/// group.
template <class Found, class Solve>
void each_group(Lists lists, Repeats repeats, bool dense, Options options, Found& found,
                Solve solve) {
  check(lists);
  options.weak = options.decreasing = false;
  options.algorithm = Algorithm::automatic;
  core::Context context(std::move(options));
  const core::ThreadPool pool(context);
  std::vector<detail::KeySpan> ids;
  for (const detail::ListKeys& list : lists) ids.push_back(list.ids);
  core::each_scope(lists, core::Task::whole(context, core::total_size(ids)),
                   [&](const core::Scope& scope, const core::Task& task) {
                     core::SharedItems items = core::match_items(scope.lists, repeats, dense, task);
                     if (const auto repeat = items.refused)
                       throw RepeatedId(repeat->list, scope.original(repeat->list, repeat->first),
                                        scope.original(repeat->list, repeat->second));
                     found.shared += items.shared;
                     found.absent += items.absent;
                     found.unplaced += items.unplaced;
                     found.repeated += items.repeated;
                     for (core::Group& group : items.groups)
                       solve(group, scope,
                             task.portion(group.items / static_cast<double>(items.shared)));
                   });
  context.note_size(found.shared, 0);
  context.finish();
}

}  // namespace

RepeatedId::RepeatedId(std::size_t in_list, std::size_t first_index, std::size_t second_index)
    : std::invalid_argument("list " + std::to_string(in_list) + " has the same id at indices " +
                            std::to_string(first_index) + " and " + std::to_string(second_index)),
      list(in_list),
      first(first_index),
      second(second_index) {}

CommonOrder detail::order_of_keys(Lists lists, const OrderOptions& order, const Options& options) {
  CommonOrder found;
  each_group(
      lists, order.repeats, order.circular, options, found,
      [&](const core::Group& group, const core::Scope& scope, const core::Task& task) {
        core::Chain chain = core::largest_agreement(group, order, task);
        if (chain.kept.size() < order.min_size)
          chain = {std::vector<bool>(lists.size()), Buffer<Index>(task.memory())};
        OrderGroup& solved = found.groups.emplace_back(OrderGroup{chain.reversed, {}, {}});
        add_rows(group, chain.kept, scope, solved.kept, task);
        add_rows(group, other_items(group, {&chain, 1}, task.context), scope, solved.dropped, task);
        found.length += chain.kept.size();
        found.weight += chain.weight;
      });
  std::ranges::stable_sort(found.groups, std::greater{}, [](const OrderGroup& group) {
    return group.kept[0].size() + group.dropped[0].size();
  });
  return found;
}

Blocks detail::blocks_of_keys(Lists lists, const BlockOptions& rules, const Options& options) {
  Blocks found;
  found.dropped.resize(lists.size());
  each_group(
      lists, rules.repeats, true, options, found,
      [&](core::Group& group, const core::Scope& scope, const core::Task& task) {
        if (!std::ranges::is_sorted(group.lists[0].position))
          group = group.gathered(core::sorted_by(
              {group.lists.data()}, core::all_points(group, task.memory()), task.context));
        const std::vector<core::Chain> chains = core::take_blocks(group, rules, task);
        for (const core::Chain& chain : chains) {
          add_rows(group, chain.kept, scope,
                   found.blocks.emplace_back(Block{chain.reversed, {}, chain.weight}).kept, task);
          found.length += chain.kept.size();
          found.weight += chain.weight;
        }
        add_rows(group, other_items(group, chains, task.context), scope, found.dropped, task);
      });
  std::ranges::stable_sort(found.blocks, std::greater{}, &Block::weight);
  return found;
}

}  // namespace lcis
