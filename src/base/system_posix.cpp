#include <pthread.h>
#include <sched.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <bit>
#include <cstdint>
#include <new>
#include <thread>

#include "base/control_group.hpp"
#include "base/optimizations.hpp"
#include "base/system.hpp"

namespace lcis::core {

std::size_t system_memory() {
  const auto total = static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES)) *
                     static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  return std::min(total, control_group_limits("").memory);
}

unsigned system_cores(bool by_quota) {
  auto cores = static_cast<unsigned>(cores_of_this_thread().count());
  if (cores == 0) cores = std::max(1U, std::thread::hardware_concurrency());
  return by_quota && cores > 1 ? std::min(cores, control_group_limits("").cores) : cores;
}

#ifdef __linux__
Cores cores_of_this_thread() {
  cpu_set_t set;
  return sched_getaffinity(0, sizeof set, &set) == 0 ? std::bit_cast<Cores>(set) : Cores();
}

Cores core_in_use() { return Cores(1) << static_cast<std::size_t>(sched_getcpu()); }
#else
Cores cores_of_this_thread() { return {}; }
Cores core_in_use() { return {}; }
#endif

#if defined(__linux__) && !defined(__ANDROID__)
void confine(std::thread& thread, const Cores& cores) {
  const auto set = std::bit_cast<cpu_set_t>(cores);
  pthread_setaffinity_np(thread.native_handle(), sizeof set, &set);
}
#else
void confine(std::thread& /*thread*/, const Cores& /*cores*/) {}
#endif

// Page faults and TLB misses otherwise cost as much as the linear passes themselves. Sanitizers
// only see blocks from operator new.
#if defined(MADV_HUGEPAGE) && !defined(LCIS_SANITIZED)
namespace {

constexpr std::size_t huge_page = std::size_t{2} << 20U;

std::size_t mapped_size(std::size_t bytes) {
  const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  const std::size_t unit = bytes % huge_page >= huge_page / 2 ? huge_page : page;
  return (bytes + unit - 1) / unit * unit;
}

}  // namespace

void* acquire_pages(std::size_t bytes) {
  const std::size_t size = mapped_size(bytes);
  void* mapping =
      mmap(nullptr, size + huge_page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapping == MAP_FAILED) throw std::bad_alloc();  // NOLINT(performance-no-int-to-ptr)
  const std::size_t lead = -reinterpret_cast<std::uintptr_t>(mapping) % huge_page;
  char* array = static_cast<char*>(mapping) + lead;
  if (lead > 0) munmap(mapping, lead);
  munmap(array + size, huge_page - lead);
  if (is_on(Optimization::large_pages)) madvise(array, size, MADV_HUGEPAGE);
  return array;
}

void release_pages(void* array, std::size_t bytes) noexcept { munmap(array, mapped_size(bytes)); }
#else
void* acquire_pages(std::size_t bytes) { return ::operator new(bytes); }
void release_pages(void* array, std::size_t /*bytes*/) noexcept { ::operator delete(array); }
#endif

std::FILE* open_to_read(const std::string& path) {
  return path == "-" ? fdopen(dup(STDIN_FILENO), "rb") : std::fopen(path.c_str(), "rb");
}

std::size_t size_of_file(std::FILE* file) {
  struct stat status {};
  const bool regular = fstat(fileno(file), &status) == 0 && S_ISREG(status.st_mode);
  return regular ? static_cast<std::size_t>(status.st_size) : 0;
}

}  // namespace lcis::core
