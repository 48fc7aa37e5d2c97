// The paper's row L: the state that every engine advances, so that one can take over from another.
#pragma once

#include <algorithm>

#include "engines/columns.hpp"

namespace lcis::core {

/// One value of X. Only its matches in slots [first, last), and only those that extend a
/// subsequence of at least `floor` values, can matter. Engines may do more.
struct Step {
  Index row;
  Rank value;
  Index first, last;
  Index floor;
};

/// The last match of a common increasing subsequence. Rows and columns count from 1.
struct End {
  Index row, column;
  Rank value;
  Index length;
};

/// For each slot, the length of some common increasing subsequence that ends there. Every
/// subsequence that can matter is matched by one as long, that ends no later and no higher.
///
/// It can also keep a link from each end to the one before it. Links that no minimal end leads
/// to are collected; if the rest outgrow their allowance, all are dropped.
class Row {
 public:
  Row(const Columns& y, Context& context);

  /// Starts keeping links: `expected` at first, and never more than `most`.
  void keep_links(std::size_t expected, std::size_t most);
  void drop_links();
  [[nodiscard]] bool has_links() const { return !links_.empty(); }
  /// Appends the values of the subsequence that ends at a minimal end, last first.
  void follow_links(Index column, Buffer<Rank>& values) const;

  /// Notes that the step's match in `slot` extends the end in column `from` to `new_length`.
  void extend(const Step& step, Index slot, Index from, Index new_length) {
    const Index column = columns.column[slot];
    if (has_links()) {
      links_[used_] = {step.value, link_of_[from]};
      link_of_[column] = used_++;
    }
    length[slot] = new_length;
    longest = std::max(longest, new_length);
    if (journal != nullptr) journal->push_back({step.row, column, step.value, new_length});
  }

  /// Call before a step that may extend `count` ends.
  void make_room(std::size_t count) {
    if (has_links() && used_ + count > links_.size()) [[unlikely]] {
      collect(count);
    }
  }

  /// Visits (value, column, length) of each end that no other of its length beats in both value
  /// and column, by rising value.
  template <class Visit>
  void each_minimal_end(Visit visit) const {
    Buffer<Index> earliest(std::size_t{longest} + 1, no_column, context_.memory());
    earliest[0] = 0;
    for (Rank value = 0; value < columns.alphabet(); ++value) {
      context_.poll_at(value);
      for (Index slot = columns.begin[value]; slot < columns.begin[value + 1]; ++slot) {
        if (columns.column[slot] >= earliest[length[slot]]) continue;
        earliest[length[slot]] = columns.column[slot];
        visit(value, columns.column[slot], length[slot]);
      }
    }
  }

  const Columns& columns;
  Buffer<Index> length;
  Index longest = 0;
  /// By slot, if not empty: a match there matters only if it extends this many values.
  Buffer<Index> floor;
  /// If set, gets every end that the sparse or threshold engine finds.
  Buffer<End>* journal = nullptr;

 private:
  struct Link {
    Rank value;
    Index previous;  // An earlier link; 0 is the empty subsequence.
  };

  void collect(std::size_t wanted);

  Context& context_;
  Buffer<Link> links_;
  Buffer<Index> link_of_;  // By column.
  Index used_ = 1;
  std::size_t most_links_ = 0;
};

}  // namespace lcis::core
