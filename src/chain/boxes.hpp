// Points split into nested boxes by a k-d tree (Bentley 1975), for indexes that skip whole boxes.
//
// Boxes are numbered from 1, and box b holds the boxes 2b and 2b + 1.
#pragma once

#include <numeric>

#include "chain/points.hpp"

namespace lcis::core {

class Boxes {
 public:
  Boxes(const Points& points, Context& context)
      : points_(points),
        axes_(points.axes.size()),
        order_(points.size(), context.memory()),
        leaf_of_(points.size(), context.memory()),
        leaf_starts_(context.memory()),
        lowest_(context.memory()) {
    while (leaves_ * leaf_size < order_.size()) leaves_ *= 2;
    std::iota(order_.begin(), order_.end(), 0);
    leaf_starts_.assign(leaves_ + 1, static_cast<Index>(order_.size()));
    lowest_.resize(end() * axes_);
    build(1, 0, order_.size(), 0, context);
  }

  /// One more than the last box's number.
  [[nodiscard]] std::size_t end() const { return 2 * leaves_; }
  [[nodiscard]] bool is_leaf(std::size_t box) const { return box >= leaves_; }
  [[nodiscard]] std::size_t leaf_of(Index point) const { return leaf_of_[point]; }
  [[nodiscard]] std::span<const Index> points_in(std::size_t leaf) const {
    const Index first = leaf_starts_[leaf - leaves_];
    return std::span(order_).subspan(first, leaf_starts_[leaf - leaves_ + 1] - first);
  }

  /// Whether the box may hold a point that this one may follow.
  [[nodiscard]] bool reaches_below(std::size_t box, Index point) const {
    for (std::size_t a = 0; a < axes_; ++a) {
      if (lowest_[box * axes_ + a] >= points_.axes[a][point]) return false;
    }
    return true;
  }
  /// Whether `high` may follow `low`.
  [[nodiscard]] bool is_below(Index low, Index high) const {
    return low < high && std::ranges::all_of(points_.axes, [&](const auto& axis) {
             return axis[low] < axis[high];
           });
  }

 private:
  static constexpr std::size_t leaf_size = 8;

  void build(std::size_t box, std::size_t first, std::size_t last, std::size_t axis,
             Context& context) {
    context.poll_at(box);
    Index* lowest = &lowest_[box * axes_];
    if (is_leaf(box)) {
      leaf_starts_[box - leaves_] = static_cast<Index>(first);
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
    build(2 * box, first, middle, (axis + 1) % axes_, context);
    build(2 * box + 1, middle, last, (axis + 1) % axes_, context);
    for (std::size_t a = 0; a < axes_; ++a)
      lowest[a] = std::min(lowest_[2 * box * axes_ + a], lowest_[(2 * box + 1) * axes_ + a]);
  }

  const Points& points_;
  std::size_t axes_, leaves_ = 1;
  Buffer<Index> order_, leaf_of_;
  Buffer<Index> leaf_starts_;  // In `order_`, with its size at the end.
  Buffer<Index> lowest_;       // By box, then axis: the least coordinate.
};

}  // namespace lcis::core
