// For each length, the minimal ends of subsequences: values rise while columns fall.
//
// A staircase is one corner held in place, then one sorted leaf until that is full, and then a
// sorted list of leaves, so an insert moves few entries even when a staircase has millions. Leaves
// shrink with their contents, which keeps the total O(m).
#pragma once

#include <array>
#include <cstring>

#include "engines/ends.hpp"

namespace lcis::core {

class Staircases {
 public:
  /// Entries that may be read past the end of any leaf.
  static constexpr std::size_t padding = 16;

  struct Leaf {
    union {
      Corner* many;
      Corner one;  ///< If the capacity is 1.
    };
    Index size;      ///< In a staircase with no corners of its own, its number in split_.
    Index capacity;  ///< 0 marks such a staircase.

    [[nodiscard]] Corner* corners() { return capacity == 1 ? &one : many; }
    [[nodiscard]] const Corner* corners() const { return capacity == 1 ? &one : many; }
  };

  /// It has room at first for lengths up to `longest`.
  Staircases(const Ends& start, Index longest, Budget& memory);
  [[nodiscard]] Ends ends() const;

  /// Staircases so far. Lengths count from 1.
  [[nodiscard]] Index longest() const { return static_cast<Index>(levels_.size()) - 1; }

  /// The leaf that holds the last corner below `bound`, or else the first leaf.
  [[nodiscard]] const Leaf& leaf_for(Index length, Corner bound) const {
    const Leaf& level = levels_[length];
    if (level.capacity != 0) [[likely]] {
      return level;
    }
    const SplitStairs& split = split_[level.size];
    return split.leaves[split.find(bound)];
  }

  /// Adds a corner that none of lower value beats, and removes those that it beats. `at` counts the
  /// corners of lower value in `leaf_for(length, corner_of(value, 0))`. A length may be one past
  /// the longest. False if one of the same value is as good.
  bool insert(Index length, std::size_t at, Corner corner) {
    if (length == levels_.size()) {
      levels_.push_back({{.one = corner}, 1, 1});
      return true;
    }
    Leaf& level = levels_[length];
    const bool split = level.capacity == 0;
    Leaf& leaf = split ? split_[level.size].leaf_for(corner_of(value_of(corner), 0)) : level;
    if (at < leaf.size && leaf.corners()[at] <= corner) return false;
    const std::size_t end = first_kept(leaf, at, corner);
    if (leaf.size == largest || (split && end == leaf.size)) [[unlikely]] {
      return insert_split(level, corner);
    }
    replace(leaf, at, end, corner);
    assert(is_staircase({leaf.corners(), leaf.size}));
    return true;
  }

 private:
  static constexpr Index largest = 256;

  struct SplitStairs {
    Buffer<Corner> firsts;  // The first corner of every leaf but the first.
    Buffer<Leaf> leaves;
    Leaf& leaf_for(Corner bound) { return leaves[find(bound)]; }
    [[nodiscard]] std::size_t find(Corner bound) const {
      return count_below(firsts.data(), firsts.size(), bound);
    }
  };

  static std::size_t first_kept(const Leaf& leaf, std::size_t at, Corner corner) {
    while (at < leaf.size && column_of(leaf.corners()[at]) >= column_of(corner)) ++at;
    return at;
  }

  /// Puts one corner in place of those in [at, end).
  void replace(Leaf& leaf, std::size_t at, std::size_t end, Corner corner) {
    if (end != at + 1) {
      if (at == end && leaf.size == leaf.capacity) resize(leaf, 2 * leaf.capacity);
      if (end != leaf.size) {
        std::memmove(leaf.corners() + at + 1, leaf.corners() + end,
                     (leaf.size - end) * sizeof(Corner));
      }
      leaf.size = static_cast<Index>(leaf.size + at + 1 - end);
    }
    leaf.corners()[at] = corner;
    if (leaf.size * 8 < leaf.capacity) [[unlikely]] {
      shrink(leaf);
    }
  }

  bool insert_split(Leaf& level, Corner corner);
  Leaf allocate(Index capacity);
  void release(const Leaf& leaf);
  void resize(Leaf& leaf, Index capacity);
  void shrink(Leaf& leaf);

  Budget& memory_;
  Buffer<Leaf> levels_;
  std::vector<SplitStairs> split_;
  std::vector<Buffer<Corner>> slabs_;
  std::span<Corner> unused_;
  std::array<Corner*, 9> free_{};  // By log2 of capacity. A free leaf starts with the next one.
};

}  // namespace lcis::core
