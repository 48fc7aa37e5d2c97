#include <fcntl.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>

#include "base/optimizations.hpp"
#include "system.hpp"

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace lcis::cli {
namespace {

std::atomic<void (*)(Status)> before_ending = nullptr;

/// Whether a program is known to have sent the signal, so that it was not typed at a terminal.
bool is_from_program(int number, [[maybe_unused]] const siginfo_t& origin) {
#ifdef __linux__
  return origin.si_pid != 0 && (number == SIGINT || number == SIGTERM);
#else
  // On macOS a typed Ctrl-C names a sender too, and looks the same as a call of kill.
  return number == SIGTERM;
#endif
}

void on_signal(int number, siginfo_t* origin, void* /*context*/) {
  before_ending.load()(number == SIGALRM  ? limit_reached
                       : number == SIGINT ? interrupted
                                          : bad_input);
  if (number == SIGALRM) _exit(limit_reached);
  // A shell leaves its loop only if the child died of the Ctrl-C that the terminal sent to both.
  // A program that sent the signal itself gets a status.
  if (is_from_program(number, *origin)) _exit(128 + number);
  std::signal(number, SIG_DFL);
  std::raise(number);
}

void handle(int number) {
  struct sigaction action {};
  action.sa_sigaction = on_signal;
  action.sa_flags = SA_SIGINFO | SA_NODEFER;
  sigaction(number, &action, nullptr);
}

FileIdentity identity_in(const struct stat& file) {
  return S_ISREG(file.st_mode) ? FileIdentity({file.st_dev, file.st_ino}) : std::nullopt;
}

}  // namespace

std::vector<std::string> start_process(int argc, char** argv) {
  // The next file to be opened would take the number of a standard stream that is closed, and get
  // what is written to that. A stand-in that is open the wrong way fails as the stream would have.
  for (const int number : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(number, F_GETFD) == -1)
      open("/dev/null", number == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
#ifdef __GLIBC__
  // Reusing freed blocks is several times cheaper than faulting in fresh pages.
  if (core::is_on(core::Optimization::large_heap)) {
    mallopt(M_MMAP_THRESHOLD, 2 << 20);
    mallopt(M_TRIM_THRESHOLD, 3 << 20);
    mallopt(M_TOP_PAD, 2 << 20);
  }
#endif
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  return {argv + std::min(argc, 1), argv + argc};
}

void put_heap_in_large_pages() {
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE) && !defined(LCIS_SANITIZED)
  // The heap grows by one piece, of which a block that is never touched uses up the ragged start.
  constexpr int page = 2 << 20;
  constexpr int piece = 8 * page;  // With more, rounding up to a large page raises the peak.
  mallopt(M_ARENA_MAX, 1);
  mallopt(M_TRIM_THRESHOLD, piece + 2 * page);
  mallopt(M_MMAP_THRESHOLD, piece + page);
  char* block = static_cast<char*>(std::malloc(piece));
  mallopt(M_MMAP_THRESHOLD, page);
  if (block == nullptr) return;
  const std::size_t ragged = -reinterpret_cast<std::uintptr_t>(block) % page;
  madvise(block + ragged, piece - page, MADV_HUGEPAGE);
  [[maybe_unused]] void* volatile kept = std::realloc(block, ragged + 1);
#endif
}

bool is_terminal(Channel channel) { return isatty(static_cast<int>(channel)) != 0; }

int write_to(Channel channel, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = write(static_cast<int>(channel), bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) return errno;
    if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
  }
  return 0;
}

std::FILE* open_to_write(const std::filesystem::path& path, bool fresh) {
  return std::fopen(path.c_str(), fresh ? "wbx" : "wb");
}

FileIdentity identity_of(const std::filesystem::path& path) {
  struct stat file {};
  return stat(path.c_str(), &file) == 0 ? identity_in(file) : std::nullopt;
}

FileIdentity identity_of(Channel channel) {
  struct stat file {};
  return fstat(static_cast<int>(channel), &file) == 0 ? identity_in(file) : std::nullopt;
}

void end_on_signals(double timeout, void (*before_exit)(Status)) {
  before_ending = before_exit;
  // A signal that the parent ignores stays ignored, as nohup and a shell's background jobs need.
  for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGQUIT}) {
    struct sigaction inherited {};
    sigaction(number, nullptr, &inherited);
    if (inherited.sa_handler != SIG_IGN) handle(number);
  }
  if (timeout == 0) return;
  // The parent may have blocked the timer's signal. Ignoring it first discards one that is pending.
  std::signal(SIGALRM, SIG_IGN);
  sigset_t timer_signal;
  sigemptyset(&timer_signal);
  sigaddset(&timer_signal, SIGALRM);
  sigprocmask(SIG_UNBLOCK, &timer_signal, nullptr);
  handle(SIGALRM);
  const auto microseconds = static_cast<long long>(std::clamp(timeout * 1e6, 1.0, 1e14));
  const itimerval timer{{},
                        {static_cast<time_t>(microseconds / 1'000'000),
                         static_cast<suseconds_t>(microseconds % 1'000'000)}};
  setitimer(ITIMER_REAL, &timer, nullptr);
}

void remove_file(const std::filesystem::path& path) { unlink(path.c_str()); }

double peak_memory() {
  // On Linux, getrusage also counts what the process held before it became this program.
  if (const int file = open("/proc/self/status", O_RDONLY); file != -1) {
    std::array<char, 4096> text{};
    const bool is_read = read(file, text.data(), text.size() - 1) > 0;
    close(file);
    if (const char* field = is_read ? std::strstr(text.data(), "VmHWM:") : nullptr)
      return 1024 * static_cast<double>(std::strtoull(field + 6, nullptr, 10));
  }
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
  return static_cast<double>(usage.ru_maxrss);
#else
  return 1024 * static_cast<double>(usage.ru_maxrss);
#endif
}

}  // namespace lcis::cli
