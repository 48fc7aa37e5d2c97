// The code that is compiled once for each instruction set.
#pragma once

#include "engines/dense_kernel.hpp"
#include "engines/engine.hpp"
#include "engines/word.hpp"

namespace lcis::core {

struct Kernels {
  const char* name;
  std::size_t vector_bytes;  ///< At most 64. 0 if a vector has one lane of any type.
  void (*narrow_tile)(const DenseTile<std::uint16_t>&);
  void (*wide_tile)(const DenseTile<std::uint32_t>&);
  void (*words)(detail::KeySpan x, detail::KeySpan y, const Options&, WordAnswer&);
  // Each engine starts from the row as it stands. `longest` bounds the lengths to come.
  std::unique_ptr<Engine> (*make_sparse)(Row&, Context&, Index longest);
  std::unique_ptr<Engine> (*make_threshold)(Row&, Context&, Index longest);
};

/// Those that this CPU can run, the best first.
std::span<const Kernels* const> supported_kernels();

/// The best. It is alone in its file, so that a test can link its own in place of it.
const Kernels& kernels();

}  // namespace lcis::core
