#include <fcntl.h>
#include <io.h>
#include <sys/stat.h>
#include <windows.h>

#include <algorithm>
#include <filesystem>
#include <thread>

#include "base/system.hpp"

namespace lcis::core {

std::size_t system_memory() {
  MEMORYSTATUSEX status{};
  status.dwLength = sizeof status;
  return GlobalMemoryStatusEx(&status) != 0 ? status.ullTotalPhys : SIZE_MAX;
}

unsigned system_cores(bool /*by_quota*/) {
  return std::max(1U, std::thread::hardware_concurrency());
}

Cores cores_of_this_thread() { return {}; }
Cores core_in_use() { return {}; }
void confine(std::thread& /*thread*/, const Cores& /*cores*/) {}

void* acquire_pages(std::size_t bytes) { return ::operator new(bytes); }
void release_pages(void* array, std::size_t /*bytes*/) noexcept { ::operator delete(array); }

std::FILE* open_to_read(const std::string& path) {
  if (path != "-")
    return _wfopen(std::filesystem::path(std::u8string(path.begin(), path.end())).c_str(), L"rb");
  _setmode(0, _O_BINARY);
  return _fdopen(_dup(0), "rb");
}

std::size_t size_of_file(std::FILE* file) {
  struct _stat64 status {};
  const bool regular =
      _fstat64(_fileno(file), &status) == 0 && (status.st_mode & _S_IFMT) == _S_IFREG;
  return regular ? static_cast<std::size_t>(status.st_size) : 0;
}

}  // namespace lcis::core
