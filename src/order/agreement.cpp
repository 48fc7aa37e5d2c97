// Tries each point at which to cut the circles and each choice of directions for the lists, and
// skips those that cannot beat the best chain so far.
//
// The lists whose directions are chosen so far bound the answer. A choice survives only if some
// chain agrees with it, and a chain's first and last items fix its directions, so without ties at
// most n² choices survive for each list.
#include "order/agreement.hpp"

#include <array>
#include <cmath>

#include "lis/lengths.hpp"
#include "order/distinct.hpp"
#include "pair/search.hpp"
#include "rank/sorting.hpp"

namespace lcis::core {
namespace {

/// `longest_chain` where every axis is a permutation of the points' numbers. Listing those numbers
/// in the order of each axis turns chains into increasing subsequences, which are quicker to find.
Buffer<Index> longest_chain_of_permutations(const Points& points, const Task& task) {
  if (points.axes.size() > 2) return longest_chain(points, task);
  const auto count = static_cast<Index>(points.size());
  Problem problem(task.memory());
  problem.matches = problem.alphabet = count;
  run_each(task.context, task.forks_for(count) ? task.threads : 1, points.axes.size(),
           [&](std::size_t axis) {
             problem.inputs[axis].resize(count);
             for (Index point = 0; point < count; ++point) {
               task.context.poll_at(point);
               problem.inputs[axis][points.axes[axis][point]] = point;
             }
           });
  if (points.axes.size() == 1) return longest_increasing(problem.x(), count, task.context);
  return solve_pair(problem, true, task).values;
}

class AgreementSearch {
 public:
  AgreementSearch(const Group& group, const OrderOptions& order, const Task& task)
      : group_(group),
        order_(order),
        task_(task),
        points_(all_rows(group.size(), task.memory())),
        best_{{}, Buffer<Index>(task.memory()), -1} {}

  Chain run() && {
    if (!order_.circular) {
      try_cut(no_point, task_.share);
      return std::move(best_);
    }
    for (Index start = 0; start < group_.size() && weight_left() > best_.weight; ++start) {
      try_cut(start, 0);
      task_.context.advance(task_.share / group_.size());
      // A cut does not part a tie, so a tied item may yet stand in the middle of a better chain.
      if (std::ranges::all_of(axes_, [&](const Axis& axis) { return axis.least_step(start) != 0; }))
        std::erase(points_, start);
    }
    const auto& first = group_.lists[0].position;
    std::rotate(best_.kept.begin(),
                std::ranges::is_sorted_until(best_.kept, {}, [&](Index c) { return first[c]; }),
                best_.kept.end());
    return std::move(best_);
  }

 private:
  /// A list, and the most that it agrees on with the first alone: forward, and reversed.
  struct Choice {
    std::size_t list;
    std::array<double, 2> bounds;
  };

  [[nodiscard]] Task with_share(double share) const {
    return {task_.context, task_.threads, share, task_.spare};
  }

  [[nodiscard]] double weight_left() const {
    double sum = 0;
    double heaviest = 0;  // Among the points of the item at hand.
    for (std::size_t t = 0; t < points_.size(); ++t) {
      if (t > 0 && group_.item[points_[t]] != group_.item[points_[t - 1]])
        sum += std::exchange(heaviest, 0);
      heaviest = std::max(heaviest, group_.weight_of(points_[t]));
    }
    return sum + heaviest;
  }

  /// The heaviest chain on some axes. If `distinct`, it has no id twice, or is no better than the
  /// best.
  Buffer<Index> chain_on(std::span<const Axis> axes, bool distinct, double share) {
    Buffer<Index> sorted = sorted_by(axes[0], points_, task_.context);
    break_ties(axes, sorted);
    const Points points = coordinates_of(axes, sorted, task_);
    Buffer<double> weights(group_.weight.empty() ? 0 : sorted.size(), task_.memory());
    for (std::size_t t = 0; t < weights.size(); ++t) weights[t] = group_.weight[sorted[t]];
    Buffer<Index> chain = weights.empty() ? longest_chain_of_permutations(points, with_share(share))
                                          : heaviest_chain(points, weights, with_share(share));
    for (Index& point : chain) point = sorted[point];
    if (!distinct || group_.weight_of(chain) <= best_.weight || !group_.repeats_an_id(chain))
      return chain;
    const auto heaviest = [&](std::span<const double> candidates) {
      return heaviest_chains(points, candidates, with_share(0)).best;
    };
    return heaviest_distinct(group_, {axes, sorted, heaviest}, best_.weight, work_, task_.context);
  }

  void try_axes(double share) {
    Chain chain = chain_along(axes_, chain_on(axes_, true, share), group_);
    if (chain.weight > best_.weight) best_ = std::move(chain);
  }

  void try_cut(Index start, double share) {
    axes_ = axes_of(group_, start);
    if (!order_.allow_reverse) return try_axes(share);
    choices_.clear();
    for (std::size_t list = 1; list < axes_.size(); ++list) {
      Choice& choice = choices_.emplace_back(Choice{list, {}});
      const bool moves = std::ranges::any_of(
          points_, [&, &axis = axes_[list]](Index c) { return axis[c] != axis[points_[0]]; });
      for (const bool reversed : {false, true}) {
        axes_[list].reversed = reversed;
        choice.bounds[reversed ? 1 : 0] =
            reversed && !moves
                ? -1
                : group_.weight_of(chain_on(std::array{axes_[0], axes_[list]}, false, 0));
      }
    }
    std::ranges::stable_sort(choices_, {},
                             [](const Choice& choice) { return std::ranges::max(choice.bounds); });
    chosen_ = {axes_[0]};
    choose_direction(weight_left(), share);
  }

  void choose_direction(double bound, double share) {
    if (bound <= best_.weight) return;
    if (chosen_.size() == axes_.size()) return try_axes(share);
    if (chosen_.size() > 2 && best_.weight >= 0)
      bound = std::min(bound, group_.weight_of(chain_on(chosen_, false, 0)));
    const auto [list, bounds] = choices_[chosen_.size() - 1];
    const bool likelier = bounds[1] > bounds[0];
    for (const bool reversed : {likelier, !likelier}) {
      axes_[list].reversed = reversed;
      chosen_.push_back(axes_[list]);
      choose_direction(std::min(bound, bounds[reversed ? 1 : 0]), share / 2);
      chosen_.pop_back();
    }
  }

  const Group& group_;
  OrderOptions order_;
  Task task_;
  Buffer<Index> points_;
  Chain best_;
  std::vector<Axis> axes_, chosen_;
  std::vector<Choice> choices_;  // The most telling first.
  std::uint64_t work_ = 0;
};

}  // namespace

Chain largest_agreement(const Group& group, const OrderOptions& order, const Task& task) {
  return AgreementSearch(group, order, task).run();
}

}  // namespace lcis::core
