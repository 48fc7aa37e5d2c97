// The profile kernel (engines/profile_kernel.hpp), for one instruction set.
namespace lcis::core::HWY_NAMESPACE {

Index profile_rows([[maybe_unused]] ProfileRows work) {
  Index longest = 0;
#if HWY_TARGET != HWY_SCALAR
  const hn::ScalableTag<std::uint8_t> d;
  const hn::Full128<std::uint8_t> one_block;
  for (const std::uint16_t row : std::span(work.rows, work.count)) {
    const ProfileStep* step = work.steps + row;
    do {
      const std::uint32_t block = step->last / profile_block * profile_block;
      const auto own = hn::LoadU(one_block, work.lengths + block);
      const auto handed = hn::LoadU(one_block, work.handed + block);
      const std::uint64_t news =
          mask_bits(one_block, hn::Eq(hn::Max(own, handed), own)) & step->members;
      if (news == 0) continue;
      const auto extended =
          hn::SaturatedAdd(hn::LoadDup128(d, work.lengths + block), hn::Set(d, 1));
      const std::array<std::uint8_t, 8> bits{static_cast<std::uint8_t>(news),
                                             static_cast<std::uint8_t>(news >> 8U)};
      hn::StoreU(hn::IfThenElse(hn::LoadMaskBits(one_block, bits.data()),
                                hn::SaturatedAdd(own, hn::Set(one_block, 1)), handed),
                 one_block, work.handed + block);
      const Index length = work.lengths[step->last] + 1U;
      longest = std::max(longest, length);
      const std::uint8_t* picks = work.picks + step->picks;
      const std::uint8_t* const end = work.lengths + work.ends[length];
      for (std::uint8_t* unit = work.lengths + step->from; unit < end;
           unit += profile_unit, picks += profile_unit) {
        LCIS_UNROLL(4)
        for (std::size_t at = 0; at < profile_unit; at += hn::Lanes(d)) {
          const auto offered = hn::TableLookupBytesOr0(extended, hn::LoadU(d, picks + at));
          hn::StoreU(hn::Max(offered, hn::LoadU(d, unit + at)), d, unit + at);
        }
      }
    } while (step++->more);
  }
#endif
  return longest;
}

}  // namespace lcis::core::HWY_NAMESPACE
