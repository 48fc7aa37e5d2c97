// The index for chains whose points all weigh 1 (chain/chains.hpp).
//
// Layer k holds the points so far whose longest chain has k + 1 points. If a layer has a point
// below a new one then so has every earlier layer, so a galloping search finds the last that does.
//
// To search a large layer, each axis is cut into 32 bins. For each axis and bin the layer keeps a
// bitset of its points in that bin or a lower one. The AND of one bitset for each axis then rules
// out 64 points a word, and only the few that remain are compared.
#include <array>
#include <bit>

#include "base/search.hpp"
#include "chain/points.hpp"

namespace lcis::core {
namespace {

class LayerIndex {
 public:
  LayerIndex(const Points& points, const Chains<Index>& chains, Context& context)
      : chains_(chains),
        memory_(context.memory()),
        axes_(points.axes.size()),
        scale_((std::uint64_t{bins} << 32U) / std::max<Index>(points.extent, 1)),
        coordinates_(points.axes[0].size() * axes_, memory_),
        older_(points.axes[0].size(), memory_),
        layers_(memory_) {
    for (std::size_t p = 0; p < older_.size(); ++p) {
      context.poll_at(p);
      for (std::size_t a = 0; a < axes_; ++a) coordinates_[p * axes_ + a] = points.axes[a][p];
    }
  }

  [[nodiscard]] Link<Index> best_before(Index point) const {
    Link<Index> link;
    if (point == 0) return link;
    const auto has_point_below = [&](Index layer) {
      const Index below = find_below(layer, point);
      if (below != no_point) link.point = below;
      return below != no_point;
    };
    // A point is likely to lie near the layer of the one before it.
    const auto layers = static_cast<Index>(layers_.size());
    link.score = first_failure(Index{0}, layers, chains_.best[point - 1] - 1, has_point_below);
    return link;
  }

  void add(Index point) {
    const Index layer = chains_.best[point] - 1;
    assert(layer <= layers_.size());
    if (layer == layers_.size()) layers_.push_back({no_point, 0, 0});
    Layer& found = layers_[layer];
    older_[point] = std::exchange(found.newest, point);
    if (++found.count <= most_listed) return;
    if (found.count > most_listed + 1) return add(bitsets_[found.bitsets], point);
    found.bitsets = static_cast<Index>(bitsets_.size());
    bitsets_.push_back({Buffer<Index>(memory_), Buffer<std::uint64_t>(memory_), 0});
    for (; point != no_point; point = older_[point]) add(bitsets_.back(), point);
  }

 private:
  static constexpr std::size_t bins = 32;
  const Index most_listed = is_on(Optimization::layer_bitsets)
                                ? 24
                                : UINT32_MAX - 1;  // A layer up to this size is just a list.
  static constexpr std::size_t words_at_once = 8;

  struct Layer {
    Index newest, count, bitsets;
  };
  struct Bitsets {
    Buffer<Index> points;
    Buffer<std::uint64_t> bits;  // By axis, then bin, then word.
    std::size_t words;
  };

  [[nodiscard]] bool is_below(Index low, Index high) const {
    const Index* a = &coordinates_[low * axes_];
    const Index* b = &coordinates_[high * axes_];
    unsigned above = 0;
    for (std::size_t axis = 0; axis < axes_; ++axis) above |= a[axis] >= b[axis] ? 1U : 0U;
    return above == 0;
  }

  [[nodiscard]] std::size_t bin(Index point, std::size_t axis) const {
    return coordinates_[point * axes_ + axis] * scale_ >> 32U;
  }

  /// A point of the layer that is below `point` on every axis, or no_point.
  [[nodiscard]] Index find_below(Index layer, Index point) const {
    const Layer& found = layers_[layer];
    if (found.count > most_listed) return find_below(bitsets_[found.bitsets], point);
    Index other = found.newest;
    while (other != no_point && !is_below(other, point)) other = older_[other];
    return other;
  }

  [[nodiscard]] Index find_below(const Bitsets& bitsets, Index point) const {
    // Newest first: where lists nearly agree, a predecessor is recent.
    for (std::size_t end = (bitsets.points.size() + 63) / 64; end > 0;) {
      const std::size_t begin = (end - 1) / words_at_once * words_at_once;
      std::array<std::uint64_t, words_at_once> left{};
      left.fill(UINT64_MAX);
      for (std::size_t axis = 0; axis < axes_; ++axis) {
        const std::uint64_t* bits =
            &bitsets.bits[(axis * bins + bin(point, axis)) * bitsets.words + begin];
        for (std::size_t w = 0; w < words_at_once; ++w) left[w] &= bits[w];
      }
      for (; end > begin; --end) {
        for (std::uint64_t word = left[end - 1 - begin]; word != 0; word &= word - 1) {
          const Index other =
              bitsets.points[(end - 1) * 64 + static_cast<std::size_t>(std::countr_zero(word))];
          if (is_below(other, point)) return other;
        }
      }
    }
    return no_point;
  }

  void add(Bitsets& bitsets, Index point) {
    const std::size_t at = bitsets.points.size();
    if (at == bitsets.words * 64) {
      // One spare word keeps bitsets from sharing cache sets. A search may read past the last.
      const std::size_t words = 2 * bitsets.words + 1;
      Buffer<std::uint64_t> bits(axes_ * bins * words + words_at_once, 0, memory_);
      for (std::size_t set = 0; set < axes_ * bins && at > 0; ++set) {
        std::copy_n(&bitsets.bits[set * bitsets.words], bitsets.words, &bits[set * words]);
      }
      bitsets.bits = std::move(bits);
      bitsets.words = words;
    }
    bitsets.points.push_back(point);
    const std::size_t words = bitsets.words;
    for (std::size_t axis = 0; axis < axes_; ++axis) {
      std::uint64_t* bits = &bitsets.bits[axis * bins * words + at / 64];
      for (std::size_t b = bin(point, axis); b < bins; ++b) {
        bits[b * words] |= std::uint64_t{1} << at % 64;
      }
    }
  }

  const Chains<Index>& chains_;
  Budget& memory_;
  std::size_t axes_;
  std::uint64_t scale_;
  Buffer<Index> coordinates_;  // By point, then axis.
  Buffer<Index> older_;        // The point added to the same layer before this one.
  Buffer<Layer> layers_;
  std::vector<Bitsets> bitsets_;
};

}  // namespace

Buffer<Index> longest_chain(const Points& points, const Task& task) {
  task.context.note(Method::chain);
  Chains<Index> chains(points.size(), task.memory());
  LayerIndex index(points, chains, task.context);
  score_points(
      chains, index, [](Index /*point*/) { return Index{1}; }, task);
  return chains.best_of_all();
}

}  // namespace lcis::core
