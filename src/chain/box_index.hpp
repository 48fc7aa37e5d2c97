// The index for chains of points with any weights, of any type (chain/chains.hpp).
//
// Each box (chain/boxes.hpp) knows the point at which the heaviest chain so far inside it ends. A
// new point looks only into the boxes that reach below it and that could beat what it has found.
#pragma once

#include "chain/boxes.hpp"

namespace lcis::core {

template <class Score>
class BoxIndex {
 public:
  BoxIndex(const Points& points, const Chains<Score>& chains, Context& context)
      : boxes_(points, context),
        chains_(chains),
        heaviest_(boxes_.end(), no_point, context.memory()) {}

  [[nodiscard]] Link<Score> best_before(Index point) const {
    Index best = no_point;
    search(1, point, best);
    return {best, best == no_point ? Score{} : chains_.best[best]};
  }

  void add(Index point) {
    for (std::size_t box = boxes_.leaf_of(point); box > 0 && beats(point, heaviest_[box]); box /= 2)
      heaviest_[box] = point;
  }

 private:
  /// Ties go to the later point, so that the result does not depend on the tree.
  [[nodiscard]] bool beats(Index point, Index other) const {
    return point != no_point && (other == no_point || std::pair(chains_.best[point], point) >
                                                          std::pair(chains_.best[other], other));
  }

  void search(std::size_t box, Index point, Index& best) const {
    if (!beats(heaviest_[box], best) || !boxes_.reaches_below(box, point)) return;
    if (boxes_.is_below(heaviest_[box], point)) {
      best = heaviest_[box];
    } else if (boxes_.is_leaf(box)) {
      for (const Index other : boxes_.points_in(box)) {
        if (boxes_.is_below(other, point) && beats(other, best)) best = other;
      }
    } else {
      search(2 * box + 1, point, best);
      search(2 * box, point, best);
    }
  }

  Boxes boxes_;
  const Chains<Score>& chains_;
  Buffer<Index> heaviest_;  // By box: a point.
};

}  // namespace lcis::core
