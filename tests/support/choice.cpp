// Linked in place of the library's engines/choice.cpp.
#include "checks.hpp"

const lcis::core::Kernels& lcis::core::kernels() {
  return chosen_kernels != nullptr ? *chosen_kernels : *supported_kernels().front();
}
