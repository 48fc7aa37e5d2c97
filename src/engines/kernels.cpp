// Highway includes this file again for each instruction set (base/vectors.hpp).
#include "engines/kernels.hpp"

#include <array>
#include <bit>

#include "base/search.hpp"
#include "base/vectors.hpp"
#include "engines/sparse/staircases.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engines/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
#include "base/vectors-inl.hpp"
// These use the searches above.
#include "engines/dense/kernel-inl.hpp"
#include "engines/sparse/sparse-inl.hpp"
#include "engines/threshold/kernel-inl.hpp"
#include "engines/tiny/word-inl.hpp"
HWY_AFTER_NAMESPACE();

namespace lcis::core::HWY_NAMESPACE {

static_assert(HWY_MAX_BYTES <= 64, "the tiles' padding is for vectors of at most 64 bytes");

std::unique_ptr<Engine> make_sparse(const EngineSetup& setup, const Ends& start) {
  return std::make_unique<Sparse>(setup, start);
}

constexpr Kernels kernels{HWY_TARGET == HWY_SCALAR ? 0 : HWY_MAX_BYTES,
                          narrow_tile,
                          wide_tile,
                          words,
                          make_sparse,
                          band_kernels<Runs::Number>,
                          band_kernels<Index>};

}  // namespace lcis::core::HWY_NAMESPACE

#if HWY_ONCE
const lcis::core::Kernels& lcis::core::kernels() {
  static constexpr std::array all{LCIS_EACH_SET(kernels)};
  return *all[instruction_set().number];
}
#endif
