// The work on which bench/gains.cpp measures the optimizations.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "lcis/lcis.hpp"

namespace bench {

struct Case {
  std::string name;
  /// Does the work once, under these options and any of its own. Returns a figure of the answer,
  /// which no optimization may change.
  std::function<std::size_t(lcis::Options)> run;
};
using Cases = std::vector<Case>;

/// Every shape, strict and weak, at 100,000 values, and the ordinary ones at a million.
Cases pair_cases();
/// Pairs in which no value repeats.
Cases distinct_pair_cases();
/// Pairs of 20 to 500 values.
Cases tiny_cases();
/// X streamed past Y, which gives one pass all the threads.
Cases stream_cases();
/// One input of two million values.
Cases one_input_cases();
/// Keys that lie too far apart to serve as ranks.
Cases wide_key_cases();
/// One query against 3,000 sequences, with and without a least length.
Cases batch_cases();
/// Named items in four and eight lists, and on circles.
Cases list_cases();
/// Three to eight inputs whose values repeat.
Cases several_input_cases();
/// Readings to clean under rates and under a tolerance.
Cases reading_cases();
/// The command, on files that are written to the folder. It is a copy that heeds LCIS_OFF.
Cases command_cases(const std::string& program, const std::string& folder);

}  // namespace bench
