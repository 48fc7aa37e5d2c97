// The vector instructions that kernels are compiled for, and those that this CPU can run.
#pragma once

#include <cstddef>
#include <span>

namespace lcis::core {

struct InstructionSet {
  const char* name;
  std::size_t number;  ///< Among those that are compiled, as LCIS_EACH_SET lists them.
};

/// Those that this CPU can run, the best first.
std::span<const InstructionSet> supported_instruction_sets();

/// The best. It is alone in its file, so that a test can link its own in place of it.
const InstructionSet& instruction_set();

}  // namespace lcis::core
