// The shared items of one group, as points with a coordinate in each list.
//
// Three words are kept apart in this folder. A row is an entry of one list, as the caller gave it.
// An item is what the lists share: an id, or a row of the table of matches. A point is an item with
// one of its rows chosen in each list, so an item whose id repeats has several points.
#pragma once

#include "chain/points.hpp"

namespace lcis::core {

inline constexpr Rank highest_position = INT32_MAX - 1;
inline constexpr Rank no_position = INT32_MAX;
/// A gap that allows any step.
inline constexpr Rank no_limit = INT32_MAX;

/// Its buffers have an entry for each point.
struct Group {
  /// Where they stand in one list.
  struct InList {
    explicit InList(Budget& memory) : row(memory), position(memory), alone(memory), id(memory) {}

    Buffer<Index> row;
    Buffer<Rank> position;
    Rank positions = 0;  ///< How many their sequence has. Set with `alone`.
    /// If not empty: no other row has that position, so points that share it exclude each
    /// other.
    Buffer<char> alone;
    Buffer<Index> id;  ///< If not empty: a chain may have each of these once.
  };

  Group(std::size_t count, Budget& memory)
      : lists(count, InList(memory)), item(memory), weight(memory) {}

  [[nodiscard]] Index size() const { return static_cast<Index>(item.size()); }
  [[nodiscard]] double weight_of(Index point) const { return weight.empty() ? 1 : weight[point]; }
  [[nodiscard]] double weight_of(std::span<const Index> chain) const;
  [[nodiscard]] bool may_repeat_ids() const { return !lists[0].id.empty(); }
  /// Whether two of them have an id in common.
  [[nodiscard]] bool repeats_an_id(std::span<const Index> chain) const;
  /// The same points in another order.
  [[nodiscard]] Group gathered(std::span<const Index> order) const;

  std::vector<InList> lists;
  Buffer<Index> item;  ///< From 0. As they are matched, those of an item stand together.
  Index items = 0;
  Buffer<double> weight;  ///< Empty if all are 1.
};

/// One list's positions, read in one direction from one rank.
struct Axis {
  const Group::InList* list;
  bool reversed = false;
  Rank origin = no_position;  ///< On a circle, the position that comes first.

  [[nodiscard]] Rank operator[](Index point) const {
    const Rank position = list->position[point];
    if (origin == no_position) return reversed ? highest_position - position : position;
    const Rank ahead = reversed ? origin - position : position - origin;
    return ahead < list->positions ? ahead : ahead + list->positions;
  }
  /// How far at least a point before this one must be.
  [[nodiscard]] Rank least_step(Index point) const {
    return list->alone.empty() ? 0 : static_cast<Rank>(list->alone[point]);
  }
};

/// An axis for each list, forward. On a circle they start at the point `start`.
std::vector<Axis> axes_of(const Group& group, Index start = no_point);

/// Whether `b` may come after `a` on every axis, at most `gap` further on.
inline bool follows(std::span<const Axis> axes, Index a, Index b, Rank gap = no_limit) {
  for (const Axis& axis : axes) {
    const std::int64_t step = std::int64_t{axis[b]} - axis[a];
    if (step > gap || step < axis.least_step(b)) return false;
  }
  return true;
}

/// Points in order.
struct Chain {
  std::vector<bool> reversed;
  Buffer<Index> kept;
  double weight = 0;
};

/// A list is called reversed only if the chain moves in it.
Chain chain_along(std::span<const Axis> axes, Buffer<Index> kept, const Group& group);

/// `points` sorted on one axis, ties staying in their order.
Buffer<Index> sorted_by(Axis axis, std::span<const Index> points, Context& context);

/// Breaks the ties among points that are sorted on the first axis, so that chains run forward.
void break_ties(std::span<const Axis> axes, std::span<Index> sorted);

/// Such points as permutations with the same chains, one for each axis but the first.
Points coordinates_of(std::span<const Axis> axes, std::span<const Index> sorted, const Task& task);

}  // namespace lcis::core
