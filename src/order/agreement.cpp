#include "order/agreement.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "base/parallel.hpp"
#include "many/chain.hpp"

namespace lcis::core {
namespace {

/// One list's positions, read in one direction.
struct Axis {
  const Buffer<Rank>* positions;
  bool reversed;

  [[nodiscard]] Rank operator[](Index candidate) const {
    return reversed ? ~(*positions)[candidate] : (*positions)[candidate];
  }
};

/// Each member's place when they are sorted by an axis, ties staying in their order.
Buffer<Index> places_by(Axis axis, std::span<const Index> members, Context& context) {
  Buffer<Index> places(members.size(), context.memory());
  std::ranges::transform(members, places.begin(), [&](Index member) { return axis[member]; });
  const auto [low, high] = std::ranges::minmax(places);
  context.poll();
  if (high - low > 8 * members.size()) {
    Buffer<std::uint64_t> sorted(members.size(), context.memory());
    for (Index t = 0; t < members.size(); ++t) sorted[t] = std::uint64_t{places[t]} << 32U | t;
    std::ranges::sort(sorted);
    for (Index t = 0; t < members.size(); ++t) places[static_cast<Index>(sorted[t])] = t;
    return places;
  }
  Buffer<Index> starts(std::size_t{high - low} + 2, 0, context.memory());
  for (const Rank position : places) ++starts[position - low + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  context.poll();
  for (Index& place : places) place = starts[place - low]++;
  return places;
}

Buffer<Index> sorted_by(Axis axis, std::span<const Index> members, Context& context) {
  Buffer<Index> sorted(members.size(), context.memory());
  if (members.empty()) return sorted;
  const Buffer<Index> places = places_by(axis, members, context);
  for (std::size_t t = 0; t < members.size(); ++t) sorted[places[t]] = members[t];
  return sorted;
}

/// The longest chain among `members`, where ties may stand in either order. Sorting by all axes
/// in turn, and breaking every axis's ties by that order, leaves permutations with the same chains.
Buffer<Index> chain_of(std::span<const Axis> axes, std::span<const Index> members,
                       const Task& task) {
  Buffer<Index> sorted = sorted_by(axes[0], members, task.context);
  if (members.empty()) return sorted;
  const auto earlier = [&](Index a, Index b) {
    for (const Axis& axis : axes) {
      if (axis[a] != axis[b]) return axis[a] < axis[b];
    }
    return a < b;
  };
  for (auto run = sorted.begin(); run != sorted.end();) {
    const auto end =
        std::find_if(run, sorted.end(), [&](Index c) { return axes[0][c] != axes[0][*run]; });
    if (end - run > 1) std::sort(run, end, earlier);
    run = end;
  }
  Points points{std::vector(axes.size() - 1, Buffer<Index>(task.memory())),
                static_cast<Index>(members.size())};
  run_each(task.context, task.forks_for(members.size()) ? task.threads : 1, points.axes.size(),
           [&](std::size_t a) { points.axes[a] = places_by(axes[a + 1], sorted, task.context); });
  Buffer<Index> chain = longest_chain_of_permutations(points, task);
  for (Index& point : chain) point = sorted[point];
  return chain;
}

/// Tries directions for the lists, and copies for the items, skipping what cannot beat the best.
class Search {
 public:
  Search(const Candidates& candidates, const Task& task)
      : candidates_(candidates),
        task_(task),
        everyone_(candidates.item.size(), task.memory()),
        best_{std::vector<bool>(candidates.positions.size()), Buffer<Index>(task.memory())},
        has_copies_(std::ranges::adjacent_find(candidates.item) != candidates.item.end()) {
    std::iota(everyone_.begin(), everyone_.end(), 0);
    for (const auto& positions : candidates.positions) axes_.push_back({&positions, false});
  }

  Agreement run(bool allow_reverse) && {
    if (allow_reverse) {
      for (std::size_t list = 0; list < axes_.size(); ++list) {
        bounds_.push_back({with_first(list, false), with_first(list, true)});
      }
      choose_direction(1, everyone_.size(), task_.share);
    } else {
      choose_copies(everyone_, task_.share, 0);
    }
    return std::move(best_);
  }

 private:
  /// Choosing copies is NP-hard, so there is a limit on the chains tried and on their nesting.
  static constexpr std::size_t most_tries = 200'000;
  static constexpr std::size_t deepest = 2000;

  [[nodiscard]] Task with_share(double share) const {
    return {task_.context, task_.threads, share, task_.spare};
  }

  /// How many candidates a list agrees on with the first alone.
  [[nodiscard]] std::size_t with_first(std::size_t list, bool reversed) const {
    const std::array pair{axes_[0], Axis{axes_[list].positions, reversed}};
    return chain_of(pair, everyone_, with_share(0)).size();
  }

  void choose_direction(std::size_t list, std::size_t bound, double share) {
    if (bound <= best_.kept.size()) return;
    if (list == axes_.size()) return choose_copies(everyone_, share, 0);
    const bool likelier = bounds_[list][1] > bounds_[list][0];
    for (const bool reversed : {likelier, !likelier}) {
      axes_[list].reversed = reversed;
      choose_direction(list + 1, std::min(bound, bounds_[list][reversed ? 1 : 0]), share / 2);
    }
  }

  [[nodiscard]] std::size_t items_in(std::span<const Index> members) const {
    std::size_t items = 0;
    for (std::size_t t = 0; t < members.size(); ++t) {
      if (t == 0 || candidates_.item[members[t]] != candidates_.item[members[t - 1]]) ++items;
    }
    return items;
  }

  /// Finds the longest chain, and if it uses an item twice, tries with and without one copy.
  void choose_copies(std::span<const Index> members, double share, std::size_t depth) {
    if (depth > 0 && (++tries_ > most_tries || depth > deepest)) {
      throw LimitError("too many repeated ids compete for an exact choice of copies; drop them");
    }
    const std::size_t items = items_in(members);
    if (items <= best_.kept.size()) return;
    Buffer<Index> chain = chain_of(axes_, members, with_share(share));
    const std::size_t bound = std::min(chain.size(), items);
    Index twice = no_column;
    if (has_copies_) {
      Buffer<char> used(std::size_t{candidates_.item.back()} + 1, 0, task_.memory());
      std::erase_if(chain, [&](Index candidate) {
        const bool again = std::exchange(used[candidates_.item[candidate]], 1) != 0;
        if (again) twice = candidate;
        return again;
      });
    }
    if (chain.size() > best_.kept.size()) {
      best_.kept = std::move(chain);
      for (std::size_t s = 0; s < axes_.size(); ++s) best_.reversed[s] = axes_[s].reversed;
    }
    discard(chain);
    for (const bool with : {true, false}) {
      if (bound <= best_.kept.size()) return;
      Buffer<Index> fewer(task_.memory());
      std::ranges::copy_if(members, std::back_inserter(fewer), [&](Index c) {
        return with ? c == twice || candidates_.item[c] != candidates_.item[twice] : c != twice;
      });
      choose_copies(fewer, 0, depth + 1);
    }
  }

  const Candidates& candidates_;
  Task task_;
  Buffer<Index> everyone_;
  Agreement best_;
  bool has_copies_;
  std::vector<Axis> axes_;
  std::vector<std::array<std::size_t, 2>> bounds_;  // By list: with_first, forward and reversed.
  std::size_t tries_ = 0;
};

}  // namespace

Buffer<Index> in_first_order(const Candidates& candidates, std::span<const Index> members,
                             Context& context) {
  return sorted_by({candidates.positions.data(), false}, members, context);
}

Agreement largest_agreement(const Candidates& candidates, bool allow_reverse, const Task& task) {
  return Search(candidates, task).run(allow_reverse);
}

}  // namespace lcis::core
