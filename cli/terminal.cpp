#include "terminal.hpp"

#include <algorithm>
#include <system_error>

#include "io/text/strings.hpp"
#include "watch.hpp"

namespace lcis::cli {

WriteError::WriteError(std::string_view file, int cause)
    : std::runtime_error(
          fmt::format("cannot write {}: {}", file, std::generic_category().message(cause))) {}

std::string as_flag(io::Option option) {
  if (option.name == "job") return fmt::format("lcis {}", option.value);
  std::string flag = fmt::format("--{}", option.name);
  std::ranges::replace(flag, '_', '-');
  if (option.value.empty()) return flag;
  const bool bare = std::ranges::all_of(option.value, [](char c) {
    return io::is_letter(c) || io::is_digit(c) || io::has(".,:-_", {&c, 1});
  });
  std::string word;
  for (const char c : option.value) word += c == '\'' ? "'\\''" : std::string(1, c);
  return fmt::format("{0} {1}{2}{1}", flag, bare ? "" : "'", word);
}

void say(std::string_view message) {
  ProgressBar::erase();
  write_to(Channel::messages, fmt::format("lcis: {}\n", io::spelled_out(message, as_flag)));
}

void write_output(std::string_view bytes) {
  const int cause = write_to(Channel::output, bytes);
  if (cause == EPIPE) throw ClosedPipe();
  if (cause != 0) throw WriteError("the output", cause);
}

}  // namespace lcis::cli
