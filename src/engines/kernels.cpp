// Highway includes this file again for each instruction set. Only its headers are used: loading
// its library would take longer than most runs do.
#include "engines/kernels.hpp"

#include <array>
#include <bit>

#include "base/compiler.hpp"
#include "base/search.hpp"
#include "engines/staircases.hpp"

#ifndef HWY_DISABLED_TARGETS
#define HWY_IS_DEBUG_BUILD 0
#ifdef LCIS_X86_64
// AVX-512, AVX2 and the baseline. A lower bit is a later instruction set.
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_SSE4 | (HWY_AVX3 - 1))
#else
// The engines lay data out for vectors whose size is known to the compiler.
#define HWY_COMPILE_ONLY_STATIC
#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
#endif
#endif

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engines/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
#include "engines/search-inl.hpp"
// These use the searches above.
#include "engines/dense-inl.hpp"
#include "engines/lockstep-inl.hpp"
#include "engines/patience-inl.hpp"
#include "engines/profile-inl.hpp"
#include "engines/sparse-inl.hpp"
#include "engines/threshold-inl.hpp"
#include "engines/word-inl.hpp"
HWY_AFTER_NAMESPACE();

namespace lcis::core::HWY_NAMESPACE {

static_assert(HWY_MAX_BYTES <= 64, "the tiles' padding is for vectors of at most 64 bytes");

std::unique_ptr<Engine> make_sparse(const Field& field, const Ends& start) {
  return std::make_unique<Sparse>(field, start);
}

constexpr Kernels own_kernels{HWY_TARGET == HWY_AVX3     ? "AVX-512 (AVX3)"
                              : HWY_TARGET == HWY_AVX2   ? "AVX2"
                              : HWY_TARGET == HWY_SCALAR ? "scalar"
                              : HWY_TARGET == HWY_EMU128 ? "portable"
                              : HWY_ARCH_X86             ? "SSE2"
                              : HWY_ARCH_ARM             ? "NEON"
                                                         : "vectors",
                              HWY_TARGET == HWY_SCALAR ? 0 : HWY_MAX_BYTES,
                              narrow_tile,
                              wide_tile,
                              words,
                              profile_rows,
                              lockstep_pass,
                              make_sparse,
                              band_kernels<Runs::Number>,
                              band_kernels<Index>,
                              deal<std::int32_t>,
                              deal<std::int64_t>};

}  // namespace lcis::core::HWY_NAMESPACE

#if HWY_ONCE
namespace lcis::core {
namespace {

#if (HWY_TARGETS & HWY_AVX2) && HWY_STATIC_TARGET > HWY_AVX2
/// How many of AVX-512 and AVX2, as Highway counts their parts, the CPU or the system lacks. The
/// bits are those of Intel's manual.
unsigned sets_lacking() {
  const auto has_all = [](unsigned word, std::initializer_list<unsigned> bits) {
    return std::ranges::all_of(bits, [word](unsigned bit) { return (word >> bit & 1U) != 0; });
  };
  // PCLMUL, FMA, AES, OSXSAVE, AVX and F16C.
  if (!has_all(cpu_features(1)[2], {1, 12, 25, 27, 28, 29})) return 2;
  const unsigned saved = saved_registers();
  const unsigned later = cpu_features(7)[1];
  if (!has_all(saved, {1, 2}) || !has_all(later, {3, 5, 8})) return 2;  // BMI, AVX2 and BMI2.
  // The parts F, DQ, CD, BW and VL of AVX-512.
  return has_all(saved, {5, 6, 7}) && has_all(later, {16, 17, 28, 30, 31}) ? 0 : 1;
}
#endif

}  // namespace

std::span<const Kernels* const> supported_kernels() {
#if (HWY_TARGETS & HWY_AVX2) && HWY_STATIC_TARGET > HWY_AVX2
#if HWY_TARGETS & HWY_AVX3
  static constexpr std::array all{&N_AVX3::own_kernels, &N_AVX2::own_kernels,
                                  &HWY_NAMESPACE::own_kernels};
#else  // Highway has no AVX-512 for Microsoft's compiler.
  static constexpr std::array all{&N_AVX2::own_kernels, &HWY_NAMESPACE::own_kernels};
#endif
  static const unsigned lacking = sets_lacking();  // A fact of the CPU, and slow to ask for.
  return std::span(all).last(std::min<std::size_t>(all.size(), 3 - lacking));
#else
  static constexpr std::array all{&HWY_NAMESPACE::own_kernels};
  return all;
#endif
}

}  // namespace lcis::core
#endif
