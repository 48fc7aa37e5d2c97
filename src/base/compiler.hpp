// All that the code asks of a compiler beyond standard C++. GCC and Clang share one spelling. Any
// other compiler, such as Microsoft's, gets plain code with the same results. Defining
// LCIS_PLAIN_CODE gives that to GCC and Clang too, so that it can be tested.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>

#if (defined(__GNUC__) || defined(__clang__)) && !defined(LCIS_PLAIN_CODE)
#define LCIS_GNU_EXTENSIONS
#endif
#if defined(__x86_64__) || defined(_M_X64)
#define LCIS_X86_64
#include <emmintrin.h>
#endif

#ifdef LCIS_GNU_EXTENSIONS
#define LCIS_PRAGMA(text) _Pragma(#text)
#define LCIS_UNROLL(times) LCIS_PRAGMA(GCC unroll times)
#define LCIS_ALWAYS_INLINE __attribute__((always_inline))
#define LCIS_NEVER_INLINE __attribute__((noinline))
/// Inlines every call that the function makes.
#define LCIS_FLATTEN __attribute__((flatten))
/// Makes later uses of the variable read it from memory.
#define LCIS_KEEP_IN_MEMORY(variable) asm("" : "+m"(variable))
#else
#define LCIS_UNROLL(times)
#define LCIS_ALWAYS_INLINE
#define LCIS_NEVER_INLINE
#define LCIS_FLATTEN
#define LCIS_KEEP_IN_MEMORY(variable)
#endif

namespace lcis::core {

/// Asks for a cache line ahead of its use. The address need not be valid.
LCIS_ALWAYS_INLINE inline void prefetch([[maybe_unused]] const void* address) {
#ifdef LCIS_GNU_EXTENSIONS
  __builtin_prefetch(address);
#elif defined(LCIS_X86_64)
  _mm_prefetch(static_cast<const char*>(address), _MM_HINT_T0);
#endif
}

/// Two words on which each operator works at once.
#ifdef LCIS_GNU_EXTENSIONS
using WordPair [[gnu::vector_size(16)]] = std::uint64_t;
#else
struct WordPair {
  std::uint64_t first, second;

  std::uint64_t& operator[](std::size_t i) { return i == 0 ? first : second; }
  std::uint64_t operator[](std::size_t i) const { return i == 0 ? first : second; }
  WordPair operator~() const { return {~first, ~second}; }
  WordPair operator>>(unsigned bits) const { return {first >> bits, second >> bits}; }
  WordPair operator+(WordPair other) const { return {first + other.first, second + other.second}; }
  WordPair operator&(WordPair other) const { return {first & other.first, second & other.second}; }
  WordPair operator|(WordPair other) const { return {first | other.first, second | other.second}; }
  WordPair operator^(WordPair other) const { return {first ^ other.first, second ^ other.second}; }
};
#endif

}  // namespace lcis::core

#ifdef LCIS_X86_64
#if defined(_MSC_VER) && !defined(__clang__)
#include <intrin.h>
#else
#include <cpuid.h>
#endif

namespace lcis::core {

/// The registers EAX, EBX, ECX and EDX after the instruction CPUID.
inline std::array<unsigned, 4> cpu_features(unsigned leaf) {
  std::array<unsigned, 4> registers{};
#if defined(_MSC_VER) && !defined(__clang__)
  __cpuidex(reinterpret_cast<int*>(registers.data()), static_cast<int>(leaf), 0);
#else
  __cpuid_count(leaf, 0, registers[0], registers[1], registers[2], registers[3]);
#endif
  return registers;
}

/// A bit for each kind of register that the system saves. Only for a CPU that reports OSXSAVE.
inline unsigned saved_registers() {
#if defined(_MSC_VER) && !defined(__clang__)
  return static_cast<unsigned>(_xgetbv(0));
#else
  unsigned low = 0;
  unsigned high = 0;
  asm("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
  return low;
#endif
}

}  // namespace lcis::core
#endif
