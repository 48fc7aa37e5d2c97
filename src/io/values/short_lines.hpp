// Lines that are each one integer of at most eight digits, the commonest large input.
//
// A bit for each of 64 bytes says what it is. That checks all their lines at once, and no
// number waits for the one before it.
#pragma once

#include "base/compiler.hpp"
#include "io/values/number.hpp"

namespace lcis::io {

class ShortLines {
 public:
  /// So many bytes must be readable, and they hold at most so many lines.
  static constexpr std::ptrdiff_t reach = 72;
  static constexpr std::size_t most = 32;

  /// Looks at the 64 bytes from the start of a line.
  explicit ShortLines(const char* bytes) : bytes_(bytes) {
    std::uint64_t digits = 0;
    LCIS_UNROLL(4)
    for (unsigned at = 0; at < 64; at += 16) {
      ends_ |= core::bytes_between(bytes + at, '\n', '\n') << at;
      signs_ |= core::bytes_between(bytes + at, '-', '-') << at;
      digits |= core::bytes_between(bytes + at, '0', '9') << at;
    }
    const std::uint64_t two = digits & digits << 1U;
    const std::uint64_t four = two & two << 2U;
    const std::uint64_t nine = four & four << 4U & digits << 8U;
    const std::uint64_t fitting =
        (digits & ~nine) | (signs_ & (ends_ << 1U | 1U)) | (ends_ & digits << 1U);
    ends_ &= fitting & ~(fitting + 1);
    starts_ = digits & ~two;
  }

  /// The bytes of the lines before the first that is of another kind, or goes on past the 64.
  [[nodiscard]] std::size_t size() const { return static_cast<std::size_t>(std::bit_width(ends_)); }

  /// Writes their integers, and returns the end of those.
  std::int64_t* write(std::int64_t* out) const {
    return signs_ == 0 ? write_each<false>(out) : write_each<true>(out);
  }

 private:
  template <bool with_signs>
  std::int64_t* write_each(std::int64_t* out) const {
    for (auto ends = ends_, starts = starts_; ends != 0; ends &= ends - 1, starts &= starts - 1) {
      const std::size_t start = core::lowest_bit(starts);
      const std::size_t end = core::lowest_bit(ends);
      std::uint64_t word = 0;
      std::memcpy(&word, bytes_ + start, sizeof word);
      const std::uint64_t size = eight_digits(word << 8 * (start - end) % 64 & 0x0F0F0F0F0F0F0F0FU);
      const std::uint64_t negative = with_signs ? signs_ << 1U >> start & 1U : 0;
      *out++ = static_cast<std::int64_t>((size ^ -negative) + negative);
    }
    return out;
  }

  const char* bytes_;
  std::uint64_t starts_ = 0, ends_ = 0, signs_ = 0;
};

}  // namespace lcis::io
