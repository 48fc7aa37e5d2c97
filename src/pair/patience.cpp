#include "pair/patience.hpp"

#include "base/search.hpp"

namespace lcis::core {

Index increasing_lengths(Oriented view, bool weak, std::span<Index> lengths, Context& context) {
  // A value's pile never moves left, and seldom far, so the search starts from its last one.
  constexpr Index near = 8;
  const Index most = weak ? view.size() : std::min(view.size(), view.alphabet);
  const bool repeats = view.alphabet <= view.size() / 4;
  Buffer<Rank> tops(std::size_t{most} + near + 1, context.memory());
  Buffer<Index> last_pile(repeats ? view.alphabet : 0, 0, context.memory());
  std::fill_n(tops.begin(), near + 1, UINT32_MAX);
  Index piles = 0;
  for (Index i = 0; i < view.size(); ++i) {
    context.poll_at(i);
    const Rank value = view[i];
    const Rank bound = value + (weak ? 1 : 0);
    Index pile = repeats ? last_pile[value] : 0;
    if (tops[pile + near - 1] >= bound) {
      pile += tops[pile + 3] < bound ? 4U : 0U;
      pile += tops[pile + 1] < bound ? 2U : 0U;
      pile += tops[pile] < bound ? 1U : 0U;
    } else if (tops[piles - 1] < bound) {
      pile = piles;
    } else {
      pile += static_cast<Index>(count_below(&tops[pile], piles - pile, bound));
    }
    if (pile == piles) tops[++piles + near] = UINT32_MAX;
    tops[pile] = value;
    if (repeats) last_pile[value] = pile;
    lengths[view.source(i)] = pile + 1;
  }
  return piles;
}

Index increasing_length(Oriented view, Context& context) {
  Buffer<Index> lengths(view.size(), context.memory());
  return increasing_lengths(view, context.weak(), lengths, context);
}

Buffer<Rank> longest_increasing(Ranks ranks, Rank alphabet, bool weak, Context& context) {
  context.note(Method::patience);
  Buffer<Index> lengths(ranks.size(), context.memory());
  Index wanted = increasing_lengths({ranks, alphabet}, weak, lengths, context);
  Buffer<Rank> values(wanted, context.memory());
  // The last element before another with one less than its length is always a fit predecessor.
  for (std::size_t i = ranks.size(); wanted > 0;) {
    if (lengths[--i] == wanted) values[--wanted] = ranks[i];
  }
  return values;
}

}  // namespace lcis::core
