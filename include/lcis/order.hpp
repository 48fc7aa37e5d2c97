// Which named items keep their order in every list.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <vector>

#include "lcis/detail/keys.hpp"
#include "lcis/types.hpp"

namespace lcis {

/// A list of items. `positions` and `groups` are empty, or have one entry for each id.
template <class Id, class Group = std::string>
struct List {
  std::vector<Id> ids{};
  /// Empty: the order of `ids`. Items with equal positions may stand in either order, and NaN
  /// leaves an item out.
  std::vector<double> positions{};
  /// Such as chromosomes. Each list may name its groups in its own way.
  std::vector<Group> groups{};
};

/// The same over the caller's own arrays, which are not copied.
template <class Id, class Group = std::string>
struct ListView {
  std::span<const Id> ids{};
  std::span<const double> positions{};
  std::span<const Group> groups{};
};

/// What to do with an id that stands more than once in a list.
enum class Repeats {
  error,  ///< Throw RepeatedId.
  drop,   ///< Leave the id out.
  any,    ///< Let whichever one copy fits best stand for it.
};

struct OrderOptions {
  bool allow_reverse = false;  ///< Each list but the first may be read backwards, per group.
  Repeats repeats = Repeats::error;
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
};

/// An id stands at both `first` and `second` in list number `list`. All count from 0.
class LCIS_API RepeatedId : public std::invalid_argument {
 public:
  RepeatedId(std::size_t in_list, std::size_t first_index, std::size_t second_index);

  std::size_t list, first, second;
};

namespace detail {

/// One span a list in each; a list's span of positions or of groups may be empty.
struct ListKeys {
  KeySpans ids, positions, groups;
};
inline constexpr Key no_position = INT64_MIN;

LCIS_API CommonOrder order_of_keys(const ListKeys& lists, const OrderOptions& order,
                                   const Options& options);

}  // namespace detail

/// A largest set of items whose order agrees in all of two or more lists, in each group. Of
/// `options`, `weak`, `decreasing` and `algorithm` do not apply.
template <class Id, class Group, class Allocator>
[[nodiscard]] CommonOrder common_order(const std::vector<ListView<Id, Group>, Allocator>& lists,
                                       const OrderOptions& order = {},
                                       const Options& options = {}) {
  std::vector<std::span<const Id>> ids;
  std::vector<std::span<const Group>> groups;
  std::vector<std::vector<detail::Key>> positions;
  for (const auto& list : lists) {
    ids.emplace_back(list.ids);
    groups.emplace_back(list.groups);
    auto& keys = positions.emplace_back();
    keys.reserve(list.positions.size());
    // Whole numbers lie closer together as integers, and so are quicker to rank.
    const bool whole = std::ranges::none_of(list.positions, [](double p) {
      return std::abs(p) > 0x1p53 || std::trunc(p) < p || std::trunc(p) > p;
    });
    for (const double position : list.positions) {
      keys.push_back(std::isnan(position) ? detail::no_position
                     : whole              ? static_cast<detail::Key>(position)
                                          : detail::key_of(position));
    }
  }
  std::identity identity;
  const detail::Order<std::ranges::less> less{};
  const auto id_keys = detail::keys_of(detail::values_of_each(ids, identity), less, options);
  const auto group_keys = detail::keys_of(detail::values_of_each(groups, identity), less, options);
  const std::vector<detail::KeySpan> position_keys(positions.begin(), positions.end());
  return detail::order_of_keys({id_keys.spans(), position_keys, group_keys.spans()}, order,
                               options);
}

template <class Id, class Group>
[[nodiscard]] CommonOrder common_order(const std::vector<List<Id, Group>>& lists,
                                       const OrderOptions& order = {},
                                       const Options& options = {}) {
  std::vector<ListView<Id, Group>> views;
  views.reserve(lists.size());
  for (const auto& list : lists) views.push_back({list.ids, list.positions, list.groups});
  return common_order(views, order, options);
}

}  // namespace lcis
