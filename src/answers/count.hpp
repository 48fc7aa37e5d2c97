// How many longest subsequences there are.
#pragma once

#include "answers/graph.hpp"

namespace lcis::core {

/// The graph's paths, in decimal digits. It only ever adds, so its numbers are kept in decimal.
std::string count_paths(const AnswerGraph& graph, Context& context);

}  // namespace lcis::core
