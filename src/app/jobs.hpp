// The jobs that every client offers. Each reads its inputs, solves, and returns what it found. None
// prints or writes a file.
//
// They throw UsageError, io::InputError, LimitError and Cancelled. The words of an error or a note
// may carry options, which the client spells with io::spelled_out.
#pragma once

#include <chrono>
#include <functional>

#include "app/output.hpp"
#include "plot/svg.hpp"

namespace lcis::app {

/// How a client follows a job while it runs. Any of these may be empty.
struct Listener {
  /// Gets each note at once, since the job may yet take long or fail.
  std::function<void(const std::string&)> note{};
  /// Gets a word such as "reading" when a step begins, and null when it ends.
  std::function<void(const char*)> activity{};
  /// Gets the fraction of that step that is done, from any thread.
  std::function<void(double)> progress{};
  /// As in Options.
  std::function<void(std::size_t, std::size_t)> bounds{};
};

struct Outcome {
  /// Writes the result in the format that was asked for. It may be too long to hold as text.
  std::function<void(Output&)> result;
  std::vector<std::string> notes;
  std::string picture;      ///< SVG, if one was asked for.
  plot::Tooltips tooltips;  ///< In that picture, if they were asked for.
  bool rejected = false;    ///< Whether `verify` found fault with the answer.

  std::vector<std::size_t> sizes;  ///< Of the inputs.
  Stats stats;                     ///< Of the last search, if they were asked for.
  std::chrono::steady_clock::time_point end_of_reading;
};

using Job = Outcome (*)(const Request&, const Listener&);

/// A longest increasing subsequence common to the inputs.
Outcome find_subsequence(const Request& request, const Listener& listener);
/// How many of those one or two inputs have, and each of them in turn.
Outcome count_answers(const Request& request, const Listener& listener);
Outcome list_answers(const Request& request, const Listener& listener);
/// The paper's table for two inputs.
Outcome fill_table(const Request& request, const Listener& listener);
/// The named items that keep their order, as one chain in each group or as blocks.
Outcome find_order(const Request& request, const Listener& listener);
Outcome find_blocks(const Request& request, const Listener& listener);
/// Blocks of genes, from gene files and raw hits.
Outcome find_synteny(const Request& request, const Listener& listener);
/// The fewest steps from one list to another.
Outcome find_moves(const Request& request, const Listener& listener);
/// The input without the fewest rows that keep a column from being in order.
Outcome clean_column(const Request& request, const Listener& listener);
/// The matrix of lengths.
Outcome compare_pairs(const Request& request, const Listener& listener);
/// How each input would be read.
Outcome inspect(const Request& request, const Listener& listener);
/// The answers to a programming contest's input.
Outcome judge(const Request& request, const Listener& listener);
/// Whether someone's answer is a longest one.
Outcome verify(const Request& request, const Listener& listener);

}  // namespace lcis::app
