// Every end that a pass finds, so that a subsequence can be read back without another pass.
//
// Each end comes after one that it extends. A record is its columns, their row and a tag, so it is
// read from the back. The tag is a length, or else a band and the mask of its lengths. A tag
// with no lengths closes a section of one band's records, and has their size in place of a row.
#pragma once

#include <array>
#include <bit>

#include "engines/ends.hpp"

namespace lcis::core {

/// So many consecutive lengths make a band, whose thresholds fill a cache line.
inline constexpr Index band_size = 16;

class Journal {
 public:
  /// It is dropped if it would outgrow `most_bytes`.
  Journal(Budget& memory, std::size_t most_bytes)
      : memory_(memory), words_left_(most_bytes / sizeof(Index)), most_words_(words_left_) {}

  /// False once it has been dropped.
  [[nodiscard]] bool is_whole() const { return most_words_ != 0; }
  /// The part of its allowance that is used.
  [[nodiscard]] double fullness() const;
  void drop();

  /// Room for this many words, or null if it is dropped.
  Index* room(std::size_t words) {
    return static_cast<std::size_t>(limit_ - next_) >= words ? next_ : grow(words);
  }

  static constexpr Index most_bands = 1U << 15U;
  static Index tag(Index band, unsigned mask) { return band << band_size | mask; }

  /// Keeps one band's records, written up to `end`, and closes them with two more words.
  void keep_section(Index* end, Index band) {
    if (end == next_) return;
    end[0] = static_cast<Index>(end - next_);
    end[1] = tag(band, 0);
    next_ = end + 2;
  }

  void add(Index row, Index column, Index length) {
    if (Index* words = room(3)) {
      words[0] = column;
      words[1] = row;
      words[2] = single | length;
      next_ = words + 3;
    }
  }

  /// Calls visit(row, column, length), last first, for each end that is wanted: wanted(lowest) is
  /// a mask of the lengths from that one up.
  template <class Wanted, class Visit>
  void each_backward(Context& context, Wanted wanted, Visit visit) const {
    for (auto page = pages_.rbegin(); page != pages_.rend(); ++page) {
      context.poll();
      const Index* at = page == pages_.rbegin() ? next_ : page->data() + page->size();
      while (at != page->data()) {
        const Index tag = *--at;
        const Index row = *--at;
        const bool one = (tag & single) != 0;
        const Index lowest = one ? tag - single : (tag >> band_size) * band_size + 1;
        const unsigned mask = one ? 1 : tag % (1U << band_size);
        if (mask == 0 && wanted(lowest) % (1U << band_size) == 0) at -= row;
        at -= one ? 1 : ones[mask % 256] + ones[mask / 256];
        for (unsigned left = mask & wanted(lowest); left != 0; left &= left - 1) {
          const unsigned below = mask & ~left & (left - 1);
          visit(row, at[ones[below % 256] + ones[below / 256]],
                lowest + static_cast<Index>(std::countr_zero(left)));
        }
      }
    }
  }

  /// The values, last first, of a subsequence as long as the end that ends no later and no higher.
  [[nodiscard]] Buffer<Rank> trace(End end, Oriented y, Context& context) const;

 private:
  static constexpr Index single = 1U << 31U;

  static constexpr auto ones = [] {
    std::array<std::uint8_t, 256> counts{};
    for (unsigned byte = 0; byte < counts.size(); ++byte)
      counts[byte] = static_cast<std::uint8_t>(std::popcount(byte));
    return counts;
  }();

  Index* grow(std::size_t words);

  Budget& memory_;
  std::vector<Buffer<Index>> pages_;
  Index* next_ = nullptr;
  Index* limit_ = nullptr;
  std::size_t words_left_, most_words_;
};

}  // namespace lcis::core
