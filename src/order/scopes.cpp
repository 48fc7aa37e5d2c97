#include "order/scopes.hpp"

#include "engines/columns.hpp"
#include "rank/rank.hpp"

namespace lcis::core {

void each_scope(std::span<const detail::ListKeys> lists, const Task& task,
                const std::function<void(const Scope&, const Task&)>& visit) {
  std::vector<detail::KeySpan> names;
  for (const detail::ListKeys& list : lists) names.push_back(list.within);
  const std::size_t total = total_size(names);
  if (total == 0) return visit({lists, {}}, task);
  const Ranked ranked = rank_keys(names, false, task);
  std::vector<Columns> sorted;
  for (const Ranks ranks : ranked.inputs) {
    for (Index& row : sorted.emplace_back(Oriented{ranks, ranked.alphabet}, task.context).column)
      --row;
  }
  for (Rank value = 0; value < ranked.alphabet; ++value) {
    std::vector<detail::ListKeys> parts(lists.begin(), lists.end());
    Scope scope{parts, {}};
    std::vector<Buffer<detail::Key>> keys;
    std::vector<Buffer<double>> numbers;
    std::size_t size = 0;
    for (std::size_t s = 0; s < lists.size(); ++s) {
      const auto rows =
          scope.rows.emplace_back(&sorted[s].column[sorted[s].begin[value]],
                                  sorted[s].begin[value + 1] - sorted[s].begin[value]);
      size += rows.size();
      const auto narrow = [&](auto& column, auto& held) {
        if (column.empty()) return;
        std::ranges::transform(rows, held.emplace_back(rows.size(), task.memory()).begin(),
                               [&](Index row) { return column[row]; });
        column = held.back();
      };
      narrow(parts[s].ids, keys);
      narrow(parts[s].groups, keys);
      narrow(parts[s].positions, numbers);
      narrow(parts[s].weights, numbers);
    }
    if (size == 0) continue;
    visit(scope, {task.context, size > 2000 ? task.threads : 1,
                  task.share * static_cast<double>(size) / static_cast<double>(total), task.spare});
  }
}

}  // namespace lcis::core
