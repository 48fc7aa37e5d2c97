// The blocks that run in one choice of directions.
//
// Each point has the weight of the heaviest block that ends at it, among the points that are left.
// That depends only on the points within a gap before it, so taking a block out changes only those
// near it. It takes O(n · gap) time to set up, O(gap) for each weight that changes, and O(n) space.
#pragma once

#include <functional>
#include <optional>

#include "chain/window.hpp"
#include "order/group.hpp"

namespace lcis::core {

struct BlockRules {
  Rank gap;
  std::size_t least_size;
  Index start = no_point;  ///< If set, the point that blocks start with.
};

class BlockFinder {
 public:
  /// The points are some of the group's, sorted on the first axis. `taken` is by item.
  BlockFinder(const Group& group, std::vector<Axis> axes, Buffer<Index> points, BlockRules rules,
              std::span<const char> taken, const Task& task);

  /// No block is heavier. It is negative if there is none.
  [[nodiscard]] double bound() const;
  /// Makes `bound` the weight of the block that it returns. `work` is as in heaviest_distinct.
  const Chain& heaviest(std::uint64_t& work);
  /// Call once items between these coordinates on the first axis have been taken.
  void update(Rank low, Rank high);

 private:
  static constexpr Index points_per_leaf = 32;

  // From here on, p is a point's number among `points_`.
  [[nodiscard]] bool is_taken(Index p) const { return taken_[group_->item[points_[p]]] != 0; }
  [[nodiscard]] double weight_of(Index p) const {
    return is_taken(p) ? no_chain : group_->weight_of(points_[p]);
  }
  [[nodiscard]] Window window() const;
  [[nodiscard]] auto index_for(const WindowChains& from, WindowChains& to) const;
  /// Returns whether any of its weights changed.
  bool score_again(Index p);
  void refresh_tree(Index first, Index last);
  [[nodiscard]] Buffer<Index> trace() const;

  const Group* group_;
  std::vector<Axis> axes_;
  Buffer<Index> points_;
  BlockRules rules_;
  std::span<const char> taken_;
  Task task_;
  Buffer<Rank> coordinates_;  // On the first axis.
  std::optional<Ties> ties_;
  // Entry k has the heaviest blocks of more than k points. With weights the heaviest block may be
  // too short, so there is an entry for each size up to the least. Without them one is enough.
  std::vector<WindowChains> by_size_;
  std::size_t leaves_ = 1;
  Buffer<double> tree_;  // A binary tree of the greatest weight in the last entry.
  // The last block found. While it is whole it is still the heaviest, and after that a bound.
  std::optional<Chain> found_;
};

/// Calls visit(axes, points) for each choice of directions, with those of the points that have a
/// neighbour under it. They are sorted on the first axis.
void each_direction(std::vector<Axis> axes, const Buffer<Index>& points, BlockRules rules,
                    const Task& task,
                    const std::function<void(const std::vector<Axis>&, Buffer<Index>)>& visit);

}  // namespace lcis::core
