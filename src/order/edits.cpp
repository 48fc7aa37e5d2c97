#include "order/edits.hpp"

namespace lcis::core {

std::optional<Cut> cut_between_edits(Ranks x, Ranks y, std::uint64_t most_steps, Context& context) {
  const auto n = static_cast<std::int64_t>(x.size());
  const auto m = static_cast<std::int64_t>(y.size());
  std::int64_t most_edits = 0;  // For each end. Reaching d edits takes d² steps or more.
  while (static_cast<std::uint64_t>(most_edits * most_edits) < most_steps && most_edits < n + m)
    ++most_edits;
  // For each end and each diagonal, the furthest i that is reached, or -1.
  const std::int64_t middle = most_edits + 1;
  Buffer<std::int64_t> reached(static_cast<std::size_t>(2 * (2 * middle + 1)), -1,
                               context.memory());
  const std::array<std::int64_t*, 2> ends{reached.data() + middle, reached.data() + 3 * middle + 1};
  std::uint64_t steps = 0;
  for (std::int64_t edits = 0; edits <= most_edits && steps <= most_steps; ++edits) {
    context.poll();
    for (const bool backward : {false, true}) {
      std::int64_t* const furthest = ends[backward ? 1 : 0];
      const std::int64_t* const other = ends[backward ? 0 : 1];
      const auto are_equal = [&](std::int64_t i, std::int64_t j) {
        return x[static_cast<std::size_t>(backward ? n - 1 - i : i)] ==
               y[static_cast<std::size_t>(backward ? m - 1 - j : j)];
      };
      for (std::int64_t k = -edits; k <= edits; k += 2, ++steps) {
        std::int64_t i = edits == 0 ? 0 : furthest[k];
        if (furthest[k - 1] >= 0 && furthest[k - 1] < n) i = std::max(i, furthest[k - 1] + 1);
        if (furthest[k + 1] - k <= m) i = std::max(i, furthest[k + 1]);
        if (i < 0) continue;
        for (; i < n && i - k < m && are_equal(i, i - k); ++i) ++steps;
        furthest[k] = i;
        const std::int64_t mirrored = n - m - k;
        if (std::abs(mirrored) > edits || other[mirrored] < 0 || i + other[mirrored] < n) continue;
        return Cut{static_cast<std::size_t>(backward ? n - i : i),
                   static_cast<std::size_t>(backward ? m - (i - k) : i - k)};
      }
    }
  }
  return std::nullopt;
}

}  // namespace lcis::core
