// In a browser there is one thread, and memory is addressed with 32 bits.
#include <sys/stat.h>

#include "base/system.hpp"

namespace lcis::core {

std::size_t system_memory() { return std::size_t{3} << 30U; }

unsigned system_cores(bool /*by_quota*/) { return 1; }
Cores cores_of_this_thread() { return {}; }
Cores core_in_use() { return {}; }
void confine(std::thread& /*thread*/, const Cores& /*cores*/) {}

void* acquire_pages(std::size_t bytes) { return ::operator new(bytes); }
void release_pages(void* array, std::size_t /*bytes*/) noexcept { ::operator delete(array); }

std::FILE* open_to_read(const std::string& path) { return std::fopen(path.c_str(), "rb"); }

std::size_t size_of_file(std::FILE* file) {
  struct stat status {};
  return fstat(fileno(file), &status) == 0 ? static_cast<std::size_t>(status.st_size) : 0;
}

}  // namespace lcis::core
