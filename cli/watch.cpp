#include "watch.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <system_error>

namespace lcis::cli {
namespace {

// A signal handler can reach nothing else.
std::atomic<bool> bar_on_screen = false;
std::atomic<const std::filesystem::path*> unfinished_file = nullptr;
std::array<char, 128> timeout_message{};
std::atomic<std::uint64_t> known_bounds = 0;  // The lower one is in the high half.

void write_error(std::string_view text) { write_to(Channel::messages, text); }

void write_number(std::uint64_t number) {
  std::array<char, 24> digits{};
  write_error({digits.data(), std::to_chars(digits.data(), &digits.back(), number).ptr});
}

void clear_up(Status status, std::string_view limit_message) {
  ProgressBar::erase();
  if (const std::filesystem::path* path = unfinished_file) remove_file(*path);
  if (status == limit_reached) write_error(limit_message);
  if (status == interrupted) write_error("lcis: interrupted\n");
  if (const std::uint64_t bounds = known_bounds;
      bounds != 0 && (status == limit_reached || status == interrupted)) {
    write_error("lcis: the longest found has ");
    write_number(bounds >> 32U);
    write_error(" values, and none has more than ");
    write_number(bounds & UINT32_MAX);
    write_error("\n");
  }
}

std::string duration_in_words(double seconds) {
  if (seconds < 100) return fmt::format("{:.0f} s", std::max(seconds, 1.0));
  return seconds < 6000 ? fmt::format("{:.0f} min", seconds / 60)
                        : fmt::format("{:.1f} h", seconds / 3600);
}

}  // namespace

void watch_signals(double timeout) {
  fmt::format_to_n(timeout_message.data(), timeout_message.size() - 1,
                   "lcis: stopped by the timeout of {:g} s; raise --timeout to go on longer\n",
                   timeout);
  end_on_signals(timeout, [](Status status) { clear_up(status, timeout_message.data()); });
}

void end_at_limit(std::string_view message) {
  static std::mutex ending;  // Only the first thread to come here speaks.
  const std::lock_guard lock(ending);
  clear_up(limit_reached, message);
  std::_Exit(limit_reached);
}

void remove_on_signal(const std::filesystem::path* path) { unfinished_file = path; }

void tell_on_signal(std::size_t found, std::size_t most) {
  known_bounds = std::uint64_t{found} << 32U | most;
}

ProgressBar::ProgressBar(const char* label) : label_(label) {
  try {
    drawer_ = std::thread([this] { draw(); });
  } catch (const std::system_error&) {  // With no thread to spare, the work goes on unseen.
  }
}

ProgressBar::~ProgressBar() {
  if (!active()) return;
  {
    const std::lock_guard lock(mutex_);
    over_ = true;
  }
  ended_.notify_one();
  drawer_.join();
  erase();
}

void ProgressBar::erase() {
  if (bar_on_screen.exchange(false)) write_error("\r\033[K");
}

void ProgressBar::draw() {
  using namespace std::chrono_literals;
  constexpr double width = 30;
  const auto start = std::chrono::steady_clock::now();
  std::unique_lock lock(mutex_);
  for (auto pause = 1000ms; !ended_.wait_for(lock, pause, [&] { return over_; }); pause = 200ms) {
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
