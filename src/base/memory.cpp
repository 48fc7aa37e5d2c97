#include "base/memory.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdio>

#include "base/system.hpp"
#include "lcis/types.hpp"

namespace lcis::core {
namespace {

constexpr std::size_t mebibyte = std::size_t{1} << 20U;

}  // namespace

std::size_t effective_memory_limit(std::size_t requested) {
  if (requested != 0) return requested;
  return system_memory() / 4 * 3;
}

std::string size_in_words(double bytes) {
  constexpr std::array units{"bytes", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"};
  std::size_t unit = 0;
  for (; bytes >= 1024 && unit + 1 < units.size(); ++unit) bytes /= 1024;
  std::array<char, 48> text{};
  std::snprintf(text.data(), text.size(), "%.4g %s", bytes, units[unit]);
  return text.data();
}

void Budget::charge(std::size_t bytes) {
  const std::size_t now = used_ += bytes;
  if (limit_ == 0 && now + held_ > always_available) limit_ = effective_memory_limit(0);
  if (const std::size_t limit = limit_; limit != 0 && now + held_ > limit) {
    used_ -= bytes;
    throw LimitError("the work needs more than the memory limit of " +
                     size_in_words(static_cast<double>(limit)));
  }
  for (std::size_t peak = peak_; now > peak && !peak_.compare_exchange_weak(peak, now);) {
  }
}

void* Budget::allocate(std::size_t bytes) {
  charge(bytes);
  try {
    return bytes < mebibyte ? ::operator new(bytes) : acquire_block(bytes);
  } catch (...) {
    refund(bytes);
    throw;
  }
}

void Budget::release(void* block, std::size_t bytes) noexcept {
  bytes < mebibyte ? ::operator delete(block) : release_block(block, bytes);
  refund(bytes);
}

}  // namespace lcis::core
