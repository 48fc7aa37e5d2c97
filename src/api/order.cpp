#include "lcis/order.hpp"

#include "base/parallel.hpp"
#include "engines/kernels.hpp"
#include "order/agreement.hpp"
#include "order/items.hpp"

namespace lcis {
namespace {

using core::Buffer;
using core::Index;

void check(const detail::ListKeys& lists) {
  if (lists.ids.size() < 2) throw std::invalid_argument("at least two lists are needed");
  for (std::size_t s = 0; s < lists.ids.size(); ++s) {
    for (const detail::KeySpan column : {lists.positions[s], lists.groups[s]}) {
      if (!column.empty() && column.size() != lists.ids[s].size()) {
        throw std::invalid_argument("list " + std::to_string(s) +
                                    " needs one position and one group for each id, or none");
      }
    }
  }
}

OrderGroup solve_group(const core::SharedItems& shared, core::ItemGroup& group, bool allow_reverse,
                       const core::Task& task) {
  const std::size_t k = group.rows.size();
  core::Candidates candidates{group.rows, std::move(group.item)};
  for (std::size_t s = 0; s < k; ++s) {
    for (Index& row : candidates.positions[s]) row = shared.position(s, row);
  }
  const core::Agreement agreement = core::largest_agreement(candidates, allow_reverse, task);
  const Buffer<Index>& kept = agreement.kept;

  // A dropped item is reported at its first candidate.
  Buffer<char> seen(std::size_t{candidates.item.back()} + 1, 0, task.memory());
  for (const Index candidate : kept) seen[candidates.item[candidate]] = 1;
  Buffer<Index> others(task.memory());
  others.reserve(seen.size() - kept.size());
  for (Index candidate = 0; candidate < candidates.item.size(); ++candidate) {
    if (std::exchange(seen[candidates.item[candidate]], 1) == 0) others.push_back(candidate);
  }
  const Buffer<Index> dropped = core::in_first_order(candidates, others, task.context);

  task.memory().charge(k * seen.size() * sizeof(std::size_t));
  OrderGroup result{
      agreement.reversed, {k, std::vector<std::size_t>()}, {k, std::vector<std::size_t>()}};
  core::run_each(
      task.context, task.forks_for(seen.size()) ? task.threads : 1, k, [&](std::size_t s) {
        const auto rows_of = [&](const Buffer<Index>& members) {
          std::vector<std::size_t> rows(members.size());
          std::ranges::transform(members, rows.begin(), [&](Index c) { return group.rows[s][c]; });
          return rows;
        };
        result.kept[s] = rows_of(kept);
        result.dropped[s] = rows_of(dropped);
      });
  return result;
}

}  // namespace

RepeatedId::RepeatedId(std::size_t in_list, std::size_t first_index, std::size_t second_index)
    : std::invalid_argument("list " + std::to_string(in_list) + " has the same id at indices " +
                            std::to_string(first_index) + " and " + std::to_string(second_index)),
      list(in_list),
      first(first_index),
      second(second_index) {}

CommonOrder detail::order_of_keys(const ListKeys& lists, const OrderOptions& order,
                                  const Options& options) {
  check(lists);
  Options plain = options;
  plain.weak = plain.decreasing = false;
  plain.algorithm = Algorithm::automatic;
  core::Context context(std::move(plain));
  const core::Task task = core::Task::whole(context, core::total_size(lists.ids));
  CommonOrder result;
  core::SharedItems shared = core::match_items(lists, order.repeats, result, task);
  if (const auto repeat = shared.refused)
    throw RepeatedId(repeat->list, repeat->first, repeat->second);
  for (core::ItemGroup& group : shared.groups) {
    const double part = (group.item.back() + 1.0) / static_cast<double>(result.shared);
    result.groups.push_back(solve_group(shared, group, order.allow_reverse, task.stage(part)));
    result.length += result.groups.back().kept[0].size();
  }
  context.note_size(result.shared, 0);
  context.finish(core::kernels().name);
  return result;
}

}  // namespace lcis
