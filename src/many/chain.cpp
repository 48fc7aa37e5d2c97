// Invariant: layer k holds the points so far whose longest chain has k + 1 points. A new point
// gallops over the layers for the last one with a point below it on every axis. A large layer
// keeps, for each axis and each of 32 bands, a bitset of its points in that band or lower, so
// that ANDing one bitset an axis rules out 64 points a word.
#include "many/chain.hpp"

#include <array>
#include <bit>
#include <numeric>

#include "base/search.hpp"
#include "pair/patience.hpp"
#include "pair/search.hpp"

namespace lcis::core {
namespace {

constexpr Index no_point = UINT32_MAX;

class Layers {
 public:
  Layers(const Points& points, Context& context)
      : memory_(context.memory()),
        axes_(points.axes.size()),
        scale_((std::uint64_t{bands} << 32U) / std::max<Index>(points.extent, 1)),
        coordinates_(points.axes[0].size() * axes_, memory_),
        older_(points.axes[0].size(), memory_),
        layers_(memory_) {
    for (std::size_t p = 0; p < older_.size(); ++p) {
      context.poll_at(p);
      for (std::size_t a = 0; a < axes_; ++a) coordinates_[p * axes_ + a] = points.axes[a][p];
    }
  }

  [[nodiscard]] Index size() const { return static_cast<Index>(layers_.size()); }
  [[nodiscard]] Index newest(Index layer) const { return layers_[layer].newest; }

  /// A point of the layer that is below `point` on every axis, or no_point.
  [[nodiscard]] Index find_below(Index layer, Index point) const {
    const Layer& found = layers_[layer];
    if (found.count > listed) return find_below(sieves_[found.sieve], point);
    Index other = found.newest;
    while (other != no_point && !is_below(other, point)) other = older_[other];
    return other;
  }

  void add(Index layer, Index point) {
    if (layer == size()) layers_.push_back({no_point, 0, 0});
    Layer& found = layers_[layer];
    older_[point] = std::exchange(found.newest, point);
    if (++found.count <= listed) return;
    if (found.count > listed + 1) return add(sieves_[found.sieve], point);
    found.sieve = static_cast<Index>(sieves_.size());
    sieves_.push_back({Buffer<Index>(memory_), Buffer<std::uint64_t>(memory_), 0});
    for (; point != no_point; point = older_[point]) add(sieves_.back(), point);
  }

 private:
  static constexpr std::size_t bands = 32;
  const Index listed = is_on(Optimization::layer_bitsets)
                           ? 24
                           : UINT32_MAX - 1;  // A layer up to this size is just a list.
  static constexpr std::size_t stretch = 8;   // Words ANDed at a time.

  struct Layer {
    Index newest, count, sieve;
  };
  struct Sieve {
    Buffer<Index> points;
    Buffer<std::uint64_t> bits;  // By axis, then band, then word.
    std::size_t words;
  };

  [[nodiscard]] bool is_below(Index low, Index high) const {
    const Index* a = &coordinates_[low * axes_];
    const Index* b = &coordinates_[high * axes_];
    unsigned above = 0;
    for (std::size_t axis = 0; axis < axes_; ++axis) above |= a[axis] >= b[axis] ? 1U : 0U;
    return above == 0;
  }

  [[nodiscard]] std::size_t band(Index point, std::size_t axis) const {
    return coordinates_[point * axes_ + axis] * scale_ >> 32U;
  }

  [[nodiscard]] Index find_below(const Sieve& sieve, Index point) const {
    // Newest first: where lists nearly agree, a predecessor is recent.
    for (std::size_t end = (sieve.points.size() + 63) / 64; end > 0;) {
      const std::size_t begin = (end - 1) / stretch * stretch;
      std::array<std::uint64_t, stretch> left{};
      left.fill(UINT64_MAX);
      for (std::size_t axis = 0; axis < axes_; ++axis) {
        const std::uint64_t* bits =
            &sieve.bits[(axis * bands + band(point, axis)) * sieve.words + begin];
        for (std::size_t w = 0; w < stretch; ++w) left[w] &= bits[w];
      }
      for (; end > begin; --end) {
        for (std::uint64_t word = left[end - 1 - begin]; word != 0; word &= word - 1) {
          const Index other =
              sieve.points[(end - 1) * 64 + static_cast<std::size_t>(std::countr_zero(word))];
          if (is_below(other, point)) return other;
        }
      }
    }
    return no_point;
  }

  void add(Sieve& sieve, Index point) {
    const std::size_t at = sieve.points.size();
    if (at == sieve.words * 64) {
      // One spare word keeps bitsets from sharing cache sets. A stretch may read past the last.
      const std::size_t words = 2 * sieve.words + 1;
      Buffer<std::uint64_t> bits(axes_ * bands * words + stretch, 0, memory_);
      for (std::size_t set = 0; set < axes_ * bands && at > 0; ++set) {
        std::copy_n(&sieve.bits[set * sieve.words], sieve.words, &bits[set * words]);
      }
      sieve.bits = std::move(bits);
      sieve.words = words;
    }
    sieve.points.push_back(point);
    const std::size_t words = sieve.words;
    for (std::size_t axis = 0; axis < axes_; ++axis) {
      std::uint64_t* bits = &sieve.bits[axis * bands * words + at / 64];
      for (std::size_t b = band(point, axis); b < bands; ++b) {
        bits[b * words] |= std::uint64_t{1} << at % 64;
      }
    }
  }

  Budget& memory_;
  std::size_t axes_;
  std::uint64_t scale_;
  Buffer<Index> coordinates_;  // By point, then axis.
  Buffer<Index> older_;        // The point added to the same layer before this one.
  Buffer<Layer> layers_;
  std::vector<Sieve> sieves_;
};

}  // namespace

Buffer<Index> longest_chain(const Points& points, const Task& task) {
  task.context.note(Method::chain);
  constexpr Index report_every = 64;
  const auto count = static_cast<Index>(points.axes[0].size());
  Layers layers(points, task.context);
  Buffer<Index> previous(count, no_point, task.memory());
  Index guess = 0;
  for (Index point = 0; point < count; ++point) {
    if (point % report_every == 0) task.context.advance(task.share * report_every / count);
    const auto extends = [&](Index layer) {
      const Index below = layers.find_below(layer, point);
      if (below != no_point) previous[point] = below;
      return below != no_point;
    };
    const Index layer = point == 0 ? 0
                                   : first_failure(Index{0}, layers.size(),
                                                   std::min(guess, layers.size() - 1), extends);
    layers.add(layer, point);
    guess = layer;
  }
  Buffer<Index> chain(layers.size(), task.memory());
  for (Index t = layers.size(); t-- > 0;) {
    chain[t] = t + 1 == layers.size() ? layers.newest(t) : previous[chain[t + 1]];
  }
  return chain;
}

Buffer<Index> longest_chain_of_permutations(const Points& points, const Task& task) {
  if (points.axes.size() > 2) return longest_chain(points, task);
  // Listing the points' numbers in the order of each axis turns chains into subsequences.
  const auto count = static_cast<Index>(points.axes[0].size());
  Problem problem(task.memory());
  problem.matches = problem.alphabet = count;
  run_each(task.context, task.forks_for(count) ? task.threads : 1, points.axes.size(),
           [&](std::size_t axis) {
             problem.sides[axis].resize(count);
             for (Index point = 0; point < count; ++point) {
               task.context.poll_at(point);
               problem.sides[axis][points.axes[axis][point]] = point;
             }
           });
  if (points.axes.size() == 1) return longest_increasing(problem.x(), count, task.context);
  return solve_pair(problem, true, task).values;
}

}  // namespace lcis::core
