// What the flags mean, and which go together.
#pragma once

#include "command/flags.hpp"

namespace lcis::command {

/// The flags that name a column of a list, in the order in which those columns are read.
inline constexpr std::array<std::pair<std::string_view, std::size_t app::ItemColumns::*>, 5>
    item_columns{{{"--sort-by", &app::ItemColumns::position},
                  {"--group-by", &app::ItemColumns::group},
                  {"--within", &app::ItemColumns::within},
                  {"--lists-by", &app::ItemColumns::lists_by},
                  {"--weight", &app::ItemColumns::weight}}};

Arguments interpret(Command command, const Flags& flags);

/// How to read each of the inputs.
std::vector<io::ReadOptions> reading_of_each(Command command, const Flags& flags);

}  // namespace lcis::command
