// The fewest steps that turn one list into another.
#pragma once

#include <optional>

#include "lcis/order.hpp"

namespace lcis {

struct MoveOptions {
  /// `error`, or `all`, which lets any copy of an id stand for any other.
  Repeats repeats = Repeats::error;
};

struct MoveStep {
  enum class Op { remove, insert, move };

  Op op = Op::move;
  /// The index of its item: among the old ids for `remove`, and otherwise among the new ones.
  std::size_t item = 0;
  /// Indices in the list as it stands at that step. The item is taken out at `from`, and then put
  /// in at `to`. An insertion has no `from`, and a removal no `to`.
  std::optional<std::size_t> from{}, to{};
  /// The item that it lands behind, as an index among the new ids. None if it comes first.
  std::optional<std::size_t> after{};
  /// For a move, the index of its item among the old ids.
  std::size_t origin = 0;
};

struct Moves {
  std::size_t length = 0;  ///< Items that stay.
  std::size_t removed = 0, inserted = 0, moved = 0;
  double weight = 0;            ///< Of the items that stay. Without weights each counts 1.
  std::vector<MoveStep> steps;  ///< The removals, and then the others in the new list's order.
};

namespace detail {

LCIS_API Moves moves_of_keys(std::span<const ListKeys> lists, const MoveOptions& rules,
                             const Options& options);

}  // namespace detail

/// The fewest steps from one List or ListView to another. If the old one has weights, the heaviest
/// items stay. Items with equal positions keep the order of their ids. The lists may have no
/// `groups`, `within` or `match`, and no NaN.
template <template <class, class> class AnyList, class Id, class Group>
requires requires(AnyList<Id, Group> list) { list.ids; }
[[nodiscard]] Moves moves(const AnyList<Id, Group>& old_list, const AnyList<Id, Group>& new_list,
                          const MoveOptions& rules = {}, const Options& options = {}) {
  const auto view = [](const AnyList<Id, Group>& list) {
    return ListView<Id, Group>{list.ids,     list.positions, list.groups, list.sort_order,
                               list.weights, list.within,    list.match};
  };
  return detail::with_list_keys<Id, Group>(
      std::array{view(old_list), view(new_list)}, options,
      [&](const auto& keys) { return detail::moves_of_keys(keys, rules, options); });
}

/// The same for ids alone.
template <class Id>
[[nodiscard]] Moves moves(const std::vector<Id>& old_ids, const std::vector<Id>& new_ids,
                          const MoveOptions& rules = {}, const Options& options = {}) {
  return moves(ListView<Id>{old_ids}, ListView<Id>{new_ids}, rules, options);
}

}  // namespace lcis
