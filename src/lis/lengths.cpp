#include "lis/lengths.hpp"

#include "lis/kernels.hpp"
#include "lis/tops.hpp"
#include "rank/rank.hpp"

namespace lcis::core {
namespace {

/// Deals the values at(i), a values_at_once at a time, and hands each values_at_once's lengths to
/// `take`. Gives none if `at` returns false for a value.
template <class T, class At, class Take, class Deal>
std::optional<Index> deal_all(std::size_t size, At at, Take take, Deal deal, Context& context) {
  constexpr std::size_t values_at_once = 512;
  std::array<T, values_at_once> values;
  std::array<Index, values_at_once> lengths;
  std::size_t piles = 0;
  for (std::size_t first = 0; first < size; first += values_at_once) {
    context.poll_at(first + values_at_once - 1);
    const std::size_t count = std::min(values_at_once, size - first);
    unsigned misfits = 0;
    for (std::size_t i = 0; i < count; ++i) misfits |= at(first + i, values[i]) ? 0U : 1U;
    if (misfits != 0) return std::nullopt;
    std::fill(values.data() + count, values.data() + (count + pile_fan - 1) / pile_fan * pile_fan,
              0);
    piles = deal(std::span(values).first(count), lengths.data());
    take(first, std::span(lengths).first(count));
  }
  return static_cast<Index>(piles);
}

/// For any values, on at most so many piles.
template <class T, class At, class Take>
std::optional<Index> deal_on_piles(std::size_t size, std::size_t most, At at, Take take,
                                   void (*kernel)(Piles<T>&, std::span<const T>, Index*),
                                   Context& context) {
  Piles<T> piles(most, context.weak(), context.memory());
  const auto deal = [&](std::span<const T> values, Index* lengths) {
    kernel(piles, values, lengths);
    return piles.count;
  };
  return deal_all<T>(size, at, take, deal, context);
}

/// For the ranks of a small alphabet.
template <class At, class Take>
Index deal_on_tops(std::size_t size, Rank alphabet, At at, Take take, Context& context) {
  Tops tops(alphabet, context.weak(), context.memory());
  const auto deal = [&](std::span<const std::int32_t> ranks, Index* lengths) {
    return tops.deal(ranks, lengths);
  };
  return deal_all<std::int32_t>(size, at, take, deal, context).value_or(0);
}

/// The least key, and how many values there are from it to the greatest, unless they are many.
std::optional<std::pair<detail::Key, Rank>> narrow_range(detail::KeySpan keys, detail::Key flip) {
  constexpr std::size_t stretch = 1024;
  if (keys.empty() || !is_on(Optimization::rank_set)) return std::nullopt;
  const auto most = static_cast<std::int32_t>(most_tops(keys.size()));
  const auto origin = static_cast<std::uint64_t>(keys[0] ^ flip) - static_cast<Rank>(most);
  std::int32_t low = most;
  std::int32_t high = most;
  for (std::size_t first = 0; first < keys.size(); first += stretch) {
    std::uint64_t all = 0;
    for (const detail::Key key : keys.subspan(first, std::min(stretch, keys.size() - first))) {
      const std::uint64_t offset = static_cast<std::uint64_t>(key ^ flip) - origin;
      all |= offset;
      low = std::min(low, static_cast<std::int32_t>(offset));
      high = std::max(high, static_cast<std::int32_t>(offset));
    }
    if (all >= std::uint64_t{2} * static_cast<Rank>(most) || high - low >= most)
      return std::nullopt;
  }
  const auto least = static_cast<detail::Key>(origin + static_cast<Rank>(low));
  if (least > INT64_MAX - (high - low)) return std::nullopt;  // The offsets have wrapped.
  return std::pair(least, static_cast<Rank>(high - low + 1));
}

}  // namespace

Index increasing_lengths(Oriented view, std::span<Index> lengths, Context& context) {
  const bool few = view.alphabet <= most_tops(view.size()) && is_on(Optimization::rank_set);
  const Rank least = few ? 0 : 0x80000001U;  // As a signed number, the least that piles can hold.
  const auto ahead = [ranks = view.ranks.data(), least](std::size_t i, std::int32_t& value) {
    value = static_cast<std::int32_t>(least + ranks[i]);
    return true;
  };
  const auto behind = [end = view.ranks.data() + view.size(), top = least + view.alphabet](
                          std::size_t i, std::int32_t& value) {
    value = static_cast<std::int32_t>(top - 1 - *(end - 1 - i));
    return true;
  };
  const auto take = [&](std::size_t first, std::span<const Index> some) {
    if (lengths.empty()) return;
    view.backward
        ? void(std::ranges::reverse_copy(some, &lengths[lengths.size() - first - some.size()]))
        : void(std::ranges::copy(some, &lengths[first]));
  };
  const Index most = context.weak() ? view.size() : std::min(view.size(), view.alphabet);
  const auto deal = [&](auto at) {
    return few ? deal_on_tops(view.size(), view.alphabet, at, take, context)
               : deal_on_piles(view.size(), most, at, take, pile_kernels().deal_narrow, context)
                     .value_or(0);
  };
  return view.backward ? deal(behind) : deal(ahead);
}

Index increasing_lengths(detail::KeySpan keys, std::span<Index> lengths, Context& context) {
  const detail::Key flip = context.options().decreasing ? -1 : 0;
  const auto take = [&](std::size_t first, std::span<const Index> some) {
    if (!lengths.empty()) std::ranges::copy(some, &lengths[first]);
  };
  if (const auto range = narrow_range(keys, flip)) {
    const auto at = [keys, flip, least = range->first](std::size_t i, std::int32_t& value) {
      value = static_cast<std::int32_t>((keys[i] ^ flip) - least);
      return true;
    };
    return deal_on_tops(keys.size(), range->second, at, take, context);
  }
  // Most keys lie near the first, and 32 bits are dealt faster than 64.
  const auto origin = static_cast<std::uint64_t>(keys.empty() ? 0 : keys[0] ^ flip);
  const bool central =
      is_on(Optimization::narrow_piles) &&
      origin + (std::uint64_t{1} << 63U) - UINT32_MAX < ~std::uint64_t{0} - 2ULL * UINT32_MAX;
  const auto near = [&](std::size_t i, std::int32_t& value) {
    const std::uint64_t offset = static_cast<std::uint64_t>(keys[i] ^ flip) - origin;
    value = static_cast<std::int32_t>(offset);
    return (offset + (1U << 30U)) >> 31U == 0 && central;
  };
  const auto any = [&](std::size_t i, std::int64_t& value) {
    value = keys[i] ^ flip;
    return value > INT64_MIN && value < INT64_MAX - 1;
  };
  const std::size_t n = keys.size();
  auto longest = deal_on_piles(n, n, near, take, pile_kernels().deal_narrow, context);
  if (!longest) longest = deal_on_piles(n, n, any, take, pile_kernels().deal_wide, context);
  if (longest) return *longest;
  const Ranked ranked = rank_keys(std::array{keys}, flip != 0, {context, 1, 0, 0});
  return increasing_lengths({ranked.inputs[0], ranked.alphabet}, lengths, context);
}

Buffer<Rank> longest_increasing(Ranks ranks, Rank alphabet, Context& context) {
  context.note(Method::patience);
  Buffer<Index> lengths(ranks.size(), context.memory());
  const Index longest = increasing_lengths({ranks, alphabet}, lengths, context);
  Buffer<Rank> values(longest, context.memory());
  trace_increasing(lengths, longest, [&](Index t, std::size_t i) { values[t] = ranks[i]; });
  return values;
}

}  // namespace lcis::core
