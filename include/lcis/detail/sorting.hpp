// Private. The one way in which values that only compare become ranks.
#pragma once

#include <algorithm>
#include <span>

namespace lcis::detail {

/// Sorts `items`, with `scratch` of the same size, and calls assign(item, rank) for each, by rising
/// rank and within a rank in their first order. It stays within its arrays whatever `less`
/// answers, which std::stable_sort does not promise.
template <class Item, class Less, class Assign>
void rank_by_sorting(std::span<Item> items, std::span<Item> scratch, Less less, Assign assign) {
  const std::size_t count = items.size();
  for (std::size_t width = 1; width < count; width *= 2, std::swap(items, scratch)) {
    const auto at = [&](std::size_t place) { return items.data() + std::min(place, count); };
    for (std::size_t low = 0; low < count; low += 2 * width)
      std::merge(at(low), at(low + width), at(low + width), at(low + 2 * width), &scratch[low],
                 less);
  }
  for (std::size_t p = 0, rank = 0; p < count; ++p) {
    if (p > 0 && less(items[p - 1], items[p])) ++rank;
    assign(items[p], rank);
  }
}

}  // namespace lcis::detail
