// An index (chain/chains.hpp) that finds the point to follow for the best chain, and of equally
// good ones for the smoothest, while the points are still being scored.
//
// Each box (chain/boxes.hpp) sums up those of its points whose chains are worth the most: their
// least roughness, and their lowest and highest value. That bounds what a step from any of them can
// give, so a search skips the boxes that cannot beat what it has. The bound on worth is tight and
// the one on roughness is not, so after many boxes a search looks only for more worth.
#pragma once

#include "base/tuning.hpp"
#include "chain/boxes.hpp"
#include "clean/series.hpp"

namespace lcis::core {

/// What a chain is worth, and the sum of its squared steps, of which less is better.
struct Merit {
  Merit(Worth of_chain = {}, double squared_steps = 0)
      : worth(of_chain), roughness(squared_steps) {}

  Worth worth;
  double roughness;

  friend bool operator>(Merit a, Merit b) {
    return a.worth != b.worth ? a.worth > b.worth : a.roughness < b.roughness;
  }
  friend Merit operator+(Merit a, Merit b) {
    return {a.worth + b.worth, a.roughness + b.roughness};
  }
};

class SmoothIndex {
 public:
  /// The merit of a point that is not scored yet. Any chain has more.
  static constexpr Worth unscored{-1};

  SmoothIndex(const Points& points, const Series& series, const Chains<Merit>& chains,
              Context& context)
      : boxes_(points, context),
        series_(series),
        chains_(chains),
        summaries_(boxes_.end(), Summary{}, context.memory()) {}

  /// The best link that beats `other`, with the step to the point counted, or else `other`.
  [[nodiscard]] Link<Merit> best_before(Index point, Link<Merit> other) const {
    std::size_t opened = 0;
    if (bound(1, point) > other.score) search(1, point, other, opened);
    return other;
  }

  void add(Index point) {
    const Merit merit = chains_.best[point];
    for (std::size_t box = boxes_.leaf_of(point); box > 0; box /= 2) {
      Summary& summary = summaries_[box];
      if (merit.worth < summary.best.worth) break;
      if (merit.worth > summary.best.worth) {
        summary = {merit, point, point};
        continue;
      }
      summary.best.roughness = std::min(summary.best.roughness, merit.roughness);
      if (value(point) < value(summary.lowest)) summary.lowest = point;
      if (value(point) > value(summary.highest)) summary.highest = point;
    }
  }

 private:
  struct Summary {
    Merit best{unscored};
    Index lowest = 0, highest = 0;  // Points.
  };

  [[nodiscard]] Key value(Index point) const {
    return series_.rule.values.keys()[series_.rows[point]];
  }

  /// No link from the box to the point is better.
  [[nodiscard]] Merit bound(std::size_t box, Index point) const {
    const Summary& summary = summaries_[box];
    if (summary.best.worth == unscored || !boxes_.reaches_below(box, point)) return unscored;
    const Index nearest = value(point) < value(summary.lowest)    ? summary.lowest
                          : value(point) > value(summary.highest) ? summary.highest
                                                                  : point;
    return summary.best + Merit({}, series_.squared_step(nearest, point));
  }

  void search(std::size_t box, Index point, Link<Merit>& best, std::size_t& opened) const {
    ++opened;
    if (boxes_.is_leaf(box)) {
      for (const Index other : boxes_.points_in(box)) {
        if (chains_.best[other].worth < best.score.worth || !boxes_.is_below(other, point))
          continue;
        const Merit merit = chains_.best[other] + Merit({}, series_.squared_step(other, point));
        if (merit > best.score) best = {other, merit};
      }
      return;
    }
    const std::array bounds{bound(2 * box, point), bound(2 * box + 1, point)};
    const std::size_t likelier = bounds[0] > bounds[1] ? 0 : 1;
    for (const std::size_t half : {likelier, 1 - likelier}) {
      if (opened < tuning::most_boxes_for_smoothness ? bounds[half] > best.score
                                                     : bounds[half].worth > best.score.worth)
        search(2 * box + half, point, best, opened);
    }
  }

  Boxes boxes_;
  const Series& series_;
  const Chains<Merit>& chains_;
  Buffer<Summary> summaries_;  // By box.
};

}  // namespace lcis::core
