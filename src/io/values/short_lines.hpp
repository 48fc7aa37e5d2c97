// Lines that are each one integer of at most eight digits, the commonest large input.
//
// A bit for each byte of a block says what it is. That checks all the block's lines at once, and no
// number waits for the one before it.
#pragma once

#include "io/values/number.hpp"

namespace lcis::io {

class ShortLines {
 public:
  /// So many bytes must be readable, and they hold at most so many lines.
  static constexpr std::ptrdiff_t reach = 72;
  static constexpr std::size_t most = 32;

  /// Looks at the 64 bytes from the start of a line.
  explicit ShortLines(const char* block) : block_(block) {
    std::uint64_t digits = 0;
#pragma GCC unroll 4
    for (unsigned at = 0; at < 64; at += sizeof(Bytes)) {
      Bytes bytes;
      std::memcpy(&bytes, block + at, sizeof bytes);
      ends_ |= bits_of(bytes == '\n') << at;
      signs_ |= bits_of(bytes == '-') << at;
      digits |= bits_of(bytes - '0' <= 9) << at;
    }
    const std::uint64_t two = digits & digits << 1U;
    const std::uint64_t four = two & two << 2U;
    const std::uint64_t nine = four & four << 4U & digits << 8U;
    const std::uint64_t fitting =
        (digits & ~nine) | (signs_ & (ends_ << 1U | 1U)) | (ends_ & digits << 1U);
    ends_ &= fitting & ~(fitting + 1);
    starts_ = digits & ~two;
  }

  /// The bytes of the lines before the first that is of another kind, or goes on past the block.
  [[nodiscard]] std::size_t size() const { return static_cast<std::size_t>(std::bit_width(ends_)); }

  /// Writes their integers, and returns the end of those.
  std::int64_t* write(std::int64_t* out) const {
    return signs_ == 0 ? write_each<false>(out) : write_each<true>(out);
  }

 private:
  using Bytes [[gnu::vector_size(16)]] = unsigned char;

  template <class Truths>
  static std::uint64_t bits_of(Truths truths) {
#ifdef __SSE2__
    using Chars [[gnu::vector_size(16)]] = char;
    return static_cast<unsigned>(__builtin_ia32_pmovmskb128(std::bit_cast<Chars>(truths)));
#else
    const auto halves = std::bit_cast<std::array<std::uint64_t, 2> >(truths);
    const auto tops = [](std::uint64_t half) {
      return (half & 0x8080808080808080U) * 0x0002040810204081U >> 56U;
    };
    return tops(halves[0]) | tops(halves[1]) << 8U;
#endif
  }

  template <bool with_signs>
  std::int64_t* write_each(std::int64_t* out) const {
    for (auto ends = ends_, starts = starts_; ends != 0; ends &= ends - 1, starts &= starts - 1) {
      const std::size_t start = static_cast<unsigned>(__builtin_ctzll(starts));
      const std::size_t end = static_cast<unsigned>(__builtin_ctzll(ends));
      std::uint64_t word = 0;
      std::memcpy(&word, block_ + start, sizeof word);
      const std::uint64_t size = eight_digits(word << 8 * (start - end) % 64 & 0x0F0F0F0F0F0F0F0FU);
      const std::uint64_t negative = with_signs ? signs_ << 1U >> start & 1U : 0;
      *out++ = static_cast<std::int64_t>((size ^ -negative) + negative);
    }
    return out;
  }

  const char* block_;
  std::uint64_t starts_ = 0, ends_ = 0, signs_ = 0;
};

}  // namespace lcis::io
