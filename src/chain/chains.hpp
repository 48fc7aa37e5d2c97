// The best chain of points: the one loop on which common orders, blocks and their like stand.
//
// Points are numbered so that every chain runs forward. The best chain that ends at point p scores
//
//     best[p] = weight(p) + max(0, best[q] - gap(q, p) for each q that p may follow).
//
// The plain loop tries every earlier q, in O(n²) time. Here an index finds the best q instead:
//
//   chain/longest.cpp    for weights of 1 and no gap costs, by layers of equal score
//   chain/box_index.hpp  for any weights and no gap costs, by a k-d tree
//   chain/window.hpp     for any weights and gap costs, where q must lie shortly before p
//
// An index has two functions. best_before(p) gives the Link for p, from the points added so far.
// add(p) tells it that best[p] is set.
#pragma once

#include <algorithm>

#include "rank/ranks.hpp"

namespace lcis::core {

inline constexpr Index no_point = UINT32_MAX;

/// The point q that is best to follow, and best[q] - gap(q, p). By default the chain starts anew.
template <class Score>
struct Link {
  Index point = no_point;
  Score score{};
};

/// For each point, the best chain that ends there.
template <class Score>
struct Chains {
  Chains(std::size_t points, Budget& memory) : best(points, memory), previous(points, memory) {}

  [[nodiscard]] Index size() const { return static_cast<Index>(best.size()); }

  /// The points of one chain, from its first to `last`.
  [[nodiscard]] Buffer<Index> ending_at(Index last) const {
    Buffer<Index> chain(previous.get_allocator());
    for (; last != no_point; last = previous[last]) chain.push_back(last);
    std::ranges::reverse(chain);
    return chain;
  }

  /// The best chain of all. Of several it takes the one that ends last. There must be a point.
  [[nodiscard]] Buffer<Index> best_of_all() const {
    return ending_at(
        static_cast<Index>(best.rend() - std::max_element(best.rbegin(), best.rend()) - 1));
  }

  Buffer<Score> best;
  Buffer<Index> previous;  ///< The point before it in that chain, or no_point.
};

/// One step of the recurrence.
template <class Score, class Predecessors>
void score_point(Chains<Score>& chains, Predecessors& index, Index p, Score weight) {
  const Link<Score> link = index.best_before(p);
  assert(link.point == no_point || link.point < p);
  chains.previous[p] = link.point;
  chains.best[p] = weight + link.score;
  index.add(p);
}

/// Scores every point in turn.
template <class Score, class Predecessors, class WeightOf>
void score_points(Chains<Score>& chains, Predecessors& index, WeightOf weight_of,
                  const Task& task) {
  constexpr Index points_per_report = 64;
  for (Index p = 0; p < chains.size(); ++p) {
    if (p % points_per_report == points_per_report - 1)
      task.context.advance(task.share * points_per_report / chains.size());
    score_point(chains, index, p, weight_of(p));
  }
}

}  // namespace lcis::core
