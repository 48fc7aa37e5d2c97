// One step of the search for the smoothest best chain. A layer is a set of points whose best chains
// are worth the same. Going back from the last layer, each point q of a layer gets
//
//     cost[q] = min(cost[p] + (value[p] - value[q])² for each p that may follow q on a best chain).
//
// No point of a layer may follow another, so along a layer the levels fall. The points p for one q
// are then a range, and that range moves one way. Short ranges are searched one point at a time.
// Long ones are cut at a point that they share. Each of the two parts then only grows from one q to
// the next, and a Li Chao tree finds its least cost in O(log n).
#pragma once

#include "clean/series.hpp"

namespace lcis::core {

/// A point on some best chain, and the least sum of squared steps from there to the chain's end.
struct Onward {
  Index point;
  double cost;
};

class SmoothLinks {
 public:
  /// `next` will have, for each point that is linked, the one that follows it.
  SmoothLinks(const Series& series, std::span<Index> next, Context& context)
      : series_(series), next_(next), context_(context) {}

  /// Gives those points of `layer` that one of `later` may follow. All three lists go from the
  /// last point to the first. The result lasts until the next call.
  std::span<const Onward> link(std::span<const Index> layer, std::span<const Onward> later);

 private:
  /// A point of `later`, as a parabola over the values.
  struct Offer {
    double value, cost;
    Index point;

    [[nodiscard]] double cost_at(double earlier_value) const {
      return cost + (value - earlier_value) * (value - earlier_value);
    }
    /// Of two that cost the same, the earlier point is better.
    [[nodiscard]] bool beats(const Offer& other, double earlier_value) const {
      return std::pair(cost_at(earlier_value), point) <
             std::pair(other.cost_at(earlier_value), other.point);
    }
  };
  /// A point of `layer`.
  struct Query {
    double value;
    Index point, first, end;  // The last two are its range of offers.
    Index best = first;       // Among the offers.
    Index slot = 0;           // In the tree.
  };

  void consider(Query& query, Index offer) const {
    if (offers_[offer].beats(offers_[query.best], query.value)) query.best = offer;
  }
  void answer_with_tree(std::span<Query> queries);
  void insert(Index offer);
  void look_up(Query& query) const;

  const Series& series_;
  std::span<Index> next_;
  Context& context_;
  Buffer<Offer> offers_{context_.memory()};
  Buffer<Query> queries_{context_.memory()};
  Buffer<Onward> linked_{context_.memory()};
  // The tree has a slot for each query, in order of value. The root is the middle slot.
  Buffer<double> slot_values_{context_.memory()};
  Buffer<Index> slot_offers_{context_.memory()};
};

}  // namespace lcis::core
