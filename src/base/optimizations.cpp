// Alone in its file, so that a benchmark or a test can link its own in place of it.
#include "base/optimizations.hpp"

bool lcis::core::is_on(Optimization /*optimization*/) { return true; }
