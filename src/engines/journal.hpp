// The ends that a pass finds, so that a subsequence can be read back without another pass.
//
// Each end comes after one that it extends, and the journal is read from the back. One end alone is
// its column, row and length. A section has one band's ends: for each row their columns and then a
// tag, and at last the first row, the size and the band.
#pragma once

#include <array>
#include <bit>

#include "engines/ends.hpp"
#include "engines/runs.hpp"

namespace lcis::core {

/// So many consecutive lengths make a band, whose thresholds fill a cache line.
inline constexpr Index band_size = 16;

class Journal {
 public:
  /// It is dropped if it would outgrow `most_bytes`.
  Journal(Budget& memory, std::size_t most_bytes)
      : memory_(memory), words_left_(most_bytes / sizeof(Index)), most_words_(words_left_) {}

  /// False once it has been dropped. A collection does not change that.
  [[nodiscard]] bool is_whole() const { return most_words_ != 0; }
  /// The part of its allowance that is used.
  [[nodiscard]] double fullness() const;
  void drop();

  /// Room for this many words, or null if it is dropped.
  Index* room(std::size_t words) {
    return static_cast<std::size_t>(limit_ - next_) >= words ? next_ : grow(words);
  }

  /// Says that bands' records have the numbers of these runs in place of columns, unless it is
  /// null.
  void number_by(std::shared_ptr<const Runs> runs) { runs_ = std::move(runs); }

  /// A section's rows are fewer than so many after its first.
  static constexpr Index most_rows = 1U << (32 - band_size);
  /// The words that a section of 64 rows may need while it is written.
  static constexpr std::size_t section_room = 65 * (band_size + 1) + 3;
  static Index tag(Index rows_on, unsigned lengths) { return rows_on << band_size | lengths; }

  /// Keeps the records written up to `end`, and closes them with three more words.
  void keep_section(Index* end, Index first_row, Index band) {
    if (end == next_) return;
    end[0] = first_row;
    end[1] = static_cast<Index>(end - next_);
    end[2] = band;
    next_ = end + 3;
  }

  /// Adds those of a journal that has only sections, and leaves room for one more. It is then as
  /// if they had been written here.
  void take_sections(const Journal& other);

  void add(Index row, Index column, Index length) {
    if (Index* words = room(3)) {
      words[0] = column;
      words[1] = row;
      words[2] = single | length;
      next_ = words + 3;
    }
  }

  /// Calls visit(row, length, column), last first, for each end that is wanted: wanted(lowest) is
  /// a mask of the lengths from that one up. column(value), with the row's value, gives its column.
  template <class Wanted, class Visit>
  void each_backward(Context& context, Wanted wanted, Visit visit) const {
    for (auto page = pages_.rbegin(); page != pages_.rend(); ++page) {
      context.poll();
      const Index* at = page == pages_.rbegin() ? next_ : page->data() + page->size();
      while (at != page->data()) {
        at -= 3;
        if (at[2] < single) {
          at = each_in_section(at, wanted, visit);
        } else if (wanted(at[2] - single) % 2 != 0) {
          visit(at[1], at[2] - single, [&](Rank /*value*/) { return at[0]; });
        }
      }
    }
  }

  /// Keeps only what leads to the present ends of at least this length. If that is much, or is slow
  /// to find, the journal is dropped.
  void collect(Ends ends, Index least_length, Oriented x, Context& context);

  /// The values, last first, of a subsequence as long as the end that ends no later and no higher.
  /// After a collection it may stop before it reaches the subsequence's start.
  [[nodiscard]] Buffer<Rank> trace(End end, Oriented x, Context& context) const;

 private:
  static constexpr Index single = 1U << 31U;

  static constexpr auto ones = [] {
    std::array<std::uint8_t, 256> counts{};
    for (unsigned byte = 0; byte < counts.size(); ++byte)
      counts[byte] = static_cast<std::uint8_t>(std::popcount(byte));
    return counts;
  }();

  /// Returns the start of the section whose records end here.
  template <class Wanted, class Visit>
  const Index* each_in_section(const Index* end, Wanted& wanted, Visit& visit) const {
    constexpr unsigned whole_band = (1U << band_size) - 1;
    const Index* const start = end - end[1];
    const Index lowest = end[2] * band_size + 1;
    for (const Index* at = end; at != start && (wanted(lowest) & whole_band) != 0;) {
      const Index tag = *--at;
      const unsigned lengths = tag & whole_band;
      at -= ones[lengths % 256] + ones[lengths / 256];
      for (unsigned left = lengths & wanted(lowest); left != 0; left &= left - 1) {
        const auto column_with = [&](Rank value) {
          const unsigned below = lengths & ~left & (left - 1);
          const Index noted = at[ones[below % 256] + ones[below / 256]];
          return runs_ ? runs_->column(noted, value) : noted;
        };
        visit(end[0] + (tag >> band_size), lowest + static_cast<Index>(std::countr_zero(left)),
              column_with);
      }
    }
    return start;
  }

  Index* grow(std::size_t words);

  Budget& memory_;
  std::shared_ptr<const Runs> runs_;
  std::vector<Buffer<Index>> pages_;
  Index* next_ = nullptr;
  Index* limit_ = nullptr;
  std::size_t words_left_, most_words_;
};

}  // namespace lcis::core
