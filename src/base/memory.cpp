#include "base/memory.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdio>
#include <fstream>

#include "lcis/detail/paper.hpp"

namespace lcis::core {
namespace {

constexpr std::size_t mebibyte = std::size_t{1} << 20U;
constexpr std::size_t always_available = 64 * mebibyte;

// Large blocks are mapped directly, in huge pages: page faults and TLB misses otherwise cost as
// much as the linear passes themselves. Sanitizers only see blocks from operator new.
#if defined(MADV_HUGEPAGE) && !defined(LCIS_SANITIZED)
constexpr std::size_t huge_page = 2 * mebibyte;

std::size_t mapped_size(std::size_t bytes) {
  const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  const std::size_t unit = bytes % huge_page >= huge_page / 2 ? huge_page : page;
  return (bytes + unit - 1) / unit * unit;
}

void* acquire(std::size_t bytes) {
  if (bytes < mebibyte) return ::operator new(bytes);
  const std::size_t size = mapped_size(bytes);
  void* mapping =
      mmap(nullptr, size + huge_page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapping == MAP_FAILED) throw std::bad_alloc();  // NOLINT(performance-no-int-to-ptr)
  const std::size_t lead = -reinterpret_cast<std::uintptr_t>(mapping) % huge_page;
  char* block = static_cast<char*>(mapping) + lead;
  if (lead > 0) munmap(mapping, lead);
  munmap(block + size, huge_page - lead);
  madvise(block, size, MADV_HUGEPAGE);
  return block;
}

void give_back(void* block, std::size_t bytes) {
  if (bytes < mebibyte) {
    ::operator delete(block);
  } else {
    munmap(block, mapped_size(bytes));
  }
}
#else
void* acquire(std::size_t bytes) { return ::operator new(bytes); }
void give_back(void* block, std::size_t /*bytes*/) { ::operator delete(block); }
#endif

}  // namespace

std::size_t effective_memory_limit(std::size_t requested) {
  if (requested != 0) return requested;
  auto total = static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES)) *
               static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  if (std::size_t container = 0; std::ifstream("/sys/fs/cgroup/memory.max") >> container) {
    total = std::min(total, container);
  }
  return total / 4 * 3;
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
  if (limit_ == 0 && now > always_available) limit_ = effective_memory_limit(0);
  if (const std::size_t limit = limit_; limit != 0 && now > limit) {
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
    return acquire(bytes);
  } catch (...) {
    refund(bytes);
    throw;
  }
}

void Budget::release(void* block, std::size_t bytes) noexcept {
  give_back(block, bytes);
  refund(bytes);
}

}  // namespace lcis::core

void lcis::detail::require_counters(std::size_t rows, std::size_t columns, const Options& options) {
  const double bytes =
      static_cast<double>(rows) * static_cast<double>(columns) * sizeof(std::size_t);
  if (options.memory_limit == 0 && bytes <= core::always_available) return;
  const auto limit = static_cast<double>(core::effective_memory_limit(options.memory_limit));
  if (bytes <= limit) return;
  throw LimitError("a table of " + std::to_string(rows) + " by " + std::to_string(columns) +
                   " counters needs " + core::size_in_words(bytes) + ", over the memory limit of " +
                   core::size_in_words(limit));
}
