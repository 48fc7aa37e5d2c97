// The engines' code that is compiled once for each instruction set.
#pragma once

#include "base/instruction_sets.hpp"
#include "engines/dense/dense.hpp"
#include "engines/dense/kernel.hpp"
#include "engines/threshold/kernel.hpp"
#include "engines/tiny/word.hpp"

namespace lcis::core {

struct Kernels {
  std::size_t vector_bytes;  ///< At most 64. 0 if a vector has one lane of any type.
  void (*narrow_tile)(const DenseTile<std::uint16_t>&);
  void (*wide_tile)(const DenseTile<std::uint32_t>&);
  void (*words)(detail::KeySpan x, detail::KeySpan y, const Options&, WordAnswer&);
  std::unique_ptr<Engine> (*make_sparse)(const EngineSetup&, const Ends& start);
  BandKernels<Runs::Number> narrow_band;
  BandKernels<Index> wide_band;
};

/// Those for the instruction set in use.
const Kernels& kernels();

}  // namespace lcis::core
