// Highway includes this file again for each instruction set (base/vectors.hpp).
#include "many/kernels.hpp"

#include <array>
#include <bit>

#include "base/vectors.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "many/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
#include "base/vectors-inl.hpp"
// These use the names above.
#include "many/dominance-inl.hpp"
#include "many/pair_row-inl.hpp"
HWY_AFTER_NAMESPACE();

namespace lcis::core::HWY_NAMESPACE {

constexpr ManyKernels many_kernels{keep_unbeaten, list_within, fill_row};

}  // namespace lcis::core::HWY_NAMESPACE

#if HWY_ONCE
const lcis::core::ManyKernels& lcis::core::many_kernels() {
  static constexpr std::array all{LCIS_EACH_SET(many_kernels)};
  return *all[instruction_set().number];
}
#endif
