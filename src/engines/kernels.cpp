// Highway includes this file again for each instruction set. Only its headers are used: loading
// its library would take longer than most runs do.
#include "engines/kernels.hpp"

#include <array>
#include <bit>

#include "base/search.hpp"
#include "engines/staircases.hpp"

#ifndef HWY_DISABLED_TARGETS
#define HWY_IS_DEBUG_BUILD 0
#if defined(__x86_64__)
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
#ifdef __x86_64__
#include <cpuid.h>
#endif

namespace lcis::core {
namespace {

/// How many of AVX-512 and AVX2, as Highway counts their parts, the CPU or the system lacks.
[[maybe_unused]] unsigned sets_lacking() {
#ifdef __x86_64__
  unsigned a = 0, b = 0, c = 0, d = 0;
  const auto all = [](unsigned bits, unsigned wanted) { return (bits & wanted) == wanted; };
  if (__get_cpuid(1, &a, &b, &c, &d) == 0 ||
      !all(c, bit_OSXSAVE | bit_AVX | bit_FMA | bit_F16C | bit_AES | bit_PCLMUL))
    return 2;
  unsigned saved = 0;  // The registers that the system saves.
  asm("xgetbv" : "=a"(saved), "=d"(d) : "c"(0));
  __cpuid_count(7, 0, a, b, c, d);
  if (!all(saved, 0x06) || !all(b, bit_AVX2 | bit_BMI | bit_BMI2)) return 2;
  return all(saved, 0xE6) &&
                 all(b, bit_AVX512F | bit_AVX512VL | bit_AVX512DQ | bit_AVX512BW | bit_AVX512CD)
             ? 0
             : 1;
#else
  return 2;
#endif
}

}  // namespace

std::span<const Kernels* const> supported_kernels() {
#if (HWY_TARGETS & HWY_AVX3) && (HWY_TARGETS & HWY_AVX2)
  static constexpr std::array all{&N_AVX3::own_kernels, &N_AVX2::own_kernels,
                                  &HWY_NAMESPACE::own_kernels};
  static const unsigned lacking = sets_lacking();  // A fact of the CPU, and slow to ask for.
  return std::span(all).subspan(lacking);
#else
  static constexpr std::array all{&HWY_NAMESPACE::own_kernels};
  return all;
#endif
}

}  // namespace lcis::core
#endif
