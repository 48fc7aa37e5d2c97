// Standard output and standard error.
#pragma once

#include <stdexcept>

#include "io/message.hpp"

namespace lcis::cli {

class WriteError : public std::runtime_error {
 public:
  /// The cause is an errno value.
  WriteError(std::string_view file, int cause);
};

/// The reader of the output has gone away, which is no fault.
class ClosedPipe : public std::exception {};

/// A line on standard error.
void say(const io::Message& message);

/// Throws WriteError or ClosedPipe.
void write_output(std::string_view bytes);

}  // namespace lcis::cli
