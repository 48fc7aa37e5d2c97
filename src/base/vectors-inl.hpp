// Vector searches that kernels share. Highway includes this once for each instruction set.
namespace lcis::core::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

/// A mask of at most 16 lanes as a number, lane 0 lowest.
template <class D, class Mask>
HWY_INLINE std::uint64_t mask_bits(D d, Mask mask) {
#if HWY_TARGET == HWY_AVX3
  if constexpr (hn::MaxLanes(D()) >= 8) return mask.raw;
#elif HWY_TARGET == HWY_AVX2  // Highway would use pext, which takes some CPUs a hundred cycles.
  if constexpr (sizeof(hn::TFromD<D>) == 2) {
    const hn::Rebind<std::int8_t, D> bytes;
    const auto whole = hn::BitCast(hn::RebindToSigned<D>(), hn::VecFromMask(d, mask));
    return mask_bits(bytes, hn::MaskFromVec(hn::DemoteTo(bytes, whole)));
  }
#endif
  std::array<std::uint8_t, 8> bytes{};
  hn::StoreMaskBits(d, mask, bytes.data());
  return bytes[0] | (hn::Lanes(d) > 8 ? std::uint64_t{bytes[1]} << 8U : 0);
}

/// How many of the `count` sorted values are below `bound`. It halves the range until 16 are
/// left and compares those at once, so it may read, but ignores, 16 values past the end.
template <class T>
HWY_INLINE std::size_t count_below_padded(const T* sorted, std::size_t count, T bound) {
  constexpr std::size_t window = HWY_TARGET <= HWY_AVX2 || !HWY_ARCH_X86 ? 16 : 4;
  const T* base = sorted;
  while (count > window) {
    const std::size_t half = count / 2;
    base = base[half] < bound ? base + half : base;
    count -= half;
  }
  const hn::CappedTag<T, window> d;
  const auto bounds = hn::Set(d, bound);
  std::uint64_t below = 0;
  LCIS_UNROLL(4)
  for (std::size_t at = 0; at < window; at += hn::Lanes(d))
    below |= mask_bits(d, hn::Lt(hn::LoadU(d, base + at), bounds)) << at;
  return static_cast<std::size_t>(base - sorted +
                                  std::countr_one(below & ~(std::uint64_t{1} << count)));
}

}  // namespace lcis::core::HWY_NAMESPACE
