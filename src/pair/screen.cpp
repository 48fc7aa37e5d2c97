#include "pair/screen.hpp"

#include <bit>

#include "base/search.hpp"
#include "pair/patience.hpp"

namespace lcis::core {

using detail::Key;

Screen::Screen(detail::KeySpan query, Context& context)
    : context_(context),
      flip_(context.options().decreasing ? -1 : 0),
      shift_(62 - std::min(static_cast<unsigned>(std::bit_width(query.size())), 16U)),
      entries_(context.memory()),
      tops_(context.memory()) {
  Buffer<Index> ending(query.size(), context.memory());
  if (increasing_lengths(query, ending, context) < context.options().min_length) return;
  const auto least = static_cast<Index>(context.options().min_length);
  Buffer<Key> mirrored(query.size(), context.memory());
  std::transform(query.rbegin(), query.rend(), mirrored.begin(), [](Key key) { return ~key; });
  Buffer<Index> starting(query.size(), context.memory());  // Last first.
  increasing_lengths(mirrored, starting, context);

  entries_.assign(std::size_t{1} << (64 - shift_), {});
  for (std::size_t i = 0; i < query.size(); ++i) {
    context.poll_at(i);
    const Index floor = least - std::min(least, starting[query.size() - 1 - i]);
    const Index ceiling = std::min(least, ending[i]);
    if (ceiling <= floor) continue;
    Entry& entry = entry_of(query[i] ^ flip_);
    entry.floor = entry.ceiling == 0 ? floor : std::min(entry.floor, floor);
    entry.ceiling = std::max(entry.ceiling, ceiling);
    widest_ = std::max(widest_, entry.ceiling - entry.floor);
    blind_ = blind_ || query[i] == INT64_MIN || query[i] == INT64_MAX;
  }
  tops_.resize(std::size_t{least} + 1 + widest_);
}

Screen::Entry& Screen::entry_of(Key key) {
  const auto bits = static_cast<std::uint64_t>(key);
  return entries_[(bits ^ bits >> 32U) * 0x9E3779B97F4A7C15U >> shift_];
}

bool Screen::may_reach(detail::KeySpan other) {
  if (tops_.empty() || other.size() < context_.options().min_length) return false;
  return blind_ || (context_.weak() ? deal<true>(other) : deal<false>(other));
}

template <bool weak>
bool Screen::deal(detail::KeySpan other) {
  constexpr std::size_t stretch = 16;
  std::ranges::fill(tops_, INT64_MAX);
  Key* const tops = tops_.data();
  tops[0] = INT64_MIN;
  const std::size_t least = context_.options().min_length;
  const Key flip = flip_;
  Index piles = 0;
  for (std::size_t first = 0; first < other.size() && piles + other.size() - first >= least;
       first += stretch) {
    context_.poll_at(first + stretch - 1);
    // The same for all, so that the search has no branch to guess.
    const std::size_t searched = std::min<std::size_t>(widest_, piles + stretch + 1);
    for (const Key own : other.subspan(first, std::min(stretch, other.size() - first))) {
      const Key key = own ^ flip;
      Entry& entry = entry_of(key);
      const bool above = weak ? tops[entry.floor] <= key : tops[entry.floor] < key;
      const bool is_new = weak || tops[entry.last] != key;
      // One branch, which is seldom taken, where three would be guessed wrong.
      if (unsigned{above} + unsigned{key < tops[entry.ceiling]} + unsigned{is_new} < 3) continue;
      const Index pile = entry.floor + static_cast<Index>(count_below(tops + entry.floor, searched,
                                                                      key + (weak ? 1 : 0)));
      tops[entry.last = pile] = key;
      piles = std::max(piles, pile);
    }
    if (piles == least) return true;
  }
  return false;
}

}  // namespace lcis::core
