// The tops of patience sorting's piles as a set of ranks, for an alphabet that fits the cache.
//
// A value replaces the next top above it, which a bit trie finds, as Bespamyatnikh and Segal (2000)
// found it with a van Emde Boas tree. Each top carries the number of its pile.
#pragma once

#include "rank/bits.hpp"

namespace lcis::core {

/// The largest alphabet that suits so many values. It bounds the scan of the upper tier of words.
inline Rank most_tops(std::size_t size) {
  return static_cast<Rank>(std::clamp<std::size_t>(size / 8, 1U << 18U, 1U << 20U));
}

template <bool weak>
class Tops {
 public:
  Tops(Rank alphabet, Budget& memory)
      : tops_(alphabet, memory), filled_(alphabet / 64, memory), runs_(alphabet, memory) {
    if (weak) std::ranges::fill(runs_, Run{});
  }

  [[nodiscard]] Index piles() const { return piles_; }

  /// Returns the number, from 1, of the pile that the value goes on.
  [[gnu::always_inline]] Index deal(Rank value) {
    const std::uint64_t own = std::uint64_t{1} << value % 64;
    std::uint64_t& word = tops_.words[value / 64];
    std::uint64_t left = word;
    const std::uint64_t above = left & -(weak ? 2 * own : own);
    const Index pile = above != 0 ? cover(value / 64, above, left) : cover_far(value / 64);
    Run& run = runs_[value];
    if constexpr (weak) ++run.count;
    run.first = weak ? pile + 1 - run.count : pile;
    word = left | own;
    return pile;
  }

 private:
  /// The piles that have one value on top. In strict order there is only one.
  struct Run {
    Index first, count;
  };

  /// Covers the first pile of the lowest top among some of a word's.
  [[gnu::always_inline]] Index cover(std::size_t number, std::uint64_t some, std::uint64_t& word) {
    Run& run = runs_[number * 64 + static_cast<unsigned>(std::countr_zero(some))];
    if constexpr (weak) {
      word ^= some & -some & -std::uint64_t{--run.count == 0};
      return run.first++;
    }
    word ^= some & -some;
    return run.first;
  }

  /// The same for the words after this one. If they are empty it starts a pile.
  Index cover_far(std::size_t number) {
    filled_.add(number);
    if (number >= last_word_) {
      last_word_ = number;
      return ++piles_;
    }
    std::size_t upper = number / 64;
    std::uint64_t later = filled_.words[upper] & ~std::uint64_t{1} << number % 64;
    while (later == 0) later = filled_.words[++upper];
    const std::size_t next = upper * 64 + static_cast<unsigned>(std::countr_zero(later));
    std::uint64_t& word = tops_.words[next];
    const Index pile = cover(next, word, word);
    filled_.words[upper] ^= std::uint64_t{word == 0} << next % 64;
    last_word_ = word == 0 && next == last_word_ ? number : last_word_;
    return pile;
  }

  Bits tops_, filled_;  // The second has the words of the first that are not empty.
  Buffer<Run> runs_;    // By rank.
  std::size_t last_word_ = 0;
  Index piles_ = 0;
};

}  // namespace lcis::core
