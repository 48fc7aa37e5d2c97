#include "terminal.hpp"

#include <system_error>

#include "command/describe.hpp"
#include "watch.hpp"

namespace lcis::cli {

WriteError::WriteError(std::string_view file, int cause)
    : std::runtime_error(
          fmt::format("cannot write {}: {}", file, std::generic_category().message(cause))) {}

void say(const io::Message& message) {
  ProgressBar::erase();
  write_to(Channel::messages,
           fmt::format("lcis: {}\n", message.located().spelled(command::as_flag)));
}

void write_output(std::string_view bytes) {
  const int cause = write_to(Channel::output, bytes);
  if (cause == EPIPE) throw ClosedPipe();
  if (cause != 0) throw WriteError("the output", cause);
}

}  // namespace lcis::cli
