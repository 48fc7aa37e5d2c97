// Invariant: each box of a k-d tree (Bentley 1975) knows the heaviest chain so far that ends inside
// it. A new point looks only into boxes that reach below it and could beat what it has found.
#include "many/heaviest.hpp"

#include <numeric>

namespace lcis::core {
namespace {

class Boxes {
 public:
  Boxes(const Points& points, HeaviestChains& chains, Context& context)
      : points_(points),
        chains_(chains),
        context_(context),
        axes_(points.axes.size()),
        order_(points.axes[0].size(), context.memory()),
        leaf_of_(order_.size(), context.memory()),
        heaviest_(context.memory()),
        corners_(context.memory()) {
    while (leaves_ * leaf_size < order_.size()) leaves_ *= 2;
    std::iota(order_.begin(), order_.end(), 0);
    heaviest_.assign(2 * leaves_, no_column);
    corners_.resize(2 * leaves_ * axes_);
    build(1, 0, order_.size(), 0);
  }

  /// The end of the heaviest chain below the point, or no_column.
  [[nodiscard]] Index best_below(Index point) const {
    Index best = no_column;
    search(1, 0, order_.size(), point, best);
    return best;
  }

  void add(Index point) {
    for (std::size_t box = leaf_of_[point]; box > 0 && beats(point, heaviest_[box]); box /= 2)
      heaviest_[box] = point;
  }

 private:
  static constexpr std::size_t leaf_size = 8;

  void build(std::size_t box, std::size_t first, std::size_t last, std::size_t axis) {
    context_.poll_at(box);
    Index* corner = &corners_[box * axes_];
    if (box >= leaves_) {
      std::fill_n(corner, axes_, no_column);
      for (const Index point : std::span(order_).subspan(first, last - first)) {
        leaf_of_[point] = static_cast<Index>(box);
        for (std::size_t a = 0; a < axes_; ++a)
          corner[a] = std::min(corner[a], points_.axes[a][point]);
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
      corner[a] = std::min(corners_[2 * box * axes_ + a], corners_[(2 * box + 1) * axes_ + a]);
  }

  /// Ties go to the later point, so that the result does not depend on the tree.
  [[nodiscard]] bool beats(Index point, Index other) const {
    return point != no_column &&
           (other == no_column ||
            std::pair(chains_.weight[point], point) > std::pair(chains_.weight[other], other));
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
      if (corners_[box * axes_ + a] >= points_.axes[a][point]) return;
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
  const HeaviestChains& chains_;
  Context& context_;
  std::size_t axes_, leaves_ = 1;
  Buffer<Index> order_, leaf_of_;
  Buffer<Index> heaviest_;  // By box, from 1: a point.
  Buffer<Index> corners_;   // By box, then axis: the least coordinate.
};

}  // namespace

Buffer<Index> HeaviestChains::best() const {
  Buffer<Index> chain(previous.get_allocator());
  const auto last = std::max_element(weight.rbegin(), weight.rend());
  for (auto point = static_cast<Index>(weight.rend() - last - 1); point != no_column;
       point = previous[point])
    chain.push_back(point);
  std::ranges::reverse(chain);
  return chain;
}

HeaviestChains heaviest_chains(const Points& points, std::span<const double> weights,
                               const Task& task) {
  task.context.note(Method::chain);
  HeaviestChains chains{Buffer<double>(weights.size(), task.memory()),
                        Buffer<Index>(weights.size(), task.memory())};
  Boxes boxes(points, chains, task.context);
  for (Index point = 0; point < weights.size(); ++point) {
    if (point % 64 == 63)
      task.context.advance(task.share * 64 / static_cast<double>(weights.size()));
    const Index below = chains.previous[point] = boxes.best_below(point);
    chains.weight[point] = weights[point] + (below == no_column ? 0 : chains.weight[below]);
    boxes.add(point);
  }
  return chains;
}

}  // namespace lcis::core
