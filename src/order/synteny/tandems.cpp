// Two hits are copies if they share a gene and their other genes are a few apart. Of two copies the
// weaker is dropped. Hits that are linked by copies form an array, and a large array leaves several
// anchors, as it should where each of its genes has its counterpart.
#include <numeric>

#include "order/synteny/anchors.hpp"

namespace lcis::core {
namespace {

constexpr Index tandem_reach = 5;

/// Disjoint sets of hits.
class Arrays {
 public:
  Arrays(std::size_t hits, Budget& memory) : parents_(hits, memory) {
    std::iota(parents_.begin(), parents_.end(), 0);
  }

  Index root(Index hit) {
    while (parents_[hit] != hit) hit = parents_[hit] = parents_[parents_[hit]];
    return hit;
  }
  void join(Index a, Index b) {
    const auto [low, high] = std::minmax({root(a), root(b)});
    parents_[high] = low;
  }

 private:
  Buffer<Index> parents_;
};

}  // namespace

Anchors anchors_of(std::span<const Hit> hits, bool on_one_sequence, Context& context) {
  Budget& memory = context.memory();
  Arrays arrays(hits.size(), memory);
  Buffer<char> outdone(hits.size(), 0, memory);
  Buffer<std::uint64_t> sorted(hits.size(), memory);  // The shared gene, and then the hit.
  for (const std::size_t shared : {0U, 1U}) {
    for (Index h = 0; h < hits.size(); ++h)
      sorted[h] = std::uint64_t{hits[h].genes[shared]} << 32U | h;
    if (shared == 1) std::ranges::sort(sorted);
    for (std::size_t t = 1; t < sorted.size(); ++t) {
      context.poll_at(t);
      const auto later = static_cast<Index>(sorted[t]);
      for (std::size_t u = t; u-- > 0 && sorted[u] >> 32U == sorted[t] >> 32U;) {
        const auto earlier = static_cast<Index>(sorted[u]);
        if (hits[later].genes[1 - shared] - hits[earlier].genes[1 - shared] > tandem_reach) break;
        outdone[hits[later].strength > hits[earlier].strength ? earlier : later] = 1;
        if (u + 1 == t) arrays.join(earlier, later);
      }
    }
  }
  // An array that reaches the diagonal is a run of copies that hit each other.
  Buffer<char> on_diagonal(hits.size(), 0, memory);
  for (Index h = 0; on_one_sequence && h < hits.size(); ++h) {
    if (hits[h].genes[1] - hits[h].genes[0] <= tandem_reach) on_diagonal[arrays.root(h)] = 1;
  }
  Anchors anchors(2, memory);
  Buffer<Index> first_anchor(hits.size(), no_point, memory);  // By array.
  for (Index h = 0; h < hits.size(); ++h) {
    const Index array = arrays.root(h);
    if (outdone[h] != 0 || on_diagonal[array] != 0) continue;
    const Index anchor = anchors.size();
    anchors.genes.insert(anchors.genes.end(), {hits[h].genes[0], hits[h].genes[1]});
    anchors.labels.insert(anchors.labels.end(), {hits[h].label, hits[h].label});
    anchors.strengths.push_back(hits[h].strength);
    anchors.next_copy.push_back(anchor);
    if (first_anchor[array] == no_point) first_anchor[array] = anchor;
    std::swap(anchors.next_copy[anchor], anchors.next_copy[first_anchor[array]]);
  }
  return anchors;
}

}  // namespace lcis::core
