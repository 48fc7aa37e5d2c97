// Highway includes this file again for each instruction set (base/vectors.hpp).
#include "lis/kernels.hpp"

#include <array>
#include <bit>

#include "base/vectors.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "lis/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
#include "base/vectors-inl.hpp"
// These use the searches above.
#include "lis/piles-inl.hpp"
HWY_AFTER_NAMESPACE();

namespace lcis::core::HWY_NAMESPACE {

constexpr PileKernels pile_kernels{deal<std::int32_t>, deal<std::int64_t>};

}  // namespace lcis::core::HWY_NAMESPACE

#if HWY_ONCE
const lcis::core::PileKernels& lcis::core::pile_kernels() {
  static constexpr std::array all{LCIS_EACH_SET(pile_kernels)};
  return *all[instruction_set().number];
}
#endif
