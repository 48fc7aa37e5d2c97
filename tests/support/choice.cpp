// Linked in place of the library's base/chosen_set.cpp and base/optimizations.cpp.
#include "checks.hpp"

const lcis::core::InstructionSet& lcis::core::instruction_set() {
  return chosen_set != nullptr ? *chosen_set : supported_instruction_sets().front();
}

bool lcis::core::is_on(Optimization optimization) {
  if (switched_off != optimization) return true;
  met_switch = true;
  return false;
}
