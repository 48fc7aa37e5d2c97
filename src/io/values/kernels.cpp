// Reads short lines (io/values/short_lines.hpp) with no branch that depends on a line's length.
// Highway includes this file again for each instruction set (base/vectors.hpp).
//
// 1. A bit for each of 64 bytes says what it is, which checks all their lines at once.
// 2. The eight bytes before each line's end are gathered into a word, the last in the lowest byte.
// 3. Each vector of words becomes a vector of integers.
#include <bit>
#include <cstring>

#include "base/vectors.hpp"
#include "io/values/short_lines.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "io/values/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace lcis::io::HWY_NAMESPACE {

#if HWY_TARGET == HWY_SCALAR || HWY_TARGET == HWY_EMU128
std::size_t read_short_lines(std::string_view& /*text*/, std::span<std::int64_t> /*out*/) {
  return 0;
}
#else
namespace hn = hwy::HWY_NAMESPACE;

/// A bit for each of 64 bytes that is from `low` to `high`.
HWY_INLINE std::uint64_t bytes_between(const char* bytes, std::int8_t low, std::int8_t high) {
  const hn::CappedTag<std::int8_t, 64> d;
  std::uint64_t all = 0;
  LCIS_UNROLL(4)
  for (std::size_t at = 0; at < 64; at += hn::Lanes(d)) {
    const auto some = hn::LoadU(d, reinterpret_cast<const std::int8_t*>(bytes + at));
    const auto within = low == high ? hn::Eq(some, hn::Set(d, low))
                                    : hn::AndNot(hn::Gt(some, hn::Set(d, high)),
                                                 hn::Gt(some, hn::Set(d, std::int8_t(low - 1))));
    std::uint64_t bits = 0;
    hn::StoreMaskBits(d, within, reinterpret_cast<std::uint8_t*>(&bits));
    all |= bits << at;
  }
  return all;
}

/// A bit for the end of each line in 64 bytes, up to the first line that is of another kind.
HWY_INLINE std::uint64_t ends_of_short_lines(const char* bytes) {
  const std::uint64_t ends = bytes_between(bytes, '\n', '\n');
  const std::uint64_t digits = bytes_between(bytes, '0', '9');
  const std::uint64_t signs = bytes_between(bytes, '-', '-') & (ends << 1U | 1U);
  const std::uint64_t two = ~ends & ~ends << 1U;
  const std::uint64_t four = two & two << 2U;
  const std::uint64_t ninth = four & four << 4U & ~ends << 8U;
  const std::uint64_t fitting = (digits & ~ninth) | signs | (ends & digits << 1U);
  return ends & fitting & ~(fitting + 1);
}

/// Writes a word for each of those ends, and perhaps four more, and returns the end of the former.
HWY_INLINE std::int64_t* gather_words(const char* bytes, std::uint64_t ends, std::int64_t* out) {
  // Eight bytes have at most four ends. For each pattern of them, this says where their words'
  // bytes are among those eight and the eight before.
  alignas(32) static constexpr auto places = [] {
    std::array<std::array<std::uint8_t, 32>, 256> all{};
    for (unsigned pattern = 0; pattern < all.size(); ++pattern) {
      for (unsigned left = pattern, at = 0; left != 0 && at < 32; ++at) {
        all[pattern][at] = static_cast<std::uint8_t>(7 + std::countr_zero(left) - int(at % 8));
        if (at % 8 == 7) left &= left - 1;
      }
    }
    return all;
  }();
  const hn::CappedTag<std::uint8_t, 32> d;
  LCIS_UNROLL(8)
  for (std::ptrdiff_t first = 0; first < 64; first += 8, ends >>= 8U) {
    const auto near = hn::LoadDup128(d, reinterpret_cast<const std::uint8_t*>(bytes + first - 8));
    for (std::size_t at = 0; at < 32; at += hn::Lanes(d)) {
      hn::StoreU(hn::TableLookupBytes(near, hn::Load(d, &places[ends % 256][at])), d,
                 reinterpret_cast<std::uint8_t*>(out) + at);
    }
    out += std::popcount(ends % 256);
  }
  return out;
}

/// Turns a vector of words into their integers.
HWY_INLINE void convert_words(std::int64_t* words) {
  const hn::ScalableTag<std::uint64_t> d;
  const hn::Repartition<std::uint16_t, decltype(d)> d16;
  const hn::Repartition<std::uint32_t, decltype(d)> d32;
  const auto word = hn::Load(d, reinterpret_cast<const std::uint64_t*>(words));
  // Digits have the bit 0x10, and a sign and a line's end do not. Of those, only a sign has 0x20.
  const auto others = hn::AndNot(word, hn::Set(d, 0x1010101010101010U));
  const auto less_one = hn::Sub(others, hn::Set(d, 1));
  const auto sign = hn::And(hn::ShiftRight<1>(word), hn::AndNot(less_one, others));
  const auto digits = hn::And(hn::And(word, hn::Set(d, 0x0F0F0F0F0F0F0F0FU)),
                              hn::ShiftRight<4>(hn::AndNot(others, less_one)));
  // With halves of base b, the upper half of (low + b·high)(b + k) is low + k·high.
  const auto twos = hn::ShiftRight<8>(hn::Mul(hn::BitCast(d16, digits), hn::Set(d16, 256 + 10)));
  const auto fours = hn::ShiftRight<16>(hn::Mul(hn::BitCast(d32, twos), hn::Set(d32, 65536 + 100)));
  const auto upper = hn::BitCast(d32, hn::ShiftRight<32>(hn::BitCast(d, fours)));
  const auto size = hn::Add(hn::MulEven(upper, hn::Set(d32, 10'000)),
                            hn::And(hn::BitCast(d, fours), hn::Set(d, UINT32_MAX)));
  hn::Store(hn::IfThenElse(hn::Eq(sign, hn::Zero(d)), size, hn::Sub(hn::Zero(d), size)), d,
            reinterpret_cast<std::uint64_t*>(words));
}

std::size_t read_short_lines(std::string_view& text, std::span<std::int64_t> out) {
  constexpr std::size_t most_written = 32 + 8;  // For 64 bytes, with a vector to spare.
  std::string_view rest = text;
  std::int64_t* end = out.data();
  while (rest.size() > 64 && end <= &out.back() - most_written) {
    const std::uint64_t ends = ends_of_short_lines(rest.data());
    if (ends == 0) break;
    end = gather_words(rest.data(), ends, end);
    rest.remove_prefix(static_cast<std::size_t>(std::bit_width(ends)));
  }
  text = rest;
  constexpr std::size_t lanes = hn::MaxLanes(hn::ScalableTag<std::int64_t>());
  std::memset(end, 0, lanes * sizeof *end);
  for (std::int64_t* words = out.data(); words < end; words += lanes) convert_words(words);
  return static_cast<std::size_t>(end - out.data());
}
#endif

}  // namespace lcis::io::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
std::span<const std::int64_t> lcis::io::ShortLines::take(std::string_view& text) {
  static constexpr std::array all{LCIS_EACH_SET(read_short_lines)};
  return {integers_.data(), all[core::instruction_set().number](text, integers_)};
}
#endif
