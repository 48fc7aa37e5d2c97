// The inner loop of patience sorting (lis/piles.hpp), for one instruction set.
namespace lcis::core::HWY_NAMESPACE {

/// How many of a node's tops are below `bound`.
template <class T>
HWY_INLINE std::size_t count_in_node(const T* node, T bound) {
  const hn::CappedTag<T, pile_fan> d;
  std::size_t count = 0;
  LCIS_UNROLL(4)
  for (std::size_t at = 0; at < pile_fan; at += hn::Lanes(d))
    count += hn::CountTrue(d, hn::Lt(hn::LoadU(d, node + at), hn::Set(d, bound)));
  return count;
}

/// The first pile whose top is not below `bound`, from a run of entries on a tier that has it.
template <class T>
HWY_INLINE T descend(const std::array<T*, 8>& tiers, unsigned tier, std::size_t at, T bound) {
  for (; tier > 0; --tier) at = (at + count_in_node(tiers[tier] + at, bound)) * pile_fan;
  return static_cast<T>(at + count_in_node(tiers[0] + at, bound));
}

/// Takes a pile's new top to the tiers above, which have only each node's last.
template <class T>
HWY_INLINE void raise_top(const std::array<T*, 8>& tiers, std::size_t pile, T top) {
  for (unsigned t = 1; pile % pile_fan == pile_fan - 1; ++t) tiers[t][pile /= pile_fan] = top;
}

/// For values that mostly start a pile or go on the last, of at least two, and so need no search.
template <class T>
void deal_singly(Piles<T>& piles, std::span<const T> values, Index* lengths) {
  const auto tiers = piles.tiers;
  const T itself = piles.weak ? 1 : 0;
  std::size_t count = piles.count;
  for (const T value : values) {
    if (count + pile_fan >= piles.open) piles.open_node();
    std::size_t pile = count - 1;
    if (tiers[0][pile] < value + itself) {
      pile = count++;
    } else if (tiers[0][pile - 1] >= value + itself) {
      pile = static_cast<std::size_t>(descend<T>(tiers, piles.depth, 0, value + itself));
    }
    tiers[0][pile] = value;
    raise_top(tiers, pile, value);
    *lengths++ = static_cast<Index>(pile) + 1;
  }
  piles.recent = piles.count = count;
}

/// Whether two lanes of a vector, which is also in memory, are equal.
template <class D, class T>
HWY_INLINE bool any_alike(D d, hn::Vec<D> all, const T* lanes) {
  constexpr std::size_t count = hn::MaxLanes(D());
  auto alike = hn::Zero(d);
  LCIS_UNROLL(16)
  for (std::size_t k = 0; k < count; ++k)
    alike = hn::Add(alike, hn::VecFromMask(d, hn::Eq(all, hn::Set(d, lanes[k]))));
  return !hn::AllTrue(d, hn::Eq(alike, hn::Set(d, -1)));
}

/// A vector of values is searched for at once, among the tops as they were before it, so that no
/// search waits for another. A value then also has to pass the pile of each lower one before it.
template <class T>
void deal_by_vectors(Piles<T>& piles, std::span<const T> values, Index* lengths) {
  const hn::CappedTag<T, pile_fan> d;
  constexpr std::size_t lanes = hn::MaxLanes(d);
  const auto tiers = piles.tiers;
  const auto one = hn::Set(d, 1);
  for (std::size_t first = 0; first < values.size(); first += lanes) {
    if (piles.count + pile_fan >= piles.open) piles.open_node();
    const T* value = values.data() + first;
    alignas(64) std::array<T, lanes> bound;
    alignas(64) std::array<T, lanes> pile;
    const auto bounds = hn::Add(hn::LoadU(d, value), hn::Set(d, piles.weak ? 1 : 0));
    hn::Store(bounds, d, bound.data());
    // Most series stay near where they were, and then need only the two lowest tiers.
    const std::size_t near =
        std::min(std::max<std::size_t>(piles.recent / pile_fan, 8) - 8,
                 std::max<std::size_t>(piles.open / pile_fan, pile_fan) - pile_fan);
    std::uint64_t far = (std::uint64_t{1} << lanes) - 1;
    if (piles.depth > 0) {
      const auto low = hn::Set(d, near == 0 ? std::numeric_limits<T>::min() : tiers[1][near - 1]);
      const auto high = hn::Set(d, tiers[1][near + pile_fan - 1]);
      far ^= mask_bits(d, hn::AndNot(hn::Gt(bounds, high), hn::Gt(bounds, low)));
    }
    const bool scattered = 2 * static_cast<std::size_t>(std::popcount(far)) > lanes;
    if (!scattered) {
      alignas(64) std::array<T, lanes> within;  // So that a far one stays in the nodes.
      hn::Store(hn::Min(bounds, hn::Set(d, tiers[1][near + pile_fan - 1])), d, within.data());
      LCIS_UNROLL(16)
      for (std::size_t k = 0; k < lanes; ++k) pile[k] = descend(tiers, 1, near, within[k]);
      piles.recent = static_cast<std::size_t>(
          pile[lanes - 1 - static_cast<std::size_t>(std::countl_one(far << (64 - lanes)))]);
      for (; far != 0; far &= far - 1) {
        const auto k = static_cast<std::size_t>(std::countr_zero(far));
        pile[k] = descend(tiers, piles.depth, 0, bound[k]);
      }
    } else {
      std::array<std::size_t, lanes> at{};
      for (unsigned t = piles.depth; t > 0; --t) {
        LCIS_UNROLL(16)
        for (std::size_t k = 0; k < lanes; ++k)
          at[k] = (at[k] + count_in_node(tiers[t] + at[k], bound[k])) * pile_fan;
      }
      LCIS_UNROLL(16)
      for (std::size_t k = 0; k < lanes; ++k) pile[k] = descend(tiers, 0, at[k], bound[k]);
      piles.recent = static_cast<std::size_t>(pile[lanes - 1]);
    }
    auto found = hn::Load(d, pile.data());
    if (!scattered || any_alike(d, found, pile.data())) {
      LCIS_UNROLL(16)
      for (std::size_t k = 0; k + 1 < lanes; ++k) {
        const auto lane = hn::Set(d, static_cast<T>(k));
        const auto above =
            hn::And(hn::Gt(hn::Iota(d, 0), lane), hn::Lt(hn::Set(d, value[k]), bounds));
        const auto past = hn::Add(hn::TableLookupLanes(found, hn::IndicesFromVec(d, lane)), one);
        found = hn::IfThenElse(above, hn::Max(found, past), found);
      }
      hn::Store(found, d, pile.data());
    }
    const std::size_t taken = std::min(lanes, values.size() - first);
    const auto real = hn::IfThenElseZero(hn::FirstN(d, taken), hn::Add(found, one));
    const auto count =
        std::max(piles.count, static_cast<std::size_t>(hn::GetLane(hn::MaxOfLanes(d, real))));
    for (std::size_t k = 0; k < taken; ++k) {
      tiers[0][pile[k]] = value[k];
      lengths[first + k] = static_cast<Index>(pile[k]) + 1;
    }
    const auto last = hn::Set(d, T{pile_fan - 1});
    for (auto ends =
             mask_bits(d, hn::And(hn::FirstN(d, taken), hn::Eq(hn::And(found, last), last)));
         ends != 0; ends &= ends - 1) {
      const auto k = static_cast<std::size_t>(std::countr_zero(ends));
      raise_top(tiers, static_cast<std::size_t>(pile[k]), value[k]);
    }
    piles.count = count;
  }
}

template <class T>
void deal(Piles<T>& piles, std::span<const T> values, Index* lengths) {
  const std::size_t before = piles.count;
  piles.rising ? deal_singly(piles, values, lengths) : deal_by_vectors(piles, values, lengths);
  assert(std::is_sorted(
      piles.tiers[0] + piles.recent / pile_fan * pile_fan,
      piles.tiers[0] + std::min(piles.recent / pile_fan * pile_fan + pile_fan, piles.open)));
  piles.rising =
      piles.count - before > values.size() / 4 * 3 + 1 && is_on(Optimization::rising_piles);
}

}  // namespace lcis::core::HWY_NAMESPACE
