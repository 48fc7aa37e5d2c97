// All that the library asks of the operating system. Each system has one file that answers.
#pragma once

#include <bitset>
#include <cstddef>
#include <cstdio>
#include <string>
#include <thread>

namespace lcis::core {

/// The bytes of memory that the machine has, or that this process's container allows.
std::size_t system_memory();

/// The cores that this process may run on. A quota of CPU time counts only if `by_quota`, since
/// finding it takes a tenth of a millisecond.
unsigned system_cores(bool by_quota);

/// A bit for each core. The next two give none where the system does not tell.
using Cores = std::bitset<1024>;
Cores cores_of_this_thread();
Cores core_in_use();
/// Asks that a thread, which must not have ended, run only on these.
void confine(std::thread& thread, const Cores& cores);

/// Memory for one large array, in large pages where there are any. Throws std::bad_alloc.
void* acquire_pages(std::size_t bytes);
void release_pages(void* array, std::size_t bytes) noexcept;

/// A file named in UTF-8, or standard input for "-", to be read as bytes. Null on failure.
std::FILE* open_to_read(const std::string& path);
/// The size of an open file, or 0 if it is a pipe or a device.
std::size_t size_of_file(std::FILE* file);

}  // namespace lcis::core
