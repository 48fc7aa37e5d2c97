#include "pair/problem.hpp"

#include "base/compiler.hpp"
#include "base/search.hpp"

namespace lcis::core {

Problem::Problem(Reduced pair, const Task& task)
    : Reduced(std::move(pair)), swapped(x().size() < y().size()) {
  if (swapped) {
    std::swap(inputs[0], inputs[1]);
    std::swap(kept[0], kept[1]);
  }
  matches = x().size();
  if (y().size() == alphabet) return;  // Y has each value once.
  std::array counts{Buffer<Index>(task.memory()), Buffer<Index>(task.memory())};
  run_both(task.context, task.forks_for(size()), [&](unsigned side) {
    task.context.poll();
    counts[side].assign(alphabet, 0);
    LCIS_UNROLL(4)
    for (const Rank value : inputs[side]) ++counts[side][value];
  });
  matches = 0;
  for (Rank value = 0; value < alphabet; ++value)
    matches += std::uint64_t{counts[0][value]} * counts[1][value];
}

std::array<detail::KeySpan, 2> enough_of(detail::KeySpans inputs, const KeyRange& range) {
  constexpr std::size_t furthest = std::size_t{1}
                                   << 24U;  // Capped because this scan cannot be cancelled.
  const std::array whole{inputs[0], inputs[1]};
  auto starts = whole;
  for (detail::KeySpan& keys : starts) {
    keys = keys.first(std::min(keys.size(), furthest));
    // Each value takes about as many steps to find as there are values.
    if (range.width >= keys.size() || range.width * range.width > 2 * keys.size()) return whole;
    const auto size =
        start_with_all(keys, static_cast<std::size_t>(range.width) + 1, [&](std::size_t offset) {
          return static_cast<detail::Key>((range.origin + offset) ^ range.flip);
        });
    if (!size) return whole;
    keys = keys.first(*size);
  }
  return starts;
}

std::vector<std::vector<std::size_t>> positions_of(Ranks values, const Problem& problem,
                                                   const Task& task) {
  auto positions = positions_of(values, static_cast<const Reduced&>(problem), task);
  if (problem.swapped) std::swap(positions[0], positions[1]);
  return positions;
}

}  // namespace lcis::core
