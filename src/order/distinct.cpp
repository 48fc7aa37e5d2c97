// A depth-first search from a chain's last point to its first. A state is a point, the weight so
// far, and those of the ids used that could come up again: an id is forgotten once its last copy is
// passed, so copies that lie close together cost little. A state is dropped if an earlier one at
// its point was as good, or if the chains that ignore ids cannot make up what it lacks.
//
// In this file a point is known by its number among `ChainRules::points`.
#include "order/distinct.hpp"

#include <cmath>
#include <map>
#include <numeric>

namespace lcis::core {
namespace {

class DistinctSearch {
 public:
  DistinctSearch(const Group& group, const ChainRules& rules, std::uint64_t& work, Context& context)
      : rules_(rules),
        work_(work),
        context_(context),
        size_(static_cast<Index>(rules.points.size())) {
    for (const Index member : rules.points) weight_.push_back(group.weight_of(member));
    find_contested(group);
    any_ = rules.heaviest(weight_);
    bound_by_ids();
    by_bound_.resize(size_);
    std::iota(by_bound_.begin(), by_bound_.end(), 0);
    std::ranges::sort(by_bound_, std::greater{},
                      [&](Index point) { return std::pair(any_[point], point); });
    newest_.assign(size_, no_state);
  }

  Buffer<Index> run(double to_beat) {
    Buffer<Index> best(memory_);
    bool unsaved = false;  // The best is the path, or the start of it.
    std::size_t best_size = 0;
    states_.push_back({no_point, no_state, 0, 0, 0, 0});
    for (path_.push_back({0, 0}); !path_.empty();) {
      if (step(to_beat)) {
        const State& state = states_[path_.back().state];
        if (state.weight > to_beat && state.size == rules_.least_size &&
            (rules_.start == no_point || rules_.points[state.point] == rules_.start)) {
          to_beat = state.weight;
          best_size = path_.size();
          unsaved = true;
        }
        continue;
      }
      if (unsaved && path_.size() == best_size) {
        best.clear();
        for (std::size_t t = best_size; --t > 0;)
          best.push_back(rules_.points[states_[path_[t].state].point]);
        unsaved = false;
      }
      path_.pop_back();
    }
    return best;
  }

 private:
  static constexpr std::uint64_t most_work = 1'500'000'000;

  static constexpr Index no_state = UINT32_MAX;

  struct State {
    Index point, older;  // The state before it at its point.
    double weight;
    std::size_t size;        // Up to the least that is wanted.
    std::size_t first, end;  // In used_.
  };
  struct Visit {
    Index state, next;  // In by_bound_.
  };

  /// Numbers the ids that two points of one chain could have.
  void find_contested(const Group& group) {
    std::vector<std::pair<Index, Index>> owners;  // Point and id.
    for (const Group::InList& list : group.lists) {
      std::map<Index, std::vector<Index>> points_by_id;
      for (Index point = 0; point < size_ && !list.id.empty(); ++point)
        points_by_id[list.id[rules_.points[point]]].push_back(point);
      for (const auto& [id, points] : points_by_id) {
        if (!any_follow(points)) continue;
        id_weight_.push_back(0);
        lowest_.resize(lowest_.size() + rules_.axes.size(), no_position);
        Rank* lowest = &lowest_[lowest_.size() - rules_.axes.size()];
        for (const Index point : points) {
          owners.emplace_back(point, id_weight_.size() - 1);
          id_weight_.back() = std::max(id_weight_.back(), weight_[point]);
          for (std::size_t a = 0; a < rules_.axes.size(); ++a)
            lowest[a] = std::min(lowest[a], rules_.axes[a][rules_.points[point]]);
        }
      }
    }
    std::ranges::sort(owners);
    first_id_.assign(std::size_t{size_} + 1, 0);
    for (const auto& [point, id] : owners) {
      ++first_id_[point + 1];
      ids_.push_back(id);
    }
    std::partial_sum(first_id_.begin(), first_id_.end(), first_id_.begin());
  }

  [[nodiscard]] bool any_follow(std::span<const Index> points) {
    for (std::size_t b = 1; b < points.size(); ++b) {
      spend(b);
      if (std::ranges::any_of(points.first(b), [&](Index a) {
            return follows(rules_.axes, rules_.points[a], rules_.points[points[b]]);
          }))
        return true;
    }
    return false;
  }

  /// A second bound: the uncontested points' own chain, and every contested id that is within
  /// reach.
  void bound_by_ids() {
    Buffer<double> uncontested = copy_of(weight_);
    for (Index point = 0; point < size_; ++point) {
      if (!ids_of(point).empty()) uncontested[point] = 0;
    }
    by_ids_ = rules_.heaviest(uncontested);
    const bool affordable = std::uint64_t{size_} * id_weight_.size() < most_work / 50;
    for (Index point = 0; point < size_; ++point) {
      by_ids_[point] -= affordable ? uncontested[point] : -HUGE_VAL;
      for (Index id = 0; affordable && id < id_weight_.size(); ++id)
        by_ids_[point] += is_in_reach(id, point) ? id_weight_[id] : 0;
      spend(affordable ? id_weight_.size() : 0);
    }
  }

  [[nodiscard]] std::span<const Index> ids_of(Index point) const {
    return std::span(ids_).subspan(first_id_[point], first_id_[point + 1] - first_id_[point]);
  }
  [[nodiscard]] std::span<const Index> used_by(const State& state) const {
    return std::span(used_).subspan(state.first, state.end - state.first);
  }
  [[nodiscard]] bool is_in_reach(Index id, Index point) const {
    const Rank* lowest = &lowest_[id * rules_.axes.size()];
    return std::ranges::all_of(
        rules_.axes, [&](const Axis& axis) { return *lowest++ <= axis[rules_.points[point]]; });
  }

  void spend(std::uint64_t work) {
    if ((work_ + work) >> 16U != work_ >> 16U) context_.poll();
    if ((work_ += work) <= most_work) return;
    throw LimitError(
        "too many copies of ids compete for an exact choice; set repeats to 'all' to let every "
        "copy "
        "in two lists match, to 'each' to pair them in turn or to 'drop' to leave them out, or "
        "split the lists into groups");
  }

  /// Without a limit on gaps a chain can leave out any point, so a used id costs at most its
  /// weight.
  [[nodiscard]] bool is_as_good(const State& old, const State& state) const {
    const bool can_leave_out = rules_.gap == no_limit;
    double lead = old.weight - state.weight;
    const auto used = used_by(state);
    auto at = used.begin();
    for (const Index id : used_by(old)) {
      if (lead < 0) break;
      while (at != used.end() && *at < id) ++at;
      if (at == used.end() || *at != id) lead -= can_leave_out ? id_weight_[id] : HUGE_VAL;
    }
    return lead >= 0 && old.size >= state.size;
  }

  /// Adds the state that a point makes of another, if it may lead to something better.
  bool try_point(const State from, Index point, double to_beat) {
    State state{point,
                newest_[point],
                from.weight + weight_[point],
                std::min(from.size + 1, rules_.least_size),
                used_.size(),
                0};
    double left = by_ids_[point];
    for (std::size_t u = from.first; u < from.end; ++u) {
      if (const Index id = used_[u]; is_in_reach(id, point)) used_.push_back(id);
    }
    used_.insert(used_.end(), ids_of(point).begin(), ids_of(point).end());
    state.end = used_.size();
    std::sort(used_.data() + state.first, used_.data() + state.end);
    for (const Index id : used_by(state)) left -= id_weight_[id];
    bool good = state.weight + std::max(left, 0.0) > to_beat &&
                std::ranges::adjacent_find(used_by(state)) == used_by(state).end();
    const std::size_t cost = 4 + state.end - state.first;
    spend(4 * cost);
    for (Index old = state.older; good && old != no_state; old = states_[old].older) {
      spend(cost / 2);
      good = !is_as_good(states_[old], state);
    }
    if (!good) {
      used_.resize(state.first);
      return false;
    }
    newest_[point] = static_cast<Index>(states_.size());
    states_.push_back(state);
    return true;
  }

  /// Takes the path one point further, if it has one left to try.
  bool step(double to_beat) {
    const State from = states_[path_.back().state];
    for (Index& next = path_.back().next; next < size_; spend(2)) {
      const Index point = by_bound_[next++];
      if (any_[point] < 0 || from.weight + any_[point] <= to_beat) break;
      if (from.point != no_point &&
          (point >= from.point ||
           !follows(rules_.axes, rules_.points[point], rules_.points[from.point], rules_.gap)))
        continue;
      if (!try_point(from, point, to_beat)) continue;
      const auto first = std::ranges::partition_point(
          by_bound_, [&](Index other) { return any_[other] > any_[point]; });
      path_.push_back({newest_[point], static_cast<Index>(first - by_bound_.begin())});
      return true;
    }
    return false;
  }

  const ChainRules& rules_;
  std::uint64_t& work_;
  Context& context_;
  Budget& memory_ = context_.memory();
  Index size_;
  // By point: its weight, and two bounds. The second is on what can come before the point.
  Buffer<double> weight_{memory_}, any_{memory_}, by_ids_{memory_};
  Buffer<Index> first_id_{memory_}, ids_{memory_}, by_bound_{memory_}, newest_{memory_};
  // By contested id: its greatest weight, and its least coordinate on each axis.
  Buffer<double> id_weight_{memory_};
  Buffer<Rank> lowest_{memory_};
  Buffer<State> states_{memory_};
  Buffer<Index> used_{memory_};
  Buffer<Visit> path_{memory_};
};

}  // namespace

Buffer<Index> heaviest_distinct(const Group& group, const ChainRules& rules, double to_beat,
                                std::uint64_t& work, Context& context) {
  return DistinctSearch(group, rules, work, context).run(to_beat);
}

}  // namespace lcis::core
