// The profile kernel (batch/profile_kernel.hpp), for one instruction set.
namespace lcis::core::HWY_NAMESPACE {

Index profile_rows([[maybe_unused]] ProfileRows work) {
  Index longest = 0;
#if HWY_TARGET != HWY_SCALAR
  const hn::ScalableTag<std::uint8_t> d;
  const hn::Full128<std::uint8_t> one_segment;
  for (const std::uint16_t row : std::span(work.rows, work.count)) {
    const ProfileStep* step = work.steps + row;
    do {
      const std::uint32_t segment = step->last / profile_segment * profile_segment;
      const auto stored = hn::LoadU(one_segment, work.lengths + segment);
      const auto handed = hn::LoadU(one_segment, work.handed + segment);
      const std::uint64_t improved =
          mask_bits(one_segment, hn::Eq(hn::Max(stored, handed), stored)) & step->members;
      if (improved == 0) continue;
      const auto extended =
          hn::SaturatedAdd(hn::LoadDup128(d, work.lengths + segment), hn::Set(d, 1));
      const std::array<std::uint8_t, 8> bits{static_cast<std::uint8_t>(improved),
                                             static_cast<std::uint8_t>(improved >> 8U)};
      hn::StoreU(hn::IfThenElse(hn::LoadMaskBits(one_segment, bits.data()),
                                hn::SaturatedAdd(stored, hn::Set(one_segment, 1)), handed),
                 one_segment, work.handed + segment);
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
