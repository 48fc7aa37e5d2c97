#include "order/positions.hpp"

#include <map>
#include <numeric>

#include "rank/rank.hpp"

namespace lcis::core {

Buffer<Rank> rank_positions(const detail::ListKeys& list, const Task& task) {
  if (list.positions.empty()) {
    Buffer<Rank> ranks(list.descending ? list.ids.size() : 0, task.memory());
    std::iota(ranks.rbegin(), ranks.rend(), 0);
    return ranks;
  }
  // Whole numbers lie closer together as integers, and so are quicker to rank.
  const bool whole = std::ranges::none_of(list.positions, [](double p) {
    return std::abs(p) > 0x1p53 ||
           (!std::isnan(p) && static_cast<double>(static_cast<detail::Key>(p)) != p);
  });
  // Missing positions take a real one's key, so as not to stretch the range of keys.
  const auto real = std::ranges::find_if(list.positions, [](double p) { return !std::isnan(p); });
  Buffer<detail::Key> keys(list.positions.size(), task.memory());
  std::ranges::transform(list.positions, keys.begin(), [&](double p) {
    if (std::isnan(p)) p = real == list.positions.end() ? 0 : *real;
    return whole ? static_cast<detail::Key>(p) : detail::key_of(p);
  });
  return std::move(rank_keys(std::array{detail::KeySpan(keys)}, list.descending, task).inputs[0]);
}

void make_positions_dense(const detail::ListKeys& list, std::size_t s, std::span<Group> groups,
                          const Task& task) {
  // The rows that are shared, as one list to sort.
  Group::InList rows(task.memory());
  rows.position.assign(list.ids.size(), no_position);
  Buffer<Index> sequence_of(list.groups.empty() ? 0 : list.ids.size(), task.memory());
  std::map<detail::Key, Index> sequences;
  const auto sequence = [&](Index row) { return sequence_of.empty() ? 0 : sequence_of[row]; };
  for (const Group& group : groups) {
    const Group::InList& in_list = group.lists[s];
    const Index number =
        sequences
            .try_emplace(list.groups.empty() ? 0 : list.groups[in_list.row[0]], sequences.size())
            .first->second;
    for (Index c = 0; c < group.size(); ++c) {
      rows.position[in_list.row[c]] = in_list.position[c];
      if (!sequence_of.empty()) sequence_of[in_list.row[c]] = number;
    }
  }
  rows.row.reserve(list.ids.size());
  for (Index row = 0; row < list.ids.size(); ++row) {
    if (rows.position[row] != no_position) rows.row.push_back(row);
  }
  if (!list.positions.empty() || list.descending)
    rows.row = sorted_by({&rows}, rows.row, task.context);

  struct Seen {
    Rank count = 0, position = no_position;
    Index row = 0;
  };
  std::vector<Seen> seen(sequences.size());
  rows.alone.assign(list.ids.size(), 1);
  for (const Index row : rows.row) {
    Seen& last = seen[sequence(row)];
    if (rows.position[row] == last.position) {
      rows.alone[row] = rows.alone[last.row] = 0;
    } else {
      last = {last.count + 1, rows.position[row], row};
    }
    rows.position[row] = last.count - 1;
  }
  for (Group& group : groups) {
    task.context.poll();
    Group::InList& in_list = group.lists[s];
    in_list.positions = seen[sequence(in_list.row[0])].count;
    in_list.alone.resize(group.size());
    for (Index c = 0; c < group.size(); ++c) {
      in_list.position[c] = rows.position[in_list.row[c]];
      in_list.alone[c] = rows.alone[in_list.row[c]];
    }
  }
}

}  // namespace lcis::core
