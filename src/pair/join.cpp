#include "pair/join.hpp"

namespace lcis::core {

Buffer<End> minimal_ends(const Row& row, Budget& memory) {
  Buffer<End> ends(memory);
  ends.reserve(row.columns.size());
  row.each_minimal_end([&](Rank value, Index column, Index length) {
    ends.push_back({0, column, value, length});
  });
  return ends;
}

// Sweeps values upward with the earliest forward end of each length, so that each backward end
// only has to ask whether it beats the best so far.
Join best_join(const Row& forward, std::span<const End> ahead, std::span<const End> behind,
               Context& context) {
  const Oriented y = forward.columns.view;
  Join best{};
  const auto total = [&] { return best[0].length + best[1].length; };
  Buffer<const End*> earliest(std::size_t{forward.longest} + 2, nullptr, context.memory());
  const End empty{};
  earliest[0] = &empty;
  auto next = ahead.begin();
  for (std::size_t b = behind.size(); b-- > 0;) {
    context.poll_at(b);
    const End& start = behind[b];
    const Rank bound = y.alphabet - 1 - start.value + (context.weak() ? 1 : 0);
    for (; next != ahead.end() && next->value < bound; ++next) earliest[next->length] = &*next;
    for (Index length = std::max(total() + 1, start.length) - start.length;
         length <= forward.longest && earliest[length] != nullptr &&
         earliest[length]->column < y.size() + 1 - start.column;
         ++length) {
      best = {*earliest[length], start};
    }
  }
  for (const End& end : ahead) {
    if (end.length > total()) best = {end, End{}};
  }
  return best;
}

}  // namespace lcis::core
