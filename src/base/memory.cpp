#include "base/memory.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdio>

#include "base/system.hpp"
#include "lcis/detail/limits.hpp"

namespace lcis::core {
namespace {

/// A smaller array is not worth a large page, which can take milliseconds to fault in.
constexpr std::size_t large_array = std::size_t{2} << 20U;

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

std::size_t Budget::room(std::size_t ample) {
  const std::size_t taken = used_ + held_;
  if (limit_ == 0 && taken + ample > always_available) limit_ = effective_memory_limit(0);
  const std::size_t limit = limit_;
  return limit == 0 || taken + ample <= limit ? SIZE_MAX : limit - std::min(limit, taken);
}

void* Budget::allocate(std::size_t bytes) {
  charge(bytes);
  try {
    return bytes < large_array ? ::operator new(bytes) : acquire_pages(bytes);
  } catch (...) {
    refund(bytes);
    throw;
  }
}

void Budget::release(void* array, std::size_t bytes) noexcept {
  bytes < large_array ? ::operator delete(array) : release_pages(array, bytes);
  refund(bytes);
}

}  // namespace lcis::core

void lcis::detail::require_counters(std::size_t rows, std::size_t columns, const Options& options) {
  const double bytes =
      static_cast<double>(rows) * static_cast<double>(columns) * sizeof(std::size_t);
  const double all = bytes + static_cast<double>(options.memory_held);
  if (options.memory_limit == 0 && all <= core::always_available) return;
  const auto limit = static_cast<double>(core::effective_memory_limit(options.memory_limit));
  if (all <= limit) return;
  throw LimitError("a table of " + std::to_string(rows) + " by " + std::to_string(columns) +
                   " counters needs " + core::size_in_words(bytes) +
                   ", which does not fit the memory limit of " + core::size_in_words(limit));
}
