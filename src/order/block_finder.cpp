#include "order/block_finder.hpp"

#include <array>

#include "base/parallel.hpp"
#include "base/search.hpp"
#include "order/distinct.hpp"

namespace lcis::core {
namespace {

/// Appends those points from `from` to `to` that some other may follow or precede.
void keep_with_neighbours(std::span<const Axis> axes, std::span<const Index> points, Rank gap,
                          std::size_t from, std::size_t to, Buffer<Index>& kept, Context& context) {
  const Axis first = axes.front();
  const Axis last = axes.back();
  const auto close = [&](std::size_t a, std::size_t b) {
    return first[points[b]] - first[points[a]] <= gap;
  };
  const auto are_neighbours = [&](Index a, Index b) {
    return (last[b] - last[a] <= gap && follows(axes, a, b, gap)) ||
           (first[a] == first[b] && follows(axes, b, a, gap));
  };
  // No two are neighbours in a run that rises on the first axis and falls on the last.
  for (std::size_t begin = from, end = from; begin < to; begin = end) {
    for (++end; end < to && last[points[end]] < last[points[end - 1]] &&
                first[points[end]] != first[points[end - 1]];)
      ++end;
    for (std::size_t t = begin; t < end; ++t) {
      context.poll_at(t * 64 + 63);
      bool found = false;
      for (std::size_t a = begin; !found && a-- > 0 && close(a, t);)
        found = are_neighbours(points[a], points[t]);
      for (std::size_t b = end; !found && b < points.size() && close(t, b); ++b)
        found = are_neighbours(points[t], points[b]);
      if (found) kept.push_back(points[t]);
    }
  }
}

Buffer<Index> with_neighbours(std::span<const Axis> axes, std::span<const Index> points, Rank gap,
                              const Task& task) {
  const std::array<std::size_t, 3> cuts{0, points.size() / 2, points.size()};
  std::array halves{Buffer<Index>(task.memory()), Buffer<Index>(task.memory())};
  run_both(task.context, task.forks_for(points.size()), [&](unsigned half) {
    Buffer<Index> kept(task.memory());
    kept.reserve(points.size() - cuts[half]);
    keep_with_neighbours(axes, points, gap, cuts[half], cuts[half + 1], kept, task.context);
    halves[half] = std::move(kept);
  });
  halves[0].insert(halves[0].end(), halves[1].begin(), halves[1].end());
  return std::move(halves[0]);
}

void choose_directions(std::vector<Axis>& axes, std::size_t list, const Buffer<Index>& points,
                       BlockRules rules, const Task& task,
                       const std::function<void(const std::vector<Axis>&, Buffer<Index>)>& visit) {
  const bool forward =
      std::none_of(axes.data(), &axes[list], [](const Axis& axis) { return axis.reversed; });
  const bool moves =
      std::ranges::any_of(points, [&](Index c) { return axes[list][c] != axes[list][points[0]]; });
  for (const bool reversed : {false, true}) {
    if (reversed && !moves) break;
    axes[list].reversed = reversed;
    // Lone items count as blocks that run forward.
    Buffer<Index> kept =
        rules.least_size == 1 && forward && !reversed
            ? copy_of(points)
            : with_neighbours(std::span(axes).first(list + 1), points, rules.gap, task);
    if (kept.size() < rules.least_size ||
        (rules.start != no_point && std::ranges::find(kept, rules.start) == kept.end()))
      continue;
    list + 1 == axes.size() ? visit(axes, std::move(kept))
                            : choose_directions(axes, list + 1, kept, rules, task, visit);
  }
}

}  // namespace

Window BlockFinder::window() const {
  return {.coordinates = coordinates_,
          .width = rules_.gap,
          .ties = *ties_,
          .has_free_steps = axes_.size() == 2 && !group_->may_repeat_ids()};
}

auto BlockFinder::index_for(const WindowChains& from, WindowChains& to) const {
  const auto gap = [this](Index q, Index p) {
    return follows(axes_, points_[q], points_[p], rules_.gap) ? 0 : forbidden_step;
  };
  const auto may_start = [this, any_size = &from == &to](Index p) {
    return any_size && (rules_.start == no_point || points_[p] == rules_.start);
  };
  return WindowIndex{window(), from, to, gap, may_start};
}

BlockFinder::BlockFinder(const Group& group, std::vector<Axis> axes, Buffer<Index> points,
                         BlockRules rules, std::span<const char> taken, const Task& task)
    : group_(&group),
      axes_(std::move(axes)),
      points_(std::move(points)),
      rules_(rules),
      taken_(taken),
      task_(task.portion(0)),
      coordinates_(points_.size(), task.memory()),
      tree_(task.memory()) {
  break_ties(axes_, points_);
  const auto size = static_cast<Index>(points_.size());
  for (Index p = 0; p < size; ++p) coordinates_[p] = axes_[0][points_[p]];
  ties_.emplace(
      coordinates_, [this](Index p) { return axes_[1][points_[p]]; }, task.memory());
  for (std::size_t k = 0; k < (group.weight.empty() ? 1 : rules.least_size); ++k) {
    WindowChains& chains = by_size_.emplace_back(window(), task.memory());
    auto index = index_for(by_size_[k == 0 ? 0 : k - 1], chains);
    score_points(
        chains, index, [this](Index p) { return weight_of(p); }, task_);
  }
  while (leaves_ * points_per_leaf < size) leaves_ *= 2;
  tree_.assign(2 * leaves_, no_chain);
  refresh_tree(0, size);
}

bool BlockFinder::score_again(Index p) {
  bool changed = false;
  for (std::size_t k = 0; k < by_size_.size(); ++k) {
    const double before = by_size_[k].best[p];
    auto index = index_for(by_size_[k == 0 ? 0 : k - 1], by_size_[k]);
    if (index.stands(p, weight_of(p))) continue;
    score_point(by_size_[k], index, p, weight_of(p));
    assert(by_size_[k].best[p] <= before);
    changed = changed || by_size_[k].best[p] != before;
  }
  return changed;
}

void BlockFinder::refresh_tree(Index first, Index last) {
  if (first == last) return;
  const std::span<const double> best = by_size_.back().best;
  std::size_t low = first / points_per_leaf;
  std::size_t high = (last - 1) / points_per_leaf;
  for (std::size_t leaf = low; leaf <= high; ++leaf) {
    const auto rest = best.subspan(leaf * points_per_leaf);
    tree_[leaves_ + leaf] =
        std::ranges::max(rest.first(std::min<std::size_t>(rest.size(), points_per_leaf)));
  }
  for (low = (leaves_ + low) / 2, high = (leaves_ + high) / 2; low > 0; low /= 2, high /= 2) {
    for (std::size_t at = low; at <= high; ++at)
      tree_[at] = std::max(tree_[2 * at], tree_[2 * at + 1]);
  }
}

double BlockFinder::bound() const {
  const double weight = found_ ? std::min(tree_[1], found_->weight) : tree_[1];
  return group_->weight.empty() && weight < static_cast<double>(rules_.least_size) ? no_chain
                                                                                   : weight;
}

void BlockFinder::update(Rank low, Rank high) {
  const auto first = static_cast<Index>(count_below(coordinates_.data(), coordinates_.size(), low));
  std::uint64_t reach = 0;  // The points before this coordinate may be touched by a change.
  Index changed_end = first;
  for (Index p = first; p < points_.size() && (coordinates_[p] <= high || coordinates_[p] < reach);
       ++p) {
    task_.context.poll_at(std::size_t{p} * 64 + 63);
    if (by_size_[0].best[p] < 0 || (coordinates_[p] >= reach && !is_taken(p))) continue;
    if (!score_again(p)) continue;
    reach = std::uint64_t{coordinates_[p]} + rules_.gap + 1;
    changed_end = p + 1;
  }
  refresh_tree(first, changed_end);
}

Buffer<Index> BlockFinder::trace() const {
  std::size_t at = 1;
  while (at < leaves_) at = tree_[2 * at] == tree_[1] ? 2 * at : 2 * at + 1;
  auto p = static_cast<Index>((at - leaves_) * points_per_leaf);
  while (by_size_.back().best[p] != tree_[1]) ++p;
  Buffer<Index> kept(task_.memory());
  for (std::size_t k = by_size_.size() - 1; p != no_point; k -= k > 0 ? 1 : 0) {
    kept.push_back(points_[p]);
    p = by_size_[k].previous[p];
  }
  std::ranges::reverse(kept);
  return kept;
}

const Chain& BlockFinder::heaviest(std::uint64_t& work) {
  const auto is_gone = [&](Index point) { return taken_[group_->item[point]] != 0; };
  if (found_ && std::ranges::none_of(found_->kept, is_gone)) return *found_;
  Buffer<Index> kept = trace();
  if (group_->may_repeat_ids() && group_->repeats_an_id(kept)) {
    const auto heaviest_under = [&](std::span<const double> weights) {
      WindowChains chains(window(), task_.memory());
      auto index = index_for(chains, chains);
      score_points(
          chains, index, [&](Index p) { return is_taken(p) ? no_chain : weights[p]; }, task_);
      return std::move(chains.best);
    };
    kept = heaviest_distinct(
        *group_, {axes_, points_, heaviest_under, rules_.gap, rules_.least_size, rules_.start},
        no_chain, work, task_.context);
  }
  found_ = chain_along(axes_, std::move(kept), *group_);
  if (found_->kept.empty()) found_->weight = no_chain;
  return *found_;
}

void each_direction(std::vector<Axis> axes, const Buffer<Index>& points, BlockRules rules,
                    const Task& task,
                    const std::function<void(const std::vector<Axis>&, Buffer<Index>)>& visit) {
  choose_directions(axes, 1, points, rules, task, visit);
}

}  // namespace lcis::core
