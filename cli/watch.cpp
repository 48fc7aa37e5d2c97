#include "watch.hpp"

#include <fmt/core.h>
#include <sys/time.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstring>
#include <system_error>

namespace lcis::cli {
namespace {

// A signal handler can reach nothing else.
std::atomic<bool> bar_on_screen = false;
std::atomic<const char*> unfinished_file = nullptr;
std::array<char, 128> timeout_message{};

void write_error(std::string_view text) {
  [[maybe_unused]] const ssize_t ignored = write(STDERR_FILENO, text.data(), text.size());
}

void on_signal(int number) {
  ProgressBar::erase();
  if (const char* path = unfinished_file) unlink(path);
  if (number == SIGALRM) {
    write_error(timeout_message.data());
    _exit(limit_reached);
  }
  if (number == SIGINT) write_error("lcis: interrupted\n");
  _exit(128 + number);
}

std::string duration_in_words(double seconds) {
  if (seconds < 100) return fmt::format("{:.0f} s", std::max(seconds, 1.0));
  return seconds < 6000 ? fmt::format("{:.0f} min", seconds / 60)
                        : fmt::format("{:.1f} h", seconds / 3600);
}

}  // namespace

void watch_signals(double timeout) {
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  std::signal(SIGINT, on_signal);
  std::signal(SIGTERM, on_signal);
  if (timeout == 0) return;
  fmt::format_to_n(timeout_message.begin(), timeout_message.size() - 1,
                   "lcis: stopped by the timeout of {:g} s; raise --timeout to go on longer\n",
                   timeout);
  std::signal(SIGALRM, on_signal);
  const auto microseconds = static_cast<long>(std::clamp(timeout * 1e6, 1.0, 1e15));
  const itimerval timer{{}, {microseconds / 1'000'000, microseconds % 1'000'000}};
  setitimer(ITIMER_REAL, &timer, nullptr);
}

void remove_on_signal(const char* path) { unfinished_file = path; }

ProgressBar::ProgressBar(const char* label) : label_(label) {
  if (isatty(STDERR_FILENO) == 0) return;
  try {
    painter_ = std::jthread([this](const std::stop_token& stop) { paint(stop); });
  } catch (const std::system_error&) {  // With no thread to spare, the work goes on unseen.
  }
}

ProgressBar::~ProgressBar() {
  painter_ = {};
  erase();
}

void ProgressBar::erase() {
  if (bar_on_screen.exchange(false)) write_error("\r\033[K");
}

void ProgressBar::paint(const std::stop_token& stop) {
  using namespace std::chrono_literals;
  constexpr double width = 30;
  const auto start = std::chrono::steady_clock::now();
  std::mutex mutex;
  std::condition_variable_any sleeper;
  std::unique_lock lock(mutex);
  for (auto pause = 1000ms;
       !sleeper.wait_for(lock, stop, pause, [&] { return stop.stop_requested(); }); pause = 200ms) {
    const double spent =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    const double done = fraction_;
    const std::string filled(static_cast<std::size_t>(done * width), '#');
    bar_on_screen = true;
    write_error(done <= 0
                    ? fmt::format("\r{} for {}\033[K", label_, duration_in_words(spent))
                    : fmt::format("\r{} [{:-<30}] {:.0f}%, about {} left\033[K", label_, filled,
                                  100 * done, duration_in_words(spent * (1 - done) / done)));
  }
}

}  // namespace lcis::cli
