// The tops of patience sorting's piles as a set of ranks, for an alphabet that fits the cache.
//
// A value replaces the next top above it, which a bit trie finds, as Bespamyatnikh and Segal (2000)
// found it with a van Emde Boas tree. Each top carries the number of its pile.
#pragma once

#include "base/compiler.hpp"
#include "rank/bits.hpp"

namespace lcis::core {

/// The largest alphabet that suits so many values. It bounds the scan of the upper tier of words.
inline Rank most_tops(std::size_t size) {
  return static_cast<Rank>(std::clamp<std::size_t>(size / 8, 1U << 18U, 1U << 20U));
}

class Tops {
 public:
  Tops(Rank alphabet, bool weak, Budget& memory)
      : weak_(weak),
        tops_(alphabet, memory),
        filled_(alphabet / 64, memory),
        first_(alphabet, memory),
        count_(weak ? alphabet : 0, 0, memory) {}

  /// Sets the number, from 1, of the pile that each rank goes on. Returns how many piles there are.
  Index deal(std::span<const std::int32_t> ranks, Index* piles) {
    weak_ ? deal_each<true>(ranks, piles) : deal_each<false>(ranks, piles);
    return piles_;
  }

 private:
  template <bool weak>
  LCIS_NEVER_INLINE void deal_each(std::span<const std::int32_t> ranks, Index* piles) {
    std::uint64_t* const words = tops_.words.data();
    Index* const first = first_.data();
    Index* const count = count_.data();
    // Covers the first pile of the lowest top among some of a word's.
    const auto cover = [=](std::size_t number, std::uint64_t some, std::uint64_t& word) {
      const std::size_t top = number * 64 + static_cast<unsigned>(std::countr_zero(some));
      word ^= some & -some & (weak ? -std::uint64_t{--count[top] == 0} : UINT64_MAX);
      return weak ? first[top]++ : first[top];
    };
    for (const std::int32_t rank : ranks) {
      const std::size_t value = static_cast<Rank>(rank);
      const std::size_t number = value / 64;
      const std::uint64_t value_bit = std::uint64_t{1} << value % 64;
      std::uint64_t word = words[number];
      Index pile = 0;
      if (const std::uint64_t above = word & -(weak ? 2 * value_bit : value_bit); above != 0)
          [[likely]] {
        pile = cover(number, above, word);
      } else {
        if (word == 0) filled_.add(number);
        if (number >= last_word_) {
          last_word_ = number;
          pile = ++piles_;
        } else {
          const std::size_t next = filled_after(number);
          pile = cover(next, words[next], words[next]);
          filled_.words[next / 64] ^= std::uint64_t{words[next] == 0} << next % 64;
          last_word_ = words[next] == 0 && next == last_word_ ? number : last_word_;
        }
      }
      first[value] = weak ? pile - count[value]++ : pile;
      words[number] = word | value_bit;
      *piles++ = pile;
    }
  }

  [[nodiscard]] std::size_t filled_after(std::size_t number) const {
    std::size_t upper = number / 64;
    std::uint64_t later = filled_.words[upper] & ~std::uint64_t{1} << number % 64;
    while (later == 0) later = filled_.words[++upper];
    return upper * 64 + static_cast<unsigned>(std::countr_zero(later));
  }

  bool weak_;
  Bits tops_, filled_;  // The second has the words of the first that are not empty.
  // By rank: the first pile that has it on top, and in weak order how many have.
  Buffer<Index> first_, count_;
  std::size_t last_word_ = 0;
  Index piles_ = 0;
};

}  // namespace lcis::core
