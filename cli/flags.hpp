// What the flags mean, and which go together.
#pragma once

#include <map>

#include "arguments.hpp"

namespace lcis::cli {

/// The command line as typed.
struct Flags {
  struct Input {
    std::string text;
    bool typed;  ///< The values themselves, rather than a path.
  };
  std::vector<Input> inputs;
  std::map<std::string, std::vector<std::string>, std::less<>> values;  ///< By long name.
};

Arguments interpret(Command command, const Flags& flags);

}  // namespace lcis::cli
