#include "pair/join.hpp"

#include <optional>

namespace lcis::core {
namespace {

End end_of(Corner corner, Index length) { return {column_of(corner), value_of(corner), length}; }

/// Ends of these two lengths that fit together, if any do.
std::optional<Join> join_of(const std::array<const Ends*, 2>& ends, std::array<Index, 2> lengths,
                            Oriented y, bool weak) {
  Join join{};
  std::array<Staircase, 2> stairs;
  for (const std::size_t side : {0U, 1U}) {
    if (lengths[side] == 0) continue;
    stairs[side] = ends[side]->of(lengths[side]);
    join[side] = end_of(stairs[side].front(), lengths[side]);
  }
  if (lengths[0] == 0 || lengths[1] == 0) return join;
  const std::size_t few = stairs[0].size() <= stairs[1].size() ? 0 : 1;
  for (const Corner corner : stairs[few]) {
    const Corner* other =
        earliest_below(stairs[1 - few], y.alphabet - value_of(corner) - (weak ? 0 : 1));
    if (other == nullptr) break;
    if (column_of(corner) + column_of(*other) > y.size()) continue;
    join[few] = end_of(corner, lengths[few]);
    join[1 - few] = end_of(*other, lengths[1 - few]);
    return join;
  }
  return std::nullopt;
}

}  // namespace

// If two lengths fit together then so do shorter ones, so one length only rises and the other only
// falls. Each try moves on to a new staircase, and costs no more searches than that has corners.
Join best_join(const Ends& ahead, const Ends& behind, Oriented y, Context& context) {
  const auto join = [&](Index a, Index b) {
    return join_of({&ahead, &behind}, {a, b}, y, context.weak());
  };
  Join best = *join(0, behind.longest());
  for (Index a = 1, b = behind.longest(), tries = 0; a <= ahead.longest();
       context.poll_at(++tries)) {
    if (!join(a, b)) {
      ++a;
      --b;
      continue;
    }
    a = first_failure(a, ahead.longest() + 1, a,
                      [&](Index longer) { return join(longer, b).has_value(); });
    best = *join(a - 1, b);
  }
  return best;
}

}  // namespace lcis::core
