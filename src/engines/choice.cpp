#include "engines/kernels.hpp"

namespace lcis::core {

const Kernels& kernels() { return *supported_kernels().front(); }

}  // namespace lcis::core
