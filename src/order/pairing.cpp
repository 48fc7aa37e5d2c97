#include "order/pairing.hpp"

#include <cmath>

#include "order/positions.hpp"
#include "rank/rank.hpp"
#include "rank/sorting.hpp"

namespace lcis::core {
namespace {

Buffer<Index> placed_rows(const detail::ListKeys& list, const Task& task) {
  Buffer<Index> rows = all_rows(list.ids.size(), task.memory());
  for (const std::span<const double> column : {list.positions, list.weights}) {
    if (!column.empty()) std::erase_if(rows, [&](Index row) { return std::isnan(column[row]); });
  }
  if (const Buffer<Rank> positions = rank_positions(list, task); !positions.empty())
    sort_rows(rows, Buffer<detail::Key>(positions.begin(), positions.end(), task.memory()), {},
              task);
  return rows;
}

std::optional<Repeat> find_repeat(const Ranked& ids, Budget& memory) {
  for (std::size_t s = 0; s < ids.inputs.size(); ++s) {
    Buffer<Index> seen_at(ids.alphabet, no_point, memory);
    for (Index row = 0; row < ids.inputs[s].size(); ++row) {
      if (const Index first = std::exchange(seen_at[ids.inputs[s][row]], row); first != no_point)
        return Repeat{s, first, row};
    }
  }
  return std::nullopt;
}

/// Takes the ids by place, and spoils them.
Pairs pair_the_rest(std::array<Buffer<Rank>, 2>& ids, Rank alphabet, const Pairs& kept,
                    Budget& memory) {
  for (const auto [i, j] : kept) ids[0][i] = ids[1][j] = no_point;
  // The second list's free places, linked by id from the first.
  Buffer<Index> first_free(alphabet, no_point, memory);
  for (auto j = static_cast<Index>(ids[1].size()); j-- > 0;) {
    if (const Rank id = ids[1][j]; id != no_point) ids[1][j] = std::exchange(first_free[id], j);
  }
  Pairs others(memory);
  for (Index i = 0; i < ids[0].size(); ++i) {
    if (const Rank id = ids[0][i]; id != no_point && first_free[id] != no_point)
      others.push_back({i, std::exchange(first_free[id], ids[1][first_free[id]])});
  }
  return others;
}

/// Counts the slots in use before one, in a Fenwick tree.
class Slots {
 public:
  Slots(std::size_t count, Budget& memory) : sums_(count + 1, 0, memory) {}

  void fill(std::size_t slot) { add(slot, 1); }
  void clear(std::size_t slot) { add(slot, ~Index{0}); }
  [[nodiscard]] std::size_t used_before(std::size_t slot) const {
    Index sum = 0;
    for (; slot > 0; slot &= slot - 1) sum += sums_[slot];
    return sum;
  }

 private:
  void add(std::size_t slot, Index change) {
    for (++slot; slot < sums_.size(); slot += slot & -slot) sums_[slot] += change;
  }

  Buffer<Index> sums_;
};

}  // namespace

Pairing pair_rows(std::span<const detail::ListKeys> lists, Repeats repeats, bool may_reverse,
                  const Task& task) {
  Pairing found{{placed_rows(lists[0], task), placed_rows(lists[1], task)},
                Pairs(task.memory()),
                Pairs(task.memory())};
  const Ranked ranked = rank_keys(std::array{lists[0].ids, lists[1].ids}, false, task);
  if (repeats == Repeats::error) found.refused = find_repeat(ranked, task.memory());
  if (found.refused) return found;
  std::array ids{Buffer<Rank>(task.memory()), Buffer<Rank>(task.memory())};
  Buffer<double> weights(task.memory());
  for (const std::size_t s : {0U, 1U}) {
    for (const Index row : found.rows[s]) {
      ids[s].push_back(ranked.inputs[s][row]);
      if (!lists[s].weights.empty()) weights.push_back(lists[s].weights[row]);
    }
  }
  const auto solve = [&] {
    Pairs kept = common_subsequence(ids[0], ids[1], ranked.alphabet, weights,
                                    task.portion(may_reverse ? 0.5 : 1));
    double weight = 0;
    for (const auto [i, j] : kept) weight += weights.empty() ? 1 : weights[i];
    return std::pair(std::move(kept), weight);
  };
  std::tie(found.kept, found.weight) = solve();
  if (may_reverse) {
    std::ranges::reverse(ids[1]);
    auto turned = solve();
    found.reversed = turned.second > found.weight;
    if (found.reversed) std::tie(found.kept, found.weight) = std::move(turned);
    std::ranges::reverse(found.reversed ? found.rows[1] : ids[1]);
  }
  found.others = pair_the_rest(ids, ranked.alphabet, found.kept, task.memory());
  return found;
}

// Every place that an item has, before or after its step, gets a slot in one fixed order. An item
// that does not stay lands straight behind the one before it in the new list. Its index at any time
// is the number of slots in use before its own.
Moves steps_of(const Pairing& pairing, Context& context) {
  const auto& [old_rows, new_rows] = pairing.rows;
  constexpr Index stays = no_point - 1;
  Buffer<Index> sources(new_rows.size(), no_point, context.memory());  // By new place.
  Buffer<char> survives(old_rows.size(), 0, context.memory());
  for (const Pairs* pairs : {&pairing.kept, &pairing.others}) {
    for (const auto [i, j] : *pairs) {
      sources[j] = pairs == &pairing.kept ? stays : i;
      survives[i] = 1;
    }
  }
  Buffer<Index> old_slots(old_rows.size(), context.memory());
  Buffer<Index> new_slots(new_rows.size(), context.memory());
  Index slot = 0;
  for (Index t = 0, i = 0, j = 0; t <= pairing.kept.size(); ++t, ++j) {
    const bool last = t == pairing.kept.size();
    while (j < (last ? new_rows.size() : pairing.kept[t][1])) new_slots[j++] = slot++;
    while (i < (last ? old_rows.size() : pairing.kept[t][0] + 1)) old_slots[i++] = slot++;
  }

  const std::size_t shared = pairing.kept.size() + pairing.others.size();
  Moves found{pairing.kept.size(),   old_rows.size() - shared, new_rows.size() - shared,
              pairing.others.size(), pairing.weight,           {}};
  const std::size_t count = found.removed + found.inserted + found.moved;
  context.memory().charge(count * sizeof(MoveStep));
  found.steps.reserve(count);
  Slots slots(slot, context.memory());
  for (std::size_t i = 0; i < old_rows.size(); ++i) {
    context.poll_at(i);
    if (survives[i] != 0) {
      slots.fill(old_slots[i]);
    } else {
      found.steps.push_back({MoveStep::Op::remove, old_rows[i], i - found.steps.size()});
    }
  }
  for (std::size_t j = 0; j < new_rows.size(); ++j) {
    context.poll_at(j);
    if (sources[j] == stays) continue;
    MoveStep& step = found.steps.emplace_back(MoveStep{MoveStep::Op::insert, new_rows[j]});
    if (sources[j] != no_point) {
      step.op = MoveStep::Op::move;
      step.origin = old_rows[sources[j]];
      step.from = slots.used_before(old_slots[sources[j]]);
      slots.clear(old_slots[sources[j]]);
    }
    step.to = slots.used_before(new_slots[j]);
    slots.fill(new_slots[j]);
    if (j > 0) step.after = new_rows[j - 1];
  }
  return found;
}

}  // namespace lcis::core
