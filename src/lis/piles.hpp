// The tops of patience sorting's piles, in a tree whose nodes a vector searches at once.
#pragma once

#include <algorithm>
#include <array>
#include <limits>

#include "rank/ranks.hpp"

namespace lcis::core {

inline constexpr std::size_t pile_fan = 16;

/// Tier 0 has every top, and each other tier the last entry of each full node of the one below.
/// Values, and their successors when weak, lie strictly within the range of T.
template <class T>
class Piles {
 public:
  /// There will be at most `most` piles.
  Piles(std::size_t most, bool weak_order, Budget& memory) : weak(weak_order), storage_(memory) {
    std::array<std::size_t, 9> starts{};
    for (std::size_t t = 0, size = most + 2 * pile_fan; t < 8; ++t, size /= pile_fan)
      starts[t + 1] = starts[t] + (size / pile_fan + 1) * pile_fan;
    storage_.resize(starts.back() + pile_fan);
    T* first = line_aligned(storage_.data());
    for (std::size_t t = 0; t < 8; ++t) tiers[t] = first + starts[t];
    std::fill_n(first, pile_fan, std::numeric_limits<T>::max());
  }

  /// Makes room for another node of piles.
  void open_node() {
    std::size_t size = std::exchange(open, open + pile_fan);
    for (unsigned t = 0; size % pile_fan == 0; ++t, size /= pile_fan) {
      std::fill_n(tiers[t] + size, pile_fan, std::numeric_limits<T>::max());
      if (t < depth) continue;
      std::fill_n(tiers[++depth], pile_fan, std::numeric_limits<T>::max());
      tiers[depth][0] = tiers[t][pile_fan - 1];
    }
  }

  bool weak;
  std::size_t count = 0, open = pile_fan;  ///< Piles, and places for them.
  std::size_t recent = 0;                  ///< A pile that a value went on lately.
  bool rising = false;                     ///< Whether most values have lately started a pile.
  unsigned depth = 0;                      ///< The highest tier in use.
  std::array<T*, 8> tiers{};

 private:
  Buffer<T> storage_;
};

}  // namespace lcis::core
