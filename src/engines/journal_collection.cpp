// Frees a journal of the entries that the way back is unlikely to reach, as a garbage collector
// would. On a rising series, only a few thousand of its millions of ends still lead anywhere.
//
// The roots are the present corners that later rows are likely to extend. Each root needs an entry
// of its own length that is no higher and no later. The journal is read backward once. An entry
// that meets a need is kept, and needs one of the length below in an earlier row.
//
// So a trace that reaches a kept entry can go on to the first value. One that does not reach any
// stops early, and the rest is solved again. A wrong choice of roots therefore costs only time.
#include "engines/journal.hpp"

namespace lcis::core {
namespace {

/// What is still needed of each length: an entry before a row, and no later or higher than an end.
class Needs {
 public:
  Needs(Index longest, Budget& memory)
      : first_(longest, none, memory), open_(longest / band_size + 1, 0, memory), all_(memory) {}

  void add(End end, Index before_row) {
    if (end.length == 0) return;
    const Index k = end.length - 1;
    const Need need{end.column, end.value, before_row, first_[k]};
    if (unused_ == none) {
      first_[k] = static_cast<Index>(all_.size());
      all_.push_back(need);
    } else {
      first_[k] = std::exchange(unused_, all_[unused_].next);
      all_[first_[k]] = need;
    }
    open_[k / band_size] |= 1U << k % band_size;
  }

  /// A bit for each length of its band, from this one up, that has a need.
  [[nodiscard]] unsigned open_from(Index length) const {
    return open_[(length - 1) / band_size] >> (length - 1) % band_size;
  }

  /// Removes the needs that this entry meets, and says whether there were any.
  bool meet(End entry, Index row) {
    const Index k = entry.length - 1;
    bool met = false;
    for (Index* link = &first_[k]; *link != none; ++comparisons) {
      Need& need = all_[*link];
      if (row < need.before_row && entry.value <= need.value && entry.column <= need.column) {
        unused_ = std::exchange(*link, std::exchange(need.next, unused_));
        met = true;
      } else {
        link = &need.next;
      }
    }
    if (first_[k] == none) open_[k / band_size] &= ~(1U << k % band_size);
    return met;
  }

  std::size_t comparisons = 0;

 private:
  static constexpr Index none = UINT32_MAX;

  struct Need {
    Index column;
    Rank value;
    Index before_row;
    Index next;  ///< In the list of its length, or in that of the unused places.
  };

  Buffer<Index> first_;    // By length, the start of its list in `all_`.
  Buffer<unsigned> open_;  // By band.
  Buffer<Need> all_;
  Index unused_ = none;
};

}  // namespace

void Journal::collect(Ends ends, Index least_length, Oriented x, Context& context) {
  struct Entry {
    Index row, column, length;
  };
  Needs needs(ends.longest(), memory_);
  for (Index length = std::max<Index>(least_length, 1); length <= ends.longest(); ++length) {
    for (const Corner root : ends.of(length))
      needs.add({column_of(root), value_of(root), length}, UINT32_MAX);
  }
  ends = Ends(memory_);

  const std::size_t most_kept = most_words_ / tuning::collected_journal_divisor / 3;
  Buffer<Entry> kept(memory_);
  const auto gives_up = [&] { return kept.size() > most_kept || needs.comparisons > most_words_; };
  each_backward(
      context, [&](Index lowest) { return gives_up() ? 0 : needs.open_from(lowest); },
      [&](Index row, Index length, auto column_with) {
        const Rank value = x[row - 1];
        const Index column = column_with(value);
        if (!needs.meet({column, value, length}, row)) return;
        kept.push_back({row, column, length});
        // In strict order only an entry of length 1 has the value 0, and it needs nothing.
        needs.add({column - 1, value - (context.weak() ? 0 : 1), length - 1}, row);
      });
  const std::size_t allowance = gives_up() ? 0 : most_words_;
  drop();
  words_left_ = most_words_ = allowance;
  for (auto entry = kept.rbegin(); entry != kept.rend(); ++entry)
    add(entry->row, entry->column, entry->length);
}

}  // namespace lcis::core
