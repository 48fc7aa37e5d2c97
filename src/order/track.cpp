#include "order/track.hpp"

#include <array>

#include "base/parallel.hpp"
#include "base/search.hpp"
#include "order/distinct.hpp"

namespace lcis::core {
namespace {

constexpr double no_block = -1;

/// Appends those members from `from` to `to` that some other may follow or precede.
void keep_with_neighbours(std::span<const Axis> axes, std::span<const Index> members, Rank gap,
                          std::size_t from, std::size_t to, Buffer<Index>& kept, Context& context) {
  const Axis first = axes.front();
  const Axis last = axes.back();
  const auto close = [&](std::size_t a, std::size_t b) {
    return first[members[b]] - first[members[a]] <= gap;
  };
  const auto are_neighbours = [&](Index a, Index b) {
    return (last[b] - last[a] <= gap && follows(axes, a, b, gap)) ||
           (first[a] == first[b] && follows(axes, b, a, gap));
  };
  // No two are neighbours in a run that rises on the first axis and falls on the last.
  for (std::size_t begin = from, end = from; begin < to; begin = end) {
    for (++end; end < to && last[members[end]] < last[members[end - 1]] &&
                first[members[end]] != first[members[end - 1]];)
      ++end;
    for (std::size_t t = begin; t < end; ++t) {
      context.poll_at(t * 64 + 63);
      bool found = false;
      for (std::size_t a = begin; !found && a-- > 0 && close(a, t);)
        found = are_neighbours(members[a], members[t]);
      for (std::size_t b = end; !found && b < members.size() && close(t, b); ++b)
        found = are_neighbours(members[t], members[b]);
      if (found) kept.push_back(members[t]);
    }
  }
}

Buffer<Index> with_neighbours(std::span<const Axis> axes, std::span<const Index> members, Rank gap,
                              const Task& task) {
  const std::array<std::size_t, 3> cuts{0, members.size() / 2, members.size()};
  std::array halves{Buffer<Index>(task.memory()), Buffer<Index>(task.memory())};
  run_both(task.context, task.forks_for(members.size()), [&](unsigned half) {
    Buffer<Index> kept(task.memory());
    kept.reserve(members.size() - cuts[half]);
    keep_with_neighbours(axes, members, gap, cuts[half], cuts[half + 1], kept, task.context);
    halves[half] = std::move(kept);
  });
  halves[0].insert(halves[0].end(), halves[1].begin(), halves[1].end());
  return std::move(halves[0]);
}

void choose_directions(std::vector<Axis>& axes, std::size_t list, const Buffer<Index>& members,
                       BlockRules rules, const Task& task,
                       const std::function<void(const std::vector<Axis>&, Buffer<Index>)>& visit) {
  const bool forward =
      std::none_of(axes.data(), &axes[list], [](const Axis& axis) { return axis.reversed; });
  const bool moves = std::ranges::any_of(
      members, [&](Index c) { return axes[list][c] != axes[list][members[0]]; });
  for (const bool reversed : {false, true}) {
    if (reversed && !moves) break;
    axes[list].reversed = reversed;
    // Lone items count as blocks that run forward.
    Buffer<Index> kept =
        rules.least_size == 1 && forward && !reversed
            ? copy_of(members)
            : with_neighbours(std::span(axes).first(list + 1), members, rules.gap, task);
    if (kept.size() < rules.least_size ||
        (rules.start != no_column && std::ranges::find(kept, rules.start) == kept.end()))
      continue;
    list + 1 == axes.size() ? visit(axes, std::move(kept))
                            : choose_directions(axes, list + 1, kept, rules, task, visit);
  }
}

}  // namespace

Track::Track(const Candidates& candidates, std::vector<Axis> axes, Buffer<Index> nodes,
             BlockRules rules, std::span<const char> taken, Context& context)
    : candidates_(&candidates),
      axes_(std::move(axes)),
      nodes_(std::move(nodes)),
      rules_(rules),
      taken_(taken),
      context_(&context),
      along_(nodes_.size(), context.memory()),
      stages_(candidates.weight.empty() ? 1 : rules.least_size),
      ending_(nodes_.size() * stages_, no_block, context.memory()),
      leads_(nodes_.size(), context.memory()),
      tree_(context.memory()) {
  break_ties(axes_, nodes_);
  const auto size = static_cast<Index>(nodes_.size());
  for (Index node = 0; node < size; ++node) {
    context.poll_at(std::size_t{node} * 64 + 63);
    along_[node] = axes_[0][nodes_[node]];
    weigh(node, candidates.weight_of(nodes_[node]), ending_.data(), stages_);
  }
  while (leaves_ * chunk < size) leaves_ *= 2;
  tree_.assign(2 * leaves_, no_block);
  refresh_tree(0, size);
}

Track::Before Track::best_before(Index node, const double* ending, std::size_t stages,
                                 std::size_t stage) const {
  const bool leaders_known = stages == 1 && ending == ending_.data();
  Before before{no_column, no_block};
  double heaviest = no_block;
  for (Index other = node; other-- > 0 && along_[node] - along_[other] <= rules_.gap;) {
    const double weight = ending[other * stages + stage];
    if (weight <= heaviest) continue;
    before.most_in_gap = std::max(before.most_in_gap, weight);
    if (!follows(axes_, nodes_[other], nodes_[node], rules_.gap)) continue;
    before.node = other;
    heaviest = weight;
    if (leaders_known && leads_[other] != 0) break;
  }
  return before;
}

bool Track::weigh(Index node, double own, double* ending, std::size_t stages) {
  bool changed = false;
  const bool taken = is_taken(node);
  for (std::size_t stage = 0; stage < stages; ++stage) {
    const std::size_t shorter = stage - (stage > 0 ? 1 : 0);
    const Before before =
        taken ? Before{no_column, no_block} : best_before(node, ending, stages, shorter);
    const bool starts =
        !taken && stage == 0 && (rules_.start == no_column || nodes_[node] == rules_.start);
    const double weight = before.node != no_column ? ending[before.node * stages + shorter] + own
                          : starts                 ? own
                                                   : no_block;
    if (ending == ending_.data()) leads_[node] = weight >= before.most_in_gap ? 1 : 0;
    changed = std::exchange(ending[node * stages + stage], weight) != weight || changed;
  }
  return changed;
}

void Track::refresh_tree(Index first, Index last) {
  if (first == last) return;
  std::size_t low = first / chunk;
  std::size_t high = (last - 1) / chunk;
  for (std::size_t leaf = low; leaf <= high; ++leaf) {
    double heaviest = no_block;
    for (std::size_t node = leaf * chunk; node < std::min((leaf + 1) * chunk, nodes_.size());
         ++node)
      heaviest = std::max(heaviest, ending_[(node + 1) * stages_ - 1]);
    tree_[leaves_ + leaf] = heaviest;
  }
  for (low = (leaves_ + low) / 2, high = (leaves_ + high) / 2; low > 0; low /= 2, high /= 2) {
    for (std::size_t at = low; at <= high; ++at)
      tree_[at] = std::max(tree_[2 * at], tree_[2 * at + 1]);
  }
}

double Track::bound() const {
  const double weight = found_ ? std::min(tree_[1], found_->weight) : tree_[1];
  return candidates_->weight.empty() && weight < static_cast<double>(rules_.least_size) ? no_block
                                                                                        : weight;
}

void Track::update(Rank low, Rank high) {
  const auto first = static_cast<Index>(count_below(along_.data(), along_.size(), low));
  Index node = first;
  std::uint64_t reach = 0;  // The nodes before this coordinate may be touched by a change.
  Index changed_end = first;
  for (; node < nodes_.size() && (along_[node] <= high || along_[node] < reach); ++node) {
    context_->poll_at(std::size_t{node} * 64 + 63);
    if (ending_[node * stages_] < 0 || (along_[node] >= reach && !is_taken(node))) continue;
    if (!weigh(node, candidates_->weight_of(nodes_[node]), ending_.data(), stages_)) continue;
    reach = std::uint64_t{along_[node]} + rules_.gap + 1;
    changed_end = node + 1;
  }
  refresh_tree(first, changed_end);
}

Buffer<Index> Track::trace() const {
  std::size_t at = 1;
  while (at < leaves_) at = tree_[2 * at] == tree_[1] ? 2 * at : 2 * at + 1;
  auto node = static_cast<Index>((at - leaves_) * chunk);
  while (ending_[(node + 1) * stages_ - 1] != tree_[1]) ++node;
  Buffer<Index> kept(context_->memory());
  for (std::size_t stage = stages_ - 1; node != no_column;) {
    kept.push_back(nodes_[node]);
    stage -= stage > 0 ? 1 : 0;
    node = best_before(node, ending_.data(), stages_, stage).node;
  }
  std::ranges::reverse(kept);
  return kept;
}

const Chain& Track::heaviest(std::uint64_t& work) {
  const auto is_gone = [&](Index candidate) { return taken_[candidates_->item[candidate]] != 0; };
  if (found_ && std::ranges::none_of(found_->kept, is_gone)) return *found_;
  Buffer<Index> kept = trace();
  if (candidates_->can_clash() && candidates_->clash(kept)) {
    const auto ending = [&](std::span<const double> weights) {
      Buffer<double> own(nodes_.size(), no_block, context_->memory());
      for (Index node = 0; node < own.size(); ++node) {
        if (ending_[node * stages_] >= 0) weigh(node, weights[node], own.data(), 1);
      }
      return own;
    };
    kept = heaviest_distinct(*candidates_,
                             {axes_, nodes_, ending, rules_.gap, rules_.least_size, rules_.start},
                             no_block, work, *context_);
  }
  found_ = chain_along(axes_, std::move(kept), *candidates_);
  if (found_->kept.empty()) found_->weight = no_block;
  return *found_;
}

void each_direction(std::vector<Axis> axes, const Buffer<Index>& members, BlockRules rules,
                    const Task& task,
                    const std::function<void(const std::vector<Axis>&, Buffer<Index>)>& visit) {
  choose_directions(axes, 1, members, rules, task, visit);
}

}  // namespace lcis::core
