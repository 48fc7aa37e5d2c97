// The items of one group as points, with a coordinate in each list.
#pragma once

#include "many/chain.hpp"

namespace lcis::core {

/// Each candidate is an item with one chosen copy in each list. Buffers are by candidate.
struct Candidates {
  /// Where they stand in one list.
  struct Listed {
    explicit Listed(Budget& memory) : row(memory), position(memory), alone(memory), id(memory) {}

    Buffer<Index> row;
    Buffer<Rank> position;
    Rank positions = 0;  ///< How many their sequence has. Set with `alone`.
    /// If not empty: no other row has that position, so candidates that share it exclude each
    /// other.
    Buffer<char> alone;
    Buffer<Index> id;  ///< If not empty: a chain may have each of these once.
  };

  Candidates(std::size_t count, Budget& memory)
      : lists(count, Listed(memory)), item(memory), weight(memory) {}

  [[nodiscard]] Index size() const { return static_cast<Index>(item.size()); }
  [[nodiscard]] double weight_of(Index candidate) const {
    return weight.empty() ? 1 : weight[candidate];
  }
  [[nodiscard]] double weight_of(std::span<const Index> chain) const;
  [[nodiscard]] bool can_clash() const { return !lists[0].id.empty(); }
  /// Whether two of them have an id in common.
  [[nodiscard]] bool clash(std::span<const Index> chain) const;
  /// The same candidates in another order.
  [[nodiscard]] Candidates gathered(std::span<const Index> order) const;

  std::vector<Listed> lists;
  Buffer<Index> item;  ///< From 0. As they are matched, those of an item stand together.
  Index items = 0;
  Buffer<double> weight;  ///< Empty if all are 1.
};

/// One list's positions, read in one direction from one place.
struct Axis {
  const Candidates::Listed* list;
  bool reversed = false;
  Rank origin = no_column;  ///< On a circle, the position that comes first.

  [[nodiscard]] Rank operator[](Index candidate) const {
    const Rank position = list->position[candidate];
    if (origin == no_column) return reversed ? no_column - position : position;
    const Rank ahead = reversed ? origin - position : position - origin;
    return ahead < list->positions ? ahead : ahead + list->positions;
  }
  /// How far at least a candidate before this one must be.
  [[nodiscard]] Rank least_step(Index candidate) const {
    return list->alone.empty() ? 0 : static_cast<Rank>(list->alone[candidate]);
  }
};

/// An axis for each list, forward. On a circle they start at the candidate `start`.
std::vector<Axis> axes_of(const Candidates& candidates, Index start = no_column);

/// Whether `b` may come after `a` on every axis, at most `gap` further on.
inline bool follows(std::span<const Axis> axes, Index a, Index b, Rank gap = no_column) {
  for (const Axis& axis : axes) {
    const std::int64_t step = std::int64_t{axis[b]} - axis[a];
    if (step > gap || step < axis.least_step(b)) return false;
  }
  return true;
}

/// Candidates in order.
struct Chain {
  std::vector<bool> reversed;
  Buffer<Index> kept;
  double weight = 0;
};

/// A list is called reversed only if the chain moves in it.
Chain chain_along(std::span<const Axis> axes, Buffer<Index> kept, const Candidates& candidates);

/// 0, 1, 2 and so on.
Buffer<Index> everyone_of(const Candidates& candidates, Budget& memory);

/// `members` sorted on one axis, ties staying in their order.
Buffer<Index> sorted_by(Axis axis, std::span<const Index> members, Context& context);

/// Breaks the ties among members that are sorted on the first axis, so that chains run forward.
void break_ties(std::span<const Axis> axes, std::span<Index> sorted);

/// Such members as permutations with the same chains, one for each axis but the first.
Points points_of(std::span<const Axis> axes, std::span<const Index> sorted, const Task& task);

}  // namespace lcis::core
