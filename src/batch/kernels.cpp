// Highway includes this file again for each instruction set (base/vectors.hpp).
#include "batch/kernels.hpp"

#include <array>
#include <bit>

#include "base/vectors.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "batch/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
#include "base/vectors-inl.hpp"
// These use the searches above.
#include "batch/lockstep-inl.hpp"
#include "batch/profile-inl.hpp"
HWY_AFTER_NAMESPACE();

namespace lcis::core::HWY_NAMESPACE {

constexpr BatchKernels batch_kernels{HWY_TARGET == HWY_SCALAR ? 0 : HWY_MAX_BYTES, profile_rows,
                                     lockstep_pass};

}  // namespace lcis::core::HWY_NAMESPACE

#if HWY_ONCE
const lcis::core::BatchKernels& lcis::core::batch_kernels() {
  static constexpr std::array all{LCIS_EACH_SET(batch_kernels)};
  return *all[instruction_set().number];
}
#endif
