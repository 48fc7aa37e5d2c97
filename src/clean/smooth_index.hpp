// An index (chain/chains.hpp) that finds the point to follow for the best chain, and of equally
// good ones for the smoothest, while the points are still being scored.
//
// Each box (chain/boxes.hpp) sums up those of its points whose chains are worth the most: their
// least roughness, and their lowest and highest value. That bounds what a step from any of them can
// give, so a search skips the boxes that cannot beat what it has. The bound on worth is tight and
// the one on roughness is not, so after many boxes a search looks only for more worth.
//
// Where values fall, the points worth the most are those just before, which cannot be followed. So
// a box also notes how low they reach, and sums up the points that are worth the next most.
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
      : points_(points),
        boxes_(points, context),
        series_(series),
        chains_(chains),
        summaries_(boxes_.end(), Summary{}, context.memory()) {}

  /// The best link that beats `other`, with the step to the point counted, or else `other`.
  [[nodiscard]] Link<Merit> best_before(Index point, Link<Merit> other) const {
    Search search{point, corner_of(point), other};
    if (sole_best_ != no_point && boxes_.is_below(sole_best_, point)) {
      offer(sole_best_, search);
    } else {
      open(1, search);
    }
    return search.best;
  }

  void add(Index point) {
    const Merit merit = chains_.best[point];
    const Corner corner = corner_of(point);
    if (const Worth most = summaries_[1].first.best.worth; merit.worth >= most)
      sole_best_ = merit.worth > most ? point : no_point;
    for (std::size_t box = boxes_.leaf_of(point); box > 0; box /= 2) {
      auto& [first, second, lowest] = summaries_[box];
      if (merit.worth > first.best.worth) {
        second = std::exchange(first, {merit, point, point});
        lowest = corner;
      } else if (merit.worth == first.best.worth) {
        include(point, first);
        lowest = {std::min(lowest[0], corner[0]), std::min(lowest[1], corner[1])};
      } else if (merit.worth > second.best.worth) {
        second = {merit, point, point};
      } else if (merit.worth == second.best.worth) {
        include(point, second);
      } else {
        break;
      }
    }
  }

 private:
  /// The points of a box that have one worth.
  struct Equals {
    Merit best{unscored};
    Index lowest = 0, highest = 0;  // Points.
  };
  using Corner = std::array<Rank, 2>;
  struct Summary {
    Equals first, second;
    Corner lowest{};  // The least coordinates of the first.
  };

  struct Search {
    Index point;
    Corner corner;
    Link<Merit> best;
    std::size_t opened_for_smoothness = 0;
  };

  [[nodiscard]] Corner corner_of(Index point) const {
    return {points_.axes.front()[point], points_.axes.back()[point]};
  }

  void include(Index point, Equals& equals) const {
    equals.best.roughness = std::min(equals.best.roughness, chains_.best[point].roughness);
    if (value(point) < value(equals.lowest)) equals.lowest = point;
    if (value(point) > value(equals.highest)) equals.highest = point;
  }

  [[nodiscard]] Key value(Index point) const {
    return series_.rule.values.keys()[series_.rows[point]];
  }

  /// The points that bound every link from the box, if one may be as good as the best so far.
  [[nodiscard]] const Equals* bounding(std::size_t box, const Search& search) const {
    const auto& [first, second, lowest] = summaries_[box];
    if (first.best.worth < search.best.score.worth) return nullptr;
    if (lowest[0] < search.corner[0] && lowest[1] < search.corner[1]) return &first;
    return second.best.worth >= search.best.score.worth && boxes_.reaches_below(box, search.point)
               ? &second
               : nullptr;
  }

  [[nodiscard]] double least_roughness(const Equals& equals, Index point) const {
    const Index nearest = value(point) < value(equals.lowest)    ? equals.lowest
                          : value(point) > value(equals.highest) ? equals.highest
                                                                 : point;
    return equals.best.roughness + series_.squared_step(nearest, point);
  }

  void offer(Index other, Search& search) const {
    const Merit merit = chains_.best[other] + Merit({}, series_.squared_step(other, search.point));
    if (merit > search.best.score) search.best = {other, merit};
  }

  void open(std::size_t box, Search& search) const {
    if (boxes_.is_leaf(box)) {
      for (const Index other : boxes_.points_in(box)) {
        if (chains_.best[other].worth >= search.best.score.worth &&
            boxes_.is_below(other, search.point))
          offer(other, search);
      }
      return;
    }
    const std::array halves{bounding(2 * box, search), bounding(2 * box + 1, search)};
    const bool left_first = halves[0] != nullptr && halves[1] != nullptr &&
                            (halves[0]->best.worth != halves[1]->best.worth
                                 ? halves[0]->best.worth > halves[1]->best.worth
                                 : least_roughness(*halves[0], search.point) <
                                       least_roughness(*halves[1], search.point));
    for (const std::size_t half : {left_first ? 0U : 1U, left_first ? 1U : 0U}) {
      const Equals* equals = halves[half];
      if (equals == nullptr) continue;
      const Merit best = search.best.score;
      if (equals->best.worth > best.worth ||
          (equals->best.worth == best.worth &&
           search.opened_for_smoothness++ < tuning::most_boxes_for_smoothness &&
           least_roughness(*equals, search.point) < best.roughness))
        open(2 * box + half, search);
    }
  }

  const Points& points_;  // With one axis or two.
  Boxes boxes_;
  const Series& series_;
  const Chains<Merit>& chains_;
  Buffer<Summary> summaries_;   // By box.
  Index sole_best_ = no_point;  // The point that is worth more than any other.
};

}  // namespace lcis::core
