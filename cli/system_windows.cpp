#include <fcntl.h>
#include <io.h>
#include <windows.h>
// These two need windows.h first.
#include <psapi.h>
#include <shellapi.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <chrono>
#include <thread>

#include "system.hpp"

namespace lcis::cli {
namespace {

std::atomic<void (*)(Status)> before_ending = nullptr;

HANDLE handle_of(Channel channel) {
  return GetStdHandle(channel == Channel::input    ? STD_INPUT_HANDLE
                      : channel == Channel::output ? STD_OUTPUT_HANDLE
                                                   : STD_ERROR_HANDLE);
}

FileIdentity identity_in(HANDLE handle) {
  BY_HANDLE_FILE_INFORMATION file{};
  if (GetFileType(handle) != FILE_TYPE_DISK || GetFileInformationByHandle(handle, &file) == 0)
    return std::nullopt;
  return FileIdentity(
      {file.dwVolumeSerialNumber, std::uint64_t{file.nFileIndexHigh} << 32U | file.nFileIndexLow});
}

void end_with(Status status) {
  before_ending.load()(status);
  TerminateProcess(GetCurrentProcess(), static_cast<UINT>(status));
}

BOOL WINAPI on_console_event(DWORD /*event*/) {
  end_with(interrupted);
  return TRUE;
}

/// Opens it so that it can be removed while it is open.
HANDLE open_shared(const std::filesystem::path& path, DWORD access, DWORD creation) {
  return CreateFileW(path.c_str(), access, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                     nullptr, creation, FILE_ATTRIBUTE_NORMAL, nullptr);
}

}  // namespace

std::vector<std::string> start_process(int /*argc*/, char** /*argv*/) {
  SetConsoleOutputCP(CP_UTF8);
  if (DWORD mode = 0; GetConsoleMode(handle_of(Channel::messages), &mode) != 0)
    SetConsoleMode(handle_of(Channel::messages), mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
  int count = 0;
  wchar_t** wide = CommandLineToArgvW(GetCommandLineW(), &count);
  std::vector<std::string> words;
  for (int i = 1; i < count; ++i) {
    std::string& word = words.emplace_back(3 * wcslen(wide[i]) + 1, '\0');
    const int size = WideCharToMultiByte(CP_UTF8, 0, wide[i], -1, word.data(),
                                         static_cast<int>(word.size()), nullptr, nullptr);
    word.resize(static_cast<std::size_t>(std::max(size, 1) - 1));
  }
  LocalFree(wide);
  return words;
}

void put_heap_in_large_pages() {}

bool is_terminal(Channel channel) {
  DWORD mode = 0;
  return GetConsoleMode(handle_of(channel), &mode) != 0;
}

int write_to(Channel channel, std::string_view bytes) {
  for (DWORD count = 0; !bytes.empty(); bytes.remove_prefix(count)) {
    if (WriteFile(handle_of(channel), bytes.data(), static_cast<DWORD>(bytes.size()), &count,
                  nullptr) != 0)
      continue;
    const DWORD error = GetLastError();
    return error == ERROR_BROKEN_PIPE || error == ERROR_NO_DATA || error == ERROR_PIPE_NOT_CONNECTED
               ? EPIPE
           : error == ERROR_DISK_FULL ? ENOSPC
                                      : EIO;
  }
  return 0;
}

std::FILE* open_to_write(const std::filesystem::path& path, bool fresh) {
  HANDLE file = open_shared(path, GENERIC_WRITE, fresh ? CREATE_NEW : OPEN_ALWAYS);
  if (file != INVALID_HANDLE_VALUE)
    return _fdopen(_open_osfhandle(reinterpret_cast<std::intptr_t>(file), _O_WRONLY), "wb");
  errno = GetLastError() == ERROR_PATH_NOT_FOUND ? ENOENT : EACCES;
  return nullptr;
}

FileIdentity identity_of(const std::filesystem::path& path) {
  std::error_code ignored;  // Opening a named pipe would use it up.
  if (!std::filesystem::is_regular_file(path, ignored)) return std::nullopt;
  HANDLE file = open_shared(path, 0, OPEN_EXISTING);
  if (file == INVALID_HANDLE_VALUE) return std::nullopt;
  const FileIdentity identity = identity_in(file);
  CloseHandle(file);
  return identity;
}

FileIdentity identity_of(Channel channel) { return identity_in(handle_of(channel)); }

void end_on_signals(double timeout, void (*before_exit)(Status)) {
  before_ending = before_exit;
  SetConsoleCtrlHandler(on_console_event, TRUE);
  if (timeout == 0) return;
  std::thread([timeout] {
    std::this_thread::sleep_for(std::chrono::duration<double>(std::min(timeout, 1e8)));
    end_with(limit_reached);
  }).detach();
}

void remove_file(const std::filesystem::path& path) { DeleteFileW(path.c_str()); }

double peak_memory() {
  PROCESS_MEMORY_COUNTERS counters{};
  GetProcessMemoryInfo(GetCurrentProcess(), &counters, sizeof counters);
  return static_cast<double>(counters.PeakWorkingSetSize);
}

}  // namespace lcis::cli
