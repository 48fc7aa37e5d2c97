// Standard output and standard error.
#pragma once

#include <stdexcept>

#include "io/option.hpp"

namespace lcis::cli {

class WriteError : public std::runtime_error {
 public:
  /// The cause is an errno value.
  WriteError(std::string_view file, int cause);
};

/// The reader of the output has gone away, which is no fault.
class ClosedPipe : public std::exception {};

/// An option as it is typed in a shell, such as --date-order dmy.
std::string as_flag(io::Option option);

/// A line on standard error.
void say(std::string_view message);

/// Throws WriteError or ClosedPipe.
void write_output(std::string_view bytes);

}  // namespace lcis::cli
