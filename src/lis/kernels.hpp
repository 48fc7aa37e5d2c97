// The code of patience sorting that is compiled once for each instruction set.
#pragma once

#include "lis/piles.hpp"

namespace lcis::core {

struct PileKernels {
  /// Puts each value on its pile, and writes the pile's number from 1. It may read on to a
  /// multiple of `pile_fan` values.
  void (*deal_narrow)(Piles<std::int32_t>&, std::span<const std::int32_t>, Index*);
  void (*deal_wide)(Piles<std::int64_t>&, std::span<const std::int64_t>, Index*);
};

/// Those for the instruction set in use.
const PileKernels& pile_kernels();

}  // namespace lcis::core
