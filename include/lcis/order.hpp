// Which named items keep their order in every list: as one chain, or as blocks.
#pragma once

#include <cstdint>
#include <memory>
#include <stdexcept>
#include <vector>

#include "lcis/detail/keys.hpp"
#include "lcis/types.hpp"

namespace lcis {

enum class SortOrder { asc, desc };

/// A list of items. Each vector but `match` is empty, or has one entry for each id.
// The empty defaults are spelled out, since GCC 12 crashes on `{}` here when a List is written in
// braces inside another call's braces.
template <class Id, class Group = std::string>
struct List {
  std::vector<Id> ids = std::vector<Id>(std::allocator<Id>());
  /// Empty: the order of `ids`. Items with equal positions may stand in either order, and NaN
  /// leaves an item out.
  std::vector<double> positions = std::vector<double>(std::allocator<double>());
  /// Such as chromosomes. Each list may name its groups in its own way.
  std::vector<Group> groups = std::vector<Group>(std::allocator<Group>());
  SortOrder sort_order = SortOrder::asc;  ///< `desc`: the highest position comes first.
  /// In the first list only: chains go by the sum of these. Each is from 0 to 1e290; NaN leaves an
  /// item out.
  std::vector<double> weights = std::vector<double>(std::allocator<double>());
  /// In all lists or none, under the same names. Each is solved apart, with ids of its own.
  std::vector<Group> within = std::vector<Group>(std::allocator<Group>());
  /// In all lists or none: a column of the table whose rows say which ids match. Each row is an
  /// item.
  std::vector<Id> match = std::vector<Id>(std::allocator<Id>());
};

/// The same over the caller's arrays, which are not copied.
template <class Id, class Group = std::string>
struct ListView {
  std::span<const Id> ids{};
  std::span<const double> positions{};
  std::span<const Group> groups{};
  SortOrder sort_order = SortOrder::asc;
  std::span<const double> weights{};
  std::span<const Group> within{};
  std::span<const Id> match{};
};

/// What to do with an id that stands more than once in a list.
enum class Repeats {
  error,  ///< Throw RepeatedId.
  drop,   ///< Leave the id out.
  any,    ///< Let whichever one copy fits best stand for it.
  each,   ///< Match its n-th copy with the n-th in each other list.
  /// Let every copy match every copy, which gives the longest common subsequence. It takes two
  /// lists with no `groups` or `match`, and is not for blocks or circles. Items with equal
  /// positions keep the order of their ids.
  all,
};

struct OrderOptions {
  bool allow_reverse = false;  ///< Each list but the first may be read backwards, per group.
  Repeats repeats = Repeats::error;
  bool circular = false;     ///< Any list may be rotated, per group, without parting a tie.
  std::size_t min_size = 1;  ///< A group's chain is dropped if it has fewer items.
};

struct BlockOptions {
  std::size_t min_size = 5;  ///< The fewest items in a block.
  std::size_t max_gap = 25;  ///< The most ranks between neighbours.
  Repeats repeats = Repeats::error;
  bool circular = false;  ///< A block may run on from the end of a sequence to its start.
};

/// The shared items that have one tuple of groups. `kept[s][t]` is the index in list s of the
/// t-th kept item, and `dropped` has the same shape. Both follow the first list's order.
struct OrderGroup {
  std::vector<bool> reversed;
  std::vector<std::vector<std::size_t>> kept;
  std::vector<std::vector<std::size_t>> dropped;
};

struct CommonOrder {
  std::size_t length = 0;    ///< Items kept.
  std::size_t shared = 0;    ///< Items with a position in every list, less those in `repeated`.
  std::size_t absent = 0;    ///< Items left out because some list lacks them.
  std::size_t unplaced = 0;  ///< Items that every list names, left out for a missing position.
  std::size_t repeated = 0;  ///< Items left out by Repeats::drop.
  std::vector<OrderGroup> groups;  ///< Largest first.
  double weight = 0;               ///< Of the items kept. Without weights each counts 1.
};

/// A run of items that keeps its order, or is reversed, in each list. As in OrderGroup.
struct Block {
  std::vector<bool> reversed;
  std::vector<std::vector<std::size_t>> kept;
  double weight = 0;
};

/// The counts are as in CommonOrder, with the items in blocks as those kept.
struct Blocks {
  std::size_t length = 0, shared = 0, absent = 0, unplaced = 0, repeated = 0;
  std::vector<Block> blocks;  ///< Longest first, or heaviest.
  double weight = 0;
  std::vector<std::vector<std::size_t>> dropped;  ///< The shared items in no block.
};

/// An id stands at both `first` and `second` in list number `list`. All count from 0.
class LCIS_API RepeatedId : public std::invalid_argument {
 public:
  RepeatedId(std::size_t in_list, std::size_t first_index, std::size_t second_index);

  std::size_t list, first, second;
};

namespace detail {

struct ListKeys {
  KeySpan ids, groups, within, match;
  std::span<const double> positions, weights;
  bool descending;
};

LCIS_API CommonOrder order_of_keys(std::span<const ListKeys> lists, const OrderOptions& order,
                                   const Options& options);
LCIS_API Blocks blocks_of_keys(std::span<const ListKeys> lists, const BlockOptions& rules,
                               const Options& options);

/// Calls solve(keys) for Lists or ListViews.
template <class Id, class Group, class Lists, class Solve>
auto with_list_keys(const Lists& lists, const Options& options, Solve solve) {
  std::vector<std::span<const Id>> ids;
  std::vector<std::span<const Group>> names;
  for (const auto& list : lists) {
    ids.insert(ids.end(), {list.ids, list.match});
    names.insert(names.end(), {list.groups, list.within});
  }
  std::identity identity;
  const Order<std::ranges::less> less{};
  const Keys id_keys = keys_of(values_of_each(ids, identity), less, options);
  const Keys name_keys = keys_of(values_of_each(names, identity), less, options);
  std::vector<ListKeys> keys;
  for (const auto& list : lists) {
    const std::size_t at = 2 * keys.size();
    keys.push_back({id_keys.spans()[at], name_keys.spans()[at], name_keys.spans()[at + 1],
                    id_keys.spans()[at + 1], list.positions, list.weights,
                    list.sort_order == SortOrder::desc});
  }
  return solve(keys);
}

}  // namespace detail

/// A largest set of items whose order agrees in all of two or more lists, in each group. Of
/// `options`, `weak`, `decreasing`, `algorithm` and `min_length` do not apply.
template <class Id, class Group>
[[nodiscard]] CommonOrder common_order(const std::vector<List<Id, Group>>& lists,
                                       const OrderOptions& order = {},
                                       const Options& options = {}) {
  return detail::with_list_keys<Id, Group>(lists, options, [&](const auto& keys) {
    return detail::order_of_keys(keys, order, options);
  });
}

template <class Id, class Group, class Allocator>
[[nodiscard]] CommonOrder common_order(const std::vector<ListView<Id, Group>, Allocator>& lists,
                                       const OrderOptions& order = {},
                                       const Options& options = {}) {
  return detail::with_list_keys<Id, Group>(lists, options, [&](const auto& keys) {
    return detail::order_of_keys(keys, order, options);
  });
}

/// Explains the lists as blocks: a longest among the items left, again and again.
template <class Id, class Group>
[[nodiscard]] Blocks blocks(const std::vector<List<Id, Group>>& lists,
                            const BlockOptions& rules = {}, const Options& options = {}) {
  return detail::with_list_keys<Id, Group>(lists, options, [&](const auto& keys) {
    return detail::blocks_of_keys(keys, rules, options);
  });
}

template <class Id, class Group, class Allocator>
[[nodiscard]] Blocks blocks(const std::vector<ListView<Id, Group>, Allocator>& lists,
                            const BlockOptions& rules = {}, const Options& options = {}) {
  return detail::with_list_keys<Id, Group>(lists, options, [&](const auto& keys) {
    return detail::blocks_of_keys(keys, rules, options);
  });
}

}  // namespace lcis
