// The blocks that run in one choice of directions.
//
// Invariant: each node has the weight of the heaviest block that ends at it, among the nodes left.
// That depends only on the nodes within a gap before it, so taking a block out changes only a
// stretch. Time O(n·gap) to set up, and O(gap) for each weight that changes; space O(n).
#pragma once

#include <optional>

#include "order/candidates.hpp"

namespace lcis::core {

struct BlockRules {
  Rank gap;
  std::size_t least_size;
  Index start = no_column;  ///< If set, the candidate that blocks start with.
};

class Track {
 public:
  /// The nodes are candidates, sorted on the first axis. `taken` is by item.
  Track(const Candidates& candidates, std::vector<Axis> axes, Buffer<Index> nodes, BlockRules rules,
        std::span<const char> taken, Context& context);

  /// No block is heavier. Negative if there is none.
  [[nodiscard]] double bound() const;
  /// Makes `bound` the weight of the block that it returns. `work` is as in heaviest_distinct.
  const Chain& heaviest(std::uint64_t& work);
  /// Call once items between these coordinates on the first axis have been taken.
  void update(Rank low, Rank high);

 private:
  static constexpr Index chunk = 32;

  struct Before {
    Index node;
    double most_in_gap;  ///< The greatest weight in the gap, whether or not it can be followed.
  };

  [[nodiscard]] bool is_taken(Index node) const {
    return taken_[candidates_->item[nodes_[node]]] != 0;
  }
  /// The node before this one in the heaviest block of more than `stage` nodes, if any.
  [[nodiscard]] Before best_before(Index node, const double* ending, std::size_t stages,
                                   std::size_t stage) const;
  /// Whether the node's weights changed.
  bool weigh(Index node, double own, double* ending, std::size_t stages);
  void refresh_tree(Index first, Index last);
  [[nodiscard]] Buffer<Index> trace() const;

  const Candidates* candidates_;
  std::vector<Axis> axes_;
  Buffer<Index> nodes_;
  BlockRules rules_;
  std::span<const char> taken_;
  Context* context_;
  Buffer<Rank> along_;  // By node: its coordinate on the first axis.
  // The heaviest block may be a short one, so with weights there is one for each least size.
  std::size_t stages_;
  Buffer<double> ending_;  // By node, then stage.
  Buffer<char> leads_;     // By node: none in the gap before it is heavier, so a search may stop.
  std::size_t leaves_ = 1;
  Buffer<double> tree_;  // The greatest weight of each chunk of nodes, and of pairs of those.
  // The last block found. While it is whole it is still the heaviest, and after that a bound.
  std::optional<Chain> found_;
};

/// Calls visit(axes, nodes) for each choice of directions, with those members that have a
/// neighbour under it. They are sorted on the first axis.
void each_direction(std::vector<Axis> axes, const Buffer<Index>& members, BlockRules rules,
                    const Task& task,
                    const std::function<void(const std::vector<Axis>&, Buffer<Index>)>& visit);

}  // namespace lcis::core
