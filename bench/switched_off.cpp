// Linked into a copy of the command in place of base/optimizations.cpp. The variable LCIS_OFF has
// a bit for each optimization that is to be off.
#include <cstdlib>

#include "base/optimizations.hpp"

bool lcis::core::is_on(Optimization optimization) {
  static const char* const text = std::getenv("LCIS_OFF");
  static const unsigned long long off = text == nullptr ? 0 : std::strtoull(text, nullptr, 10);
  return (off >> static_cast<unsigned>(optimization) & 1U) == 0;
}
