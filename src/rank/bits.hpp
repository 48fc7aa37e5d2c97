// A set of small integers that can number its members.
#pragma once

#include <bit>

#include "rank/ranks.hpp"

namespace lcis::core {

class Bits {
 public:
  /// Empty, with room for the integers up to `last`.
  Bits(std::size_t last, Budget& memory) : words(last / 64 + 1, 0, memory), before_(memory) {}

  void add(std::size_t i) { words[i / 64] |= std::uint64_t{1} << i % 64; }
  [[nodiscard]] bool has(std::size_t i) const { return (words[i / 64] >> i % 64 & 1U) != 0; }

  /// Readies `below` for the words in [first, last), as if there were no others. Gives the count.
  Index count(std::size_t first, std::size_t last) {
    before_.resize(words.size());
    Index sum = 0;
    for (std::size_t w = first; w < last; ++w)
      before_[w] = std::exchange(sum, sum + ones(words[w]));
    return sum;
  }
  /// How many members are below `i`.
  [[nodiscard]] Index below(std::size_t i) const {
    return before_[i / 64] + ones(words[i / 64] & ((std::uint64_t{1} << i % 64) - 1));
  }

  /// Replaces each of some numbers, which never fall, by the member that has so many below it.
  template <class Number>
  void select(std::span<Number> numbers) const {
    std::size_t w = 0;
    std::uint64_t word = words[0];
    std::size_t passed = 0;
    for (Number& number : numbers) {
      while (word == 0 || (number > passed + 8 && number - passed >= ones(word))) {
        passed += ones(word);
        word = words[++w];
      }
      for (; passed < number; ++passed) {
        for (word &= word - 1; word == 0;) word = words[++w];
      }
      number = static_cast<Number>(w * 64 + static_cast<unsigned>(std::countr_zero(word)));
    }
  }

  /// Where the baseline lacks the instruction, std::popcount is a call.
  static Index ones(std::uint64_t word) {
    word -= word >> 1U & 0x5555555555555555U;
    word = (word & 0x3333333333333333U) + (word >> 2U & 0x3333333333333333U);
    return static_cast<Index>(((word + (word >> 4U)) & 0x0F0F0F0F0F0F0F0FU) * 0x0101010101010101U >>
                              56U);
  }

  Buffer<std::uint64_t> words;

 private:
  Buffer<Index> before_;
};

}  // namespace lcis::core
