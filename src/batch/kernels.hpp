// The code for many pairs that is compiled once for each instruction set.
#pragma once

#include "batch/lockstep_kernel.hpp"
#include "batch/profile_kernel.hpp"

namespace lcis::core {

struct BatchKernels {
  std::size_t vector_bytes;  ///< At most 64. 0 if a vector has one lane of any type.
  /// Returns the longest subsequence that ends in the rows. Not for vectors of one lane.
  Index (*profile_rows)(ProfileRows);
  /// Returns how many rows it read. Not for vectors of one lane.
  std::size_t (*lockstep_pass)(LockstepPass);
};

/// Those for the instruction set in use.
const BatchKernels& batch_kernels();

}  // namespace lcis::core
