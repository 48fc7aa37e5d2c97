#include <algorithm>

#include "base/vectors.hpp"

namespace lcis::core {
namespace {

constexpr const char* baseline_name = HWY_STATIC_TARGET <= HWY_AVX3     ? "AVX-512 (AVX3)"
                                      : HWY_STATIC_TARGET == HWY_AVX2   ? "AVX2"
                                      : HWY_STATIC_TARGET == HWY_SCALAR ? "scalar"
                                      : HWY_STATIC_TARGET == HWY_EMU128 ? "portable"
                                      : HWY_ARCH_X86                    ? "SSE2"
                                      : HWY_ARCH_ARM                    ? "NEON"
                                                                        : "vectors";

#if LCIS_SET_COUNT > 1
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

std::span<const InstructionSet> supported_instruction_sets() {
  constexpr std::size_t count = LCIS_SET_COUNT;
  static constexpr std::array<InstructionSet, 3> all{
      {{"AVX-512 (AVX3)", 0}, {"AVX2", count == 3 ? 1 : 0}, {baseline_name, count - 1}}};
#if LCIS_SET_COUNT > 1
  static const unsigned lacking = sets_lacking();  // A fact of the CPU, and slow to ask for.
  return std::span(all).last(std::min<std::size_t>(count, all.size() - lacking));
#else
  return std::span(all).last(1);
#endif
}

}  // namespace lcis::core
