#include "base/instruction_sets.hpp"

const lcis::core::InstructionSet& lcis::core::instruction_set() {
  return supported_instruction_sets().front();
}
