// The code that is compiled once for each instruction set.
#pragma once

#include "engines/dense.hpp"
#include "engines/dense_kernel.hpp"
#include "engines/lockstep_kernel.hpp"
#include "engines/piles.hpp"
#include "engines/profile_kernel.hpp"
#include "engines/threshold_kernel.hpp"
#include "engines/word.hpp"

namespace lcis::core {

struct Kernels {
  const char* name;
  std::size_t vector_bytes;  ///< At most 64. 0 if a vector has one lane of any type.
  void (*narrow_tile)(const DenseTile<std::uint16_t>&);
  void (*wide_tile)(const DenseTile<std::uint32_t>&);
  void (*words)(detail::KeySpan x, detail::KeySpan y, const Options&, WordAnswer&);
  /// Returns the longest subsequence that ends in the rows. Not for vectors of one lane.
  Index (*profile_rows)(ProfileRows);
  /// Returns how many rows it read. Not for vectors of one lane.
  std::size_t (*lockstep_pass)(LockstepPass);
  std::unique_ptr<Engine> (*make_sparse)(const Field&, const Ends& start);
  BandKernels<Runs::Number> narrow_band;
  BandKernels<Index> wide_band;
  /// Puts each value on its pile, and writes the pile's number from 1. It may read on to a
  /// multiple of `pile_fan` values.
  void (*deal_narrow)(Piles<std::int32_t>&, std::span<const std::int32_t>, Index*);
  void (*deal_wide)(Piles<std::int64_t>&, std::span<const std::int64_t>, Index*);
};

/// Those that this CPU can run, the best first.
std::span<const Kernels* const> supported_kernels();

/// The best. It is alone in its file, so that a test can link its own in place of it.
const Kernels& kernels();

}  // namespace lcis::core
