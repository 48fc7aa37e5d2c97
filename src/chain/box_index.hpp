// The index for chains of points with any weights, of any type (chain/chains.hpp).
//
// The points are split into nested boxes by a k-d tree (Bentley 1975). Each box knows the point at
// which the heaviest chain so far inside it ends. A new point looks only into the boxes that reach
// below it and that could beat what it has found.
#pragma once

#include <numeric>

#include "chain/points.hpp"

namespace lcis::core {

template <class Score>
class BoxIndex {
 public:
  BoxIndex(const Points& points, const Chains<Score>& chains, Context& context)
      : points_(points),
        chains_(chains),
        context_(context),
        axes_(points.axes.size()),
        order_(points.axes[0].size(), context.memory()),
        leaf_of_(order_.size(), context.memory()),
        heaviest_(context.memory()),
        lowest_(context.memory()) {
    while (leaves_ * leaf_size < order_.size()) leaves_ *= 2;
    std::iota(order_.begin(), order_.end(), 0);
    heaviest_.assign(2 * leaves_, no_point);
    lowest_.resize(2 * leaves_ * axes_);
    build(1, 0, order_.size(), 0);
  }

  [[nodiscard]] Link<Score> best_before(Index point) const {
    Index best = no_point;
    search(1, 0, order_.size(), point, best);
    return {best, best == no_point ? Score{} : chains_.best[best]};
  }

  void add(Index point) {
    for (std::size_t box = leaf_of_[point]; box > 0 && beats(point, heaviest_[box]); box /= 2)
      heaviest_[box] = point;
  }

 private:
  static constexpr std::size_t leaf_size = 8;

  void build(std::size_t box, std::size_t first, std::size_t last, std::size_t axis) {
    context_.poll_at(box);
    Index* lowest = &lowest_[box * axes_];
    if (box >= leaves_) {
      std::fill_n(lowest, axes_, points_.extent);
      for (const Index point : std::span(order_).subspan(first, last - first)) {
        leaf_of_[point] = static_cast<Index>(box);
        for (std::size_t a = 0; a < axes_; ++a)
          lowest[a] = std::min(lowest[a], points_.axes[a][point]);
      }
      return;
    }
    const std::size_t middle = (first + last) / 2;
    std::nth_element(&order_[first], &order_[middle], order_.data() + last,
                     [&along = points_.axes[axis]](Index a, Index b) {
                       return std::pair(along[a], a) < std::pair(along[b], b);
                     });
    build(2 * box, first, middle, (axis + 1) % axes_);
    build(2 * box + 1, middle, last, (axis + 1) % axes_);
    for (std::size_t a = 0; a < axes_; ++a)
      lowest[a] = std::min(lowest_[2 * box * axes_ + a], lowest_[(2 * box + 1) * axes_ + a]);
  }

  /// Ties go to the later point, so that the result does not depend on the tree.
  [[nodiscard]] bool beats(Index point, Index other) const {
    return point != no_point && (other == no_point || std::pair(chains_.best[point], point) >
                                                          std::pair(chains_.best[other], other));
  }

  [[nodiscard]] bool is_below(Index low, Index high) const {
    return low < high && std::ranges::all_of(points_.axes, [&](const auto& axis) {
             return axis[low] < axis[high];
           });
  }

  void search(std::size_t box, std::size_t first, std::size_t last, Index point,
              Index& best) const {
    if (!beats(heaviest_[box], best)) return;
    for (std::size_t a = 0; a < axes_; ++a) {
      if (lowest_[box * axes_ + a] >= points_.axes[a][point]) return;
    }
    if (is_below(heaviest_[box], point)) {
      best = heaviest_[box];
    } else if (box >= leaves_) {
      for (const Index other : std::span(order_).subspan(first, last - first)) {
        if (is_below(other, point) && beats(other, best)) best = other;
      }
    } else {
      const std::size_t middle = (first + last) / 2;
      search(2 * box + 1, middle, last, point, best);
      search(2 * box, first, middle, point, best);
    }
  }

  const Points& points_;
  const Chains<Score>& chains_;
  Context& context_;
  std::size_t axes_, leaves_ = 1;
  Buffer<Index> order_, leaf_of_;
  Buffer<Index> heaviest_;  // By box, from 1: a point.
  Buffer<Index> lowest_;    // By box, then axis: the least coordinate.
};

}  // namespace lcis::core
