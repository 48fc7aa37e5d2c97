// Tries places to cut the circles, and directions for the lists, skipping what cannot beat the
// best.
//
// The lists whose directions are chosen so far bound the answer. A choice survives only if some
// chain agrees with it, and a chain's first and last items fix its directions, so without ties at
// most n² choices survive for each list.
#include "order/agreement.hpp"

#include <array>
#include <cmath>

#include "many/heaviest.hpp"
#include "order/distinct.hpp"

namespace lcis::core {
namespace {

class Search {
 public:
  Search(const Candidates& candidates, const OrderOptions& order, const Task& task)
      : candidates_(candidates),
        order_(order),
        task_(task),
        members_(everyone_of(candidates, task.memory())),
        best_{{}, Buffer<Index>(task.memory()), -1} {}

  Chain run() && {
    if (!order_.circular) {
      try_cut(no_column, task_.share);
      return std::move(best_);
    }
    for (Index start = 0; start < candidates_.size() && weight_left() > best_.weight; ++start) {
      try_cut(start, 0);
      task_.context.advance(task_.share / candidates_.size());
      // A cut does not part a tie, so a tied item may yet stand in the middle of a better chain.
      if (std::ranges::all_of(axes_, [&](const Axis& axis) { return axis.least_step(start) != 0; }))
        std::erase(members_, start);
    }
    const auto& first = candidates_.lists[0].position;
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
    double heaviest = 0;  // Among the candidates of the item at hand.
    for (std::size_t t = 0; t < members_.size(); ++t) {
      if (t > 0 && candidates_.item[members_[t]] != candidates_.item[members_[t - 1]])
        sum += std::exchange(heaviest, 0);
      heaviest = std::max(heaviest, candidates_.weight_of(members_[t]));
    }
    return sum + heaviest;
  }

  /// The heaviest chain on some axes. If `distinct`, it has no id twice, or is no better than the
  /// best.
  Buffer<Index> chain_on(std::span<const Axis> axes, bool distinct, double share) {
    Buffer<Index> sorted = sorted_by(axes[0], members_, task_.context);
    break_ties(axes, sorted);
    const Points points = points_of(axes, sorted, task_);
    Buffer<double> weights(candidates_.weight.empty() ? 0 : sorted.size(), task_.memory());
    for (std::size_t t = 0; t < weights.size(); ++t) weights[t] = candidates_.weight[sorted[t]];
    Buffer<Index> chain = weights.empty()
                              ? longest_chain_of_permutations(points, with_share(share))
                              : heaviest_chains(points, weights, with_share(share)).best();
    for (Index& point : chain) point = sorted[point];
    if (!distinct || candidates_.weight_of(chain) <= best_.weight || !candidates_.clash(chain))
      return chain;
    const auto heaviest = [&](std::span<const double> own) {
      return heaviest_chains(points, own, with_share(0)).weight;
    };
    return heaviest_distinct(candidates_, {axes, sorted, heaviest}, best_.weight, work_,
                             task_.context);
  }

  void try_axes(double share) {
    Chain chain = chain_along(axes_, chain_on(axes_, true, share), candidates_);
    if (chain.weight > best_.weight) best_ = std::move(chain);
  }

  void try_cut(Index start, double share) {
    axes_ = axes_of(candidates_, start);
    if (!order_.allow_reverse) return try_axes(share);
    choices_.clear();
    for (std::size_t list = 1; list < axes_.size(); ++list) {
      Choice& choice = choices_.emplace_back(Choice{list, {}});
      const bool moves = std::ranges::any_of(
          members_, [&, &axis = axes_[list]](Index c) { return axis[c] != axis[members_[0]]; });
      for (const bool reversed : {false, true}) {
        axes_[list].reversed = reversed;
        choice.bounds[reversed ? 1 : 0] =
            reversed && !moves
                ? -1
                : candidates_.weight_of(chain_on(std::array{axes_[0], axes_[list]}, false, 0));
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
      bound = std::min(bound, candidates_.weight_of(chain_on(chosen_, false, 0)));
    const auto [list, bounds] = choices_[chosen_.size() - 1];
    const bool likelier = bounds[1] > bounds[0];
    for (const bool reversed : {likelier, !likelier}) {
      axes_[list].reversed = reversed;
      chosen_.push_back(axes_[list]);
      choose_direction(std::min(bound, bounds[reversed ? 1 : 0]), share / 2);
      chosen_.pop_back();
    }
  }

  const Candidates& candidates_;
  OrderOptions order_;
  Task task_;
  Buffer<Index> members_;
  Chain best_;
  std::vector<Axis> axes_, chosen_;
  std::vector<Choice> choices_;  // The most telling first.
  std::uint64_t work_ = 0;
};

}  // namespace

Chain largest_agreement(const Candidates& candidates, const OrderOptions& order, const Task& task) {
  return Search(candidates, order, task).run();
}

}  // namespace lcis::core
