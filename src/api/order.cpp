#include "lcis/order.hpp"

#include "base/parallel.hpp"
#include "order/agreement.hpp"
#include "order/blocks.hpp"
#include "order/items.hpp"
#include "order/pairing.hpp"
#include "order/scopes.hpp"
#include "rank/rank.hpp"
#include "rank/sorting.hpp"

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
  // A short list of rows takes more than its entries: its vector, and the allocator's header.
  const std::size_t besides = rows.empty() ? sizeof(Rows) + 32 : 0;
  task.memory().charge(group.lists.size() * (points.size() * sizeof(std::size_t) + besides));
  rows.resize(group.lists.size());
  core::run_each(task.context, task.forks_for(points.size()) ? task.threads : 1, rows.size(),
                 [&](std::size_t s) {
                   rows[s].resize(rows[s].size() + points.size());
                   std::ranges::transform(points, rows[s].end() - std::ssize(points), [&](Index c) {
                     return scope.original(s, group.lists[s].row[c]);
                   });
                 });
}

/// Checks the lists, and returns solve(task).
template <class Solve>
auto solve_lists(Lists lists, Options options, Solve solve) {
  check(lists);
  options.weak = options.decreasing = false;
  options.algorithm = Algorithm::automatic;
  core::Context context(std::move(options));
  const core::ThreadPool pool(context);
  std::vector<detail::KeySpan> ids;
  for (const detail::ListKeys& list : lists) ids.push_back(list.ids);
  auto found = solve(core::Task::whole(context, core::total_size(ids)));
  if constexpr (requires { found.shared; }) context.note_size(found.shared, 0);
  context.finish();
  return found;
}

/// Matches the items, counts them in the result, and calls solve(group, scope, task) for each
/// group.
template <class Found, class Solve>
void each_group(Lists lists, Repeats repeats, bool dense, const core::Task& whole, Found& found,
                Solve solve) {
  core::each_scope(lists, whole, [&](const core::Scope& scope, const core::Task& task) {
    core::SharedItems items = core::match_items(scope.lists, repeats, dense, task);
    if (const auto repeat = items.refused)
      throw RepeatedId(repeat->list, scope.original(repeat->list, repeat->first),
                       scope.original(repeat->list, repeat->second));
    found.shared += items.shared;
    found.absent += items.absent;
    found.unplaced += items.unplaced;
    found.repeated += items.repeated;
    for (core::Group& group : items.groups)
      solve(group, scope, task.portion(group.items / static_cast<double>(items.shared)));
  });
}

bool are_two_without_groups(Lists lists) {
  return lists.size() == 2 && std::ranges::all_of(lists, [](const detail::ListKeys& list) {
           return list.groups.empty() && list.match.empty();
         });
}

CommonOrder order_of_items(Lists lists, const OrderOptions& order, const core::Task& whole) {
  CommonOrder found;
  each_group(
      lists, order.repeats, order.circular, whole, found,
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
  return found;
}

/// Under Repeats::all, each pair of copies is an item, and so is each copy that has no partner.
CommonOrder order_of_copies(Lists lists, const OrderOptions& order, const core::Task& whole) {
  if (!are_two_without_groups(lists) || order.circular) {
    throw std::invalid_argument(
        "repeats 'all' takes two lists, with no groups or match, that are not circular");
  }
  CommonOrder found;
  core::each_scope(lists, whole, [&](const core::Scope& scope, const core::Task& task) {
    core::Pairing pairing = core::pair_rows(scope.lists, Repeats::all, order.allow_reverse, task);
    const std::size_t shared = pairing.kept.size() + pairing.others.size();
    found.shared += shared;
    for (const std::size_t s : {0U, 1U}) {
      found.unplaced += scope.lists[s].ids.size() - pairing.rows[s].size();
      found.absent += pairing.rows[s].size() - shared;
    }
    if (shared == 0) return;
    if (pairing.kept.size() < order.min_size) {
      pairing.others.insert(pairing.others.end(), pairing.kept.begin(), pairing.kept.end());
      std::ranges::sort(pairing.others);
      pairing.kept.clear();
      pairing.weight = 0;
      pairing.reversed = false;
    }
    const auto rows_of = [&](const core::Pairs& pairs) {
      Rows rows(2);
      for (const auto& places : pairs) {
        for (const std::size_t s : {0U, 1U})
          rows[s].push_back(scope.original(s, pairing.rows[s][places[s]]));
      }
      return rows;
    };
    found.groups.push_back(
        {{false, pairing.reversed}, rows_of(pairing.kept), rows_of(pairing.others)});
    found.length += pairing.kept.size();
    found.weight += pairing.weight;
  });
  return found;
}

Blocks blocks_of_items(Lists lists, const BlockOptions& rules, const core::Task& whole) {
  if (rules.repeats == Repeats::all) throw std::invalid_argument("repeats 'all' is not for blocks");
  Blocks found;
  found.dropped.resize(lists.size());
  each_group(
      lists, rules.repeats, true, whole, found,
      [&](core::Group& group, const core::Scope& scope, const core::Task& task) {
        if (!std::ranges::is_sorted(group.lists[0].position))
          group = group.gathered(core::sorted_by(
              {group.lists.data()}, core::all_rows(group.size(), task.memory()), task.context));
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

Moves moves_of_items(Lists lists, const MoveOptions& rules, const core::Task& task) {
  if (!are_two_without_groups(lists) || !lists[0].within.empty() || !lists[1].within.empty())
    throw std::invalid_argument("moves take two lists with no groups, within or match");
  if (rules.repeats != Repeats::error && rules.repeats != Repeats::all)
    throw std::invalid_argument("for moves, repeats must be 'error' or 'all'");
  const core::Pairing pairing = core::pair_rows(lists, rules.repeats, false, task);
  if (const auto repeat = pairing.refused)
    throw RepeatedId(repeat->list, repeat->first, repeat->second);
  if (pairing.rows[0].size() != lists[0].ids.size() ||
      pairing.rows[1].size() != lists[1].ids.size())
    throw std::invalid_argument("for moves, no position or weight may be missing");
  return core::steps_of(pairing, task.context);
}

}  // namespace

RepeatedId::RepeatedId(std::size_t in_list, std::size_t first_index, std::size_t second_index)
    : std::invalid_argument("list " + std::to_string(in_list) + " has the same id at indices " +
                            std::to_string(first_index) + " and " + std::to_string(second_index)),
      list(in_list),
      first(first_index),
      second(second_index) {}

CommonOrder detail::order_of_keys(Lists lists, const OrderOptions& order, const Options& options) {
  CommonOrder found = solve_lists(lists, options, [&](const core::Task& task) {
    return order.repeats == Repeats::all ? order_of_copies(lists, order, task)
                                         : order_of_items(lists, order, task);
  });
  std::ranges::stable_sort(found.groups, std::greater{}, [](const OrderGroup& group) {
    return group.kept[0].size() + group.dropped[0].size();
  });
  return found;
}

Blocks detail::blocks_of_keys(Lists lists, const BlockOptions& rules, const Options& options) {
  return solve_lists(lists, options,
                     [&](const core::Task& task) { return blocks_of_items(lists, rules, task); });
}

Moves detail::moves_of_keys(Lists lists, const MoveOptions& rules, const Options& options) {
  return solve_lists(lists, options,
                     [&](const core::Task& task) { return moves_of_items(lists, rules, task); });
}

}  // namespace lcis
