#include "lcis/find.hpp"

#include "engines/kernels.hpp"
#include "lis/lengths.hpp"
#include "many/many.hpp"
#include "pair/search.hpp"

namespace lcis {
namespace {

using core::Buffer;
using core::Rank;
using detail::Key;
using detail::KeySpans;

void check_inputs(KeySpans inputs, const Options& options) {
  if (inputs.empty()) throw std::invalid_argument("at least one input is needed");
  if (inputs.size() > 2 && options.algorithm != Algorithm::automatic) {
    throw std::invalid_argument("an algorithm can be chosen only for one or two inputs");
  }
}

bool wants_paper(KeySpans inputs, const Options& options) {
  return inputs.size() == 2 && options.algorithm == Algorithm::paper;
}

/// Solves a small call without ranking it, if it is one.
bool try_words(KeySpans inputs, const Options& options, core::WordAnswer& answer) {
  if (inputs.size() != 2 || options.algorithm != Algorithm::automatic) return false;
  const bool first_longer = inputs[0].size() >= inputs[1].size();
  const auto x = inputs[first_longer ? 0 : 1];
  const auto y = inputs[first_longer ? 1 : 0];
  if (x.size() > core::word_rows || y.size() > core::word_columns ||
      !core::is_on(core::Optimization::word_engine))
    return false;
  if (options.stop.stop_requested()) throw Cancelled();
  core::kernels().words(x, y, options, answer);
  if (answer.length < options.min_length) answer.length = 0;
  if (options.stats == nullptr) {
    if (options.progress) options.progress(1.0);
  } else {
    // Counting the shared values is no part of the search, so it has memory of its own.
    core::Context counting({.weak = options.weak});
    const auto problem = core::reduce_pair(inputs, core::Task::whole(counting, 0));
    core::Context context(options);
    context.note_size(problem.alphabet, problem.matches);
    context.note(core::Method::word);
    context.finish();
  }
  return true;
}

// Each of these returns the length, and fills in the result if there is one.

std::size_t solve_one(detail::KeySpan input, const core::Task& task, Result* result) {
  task.context.note(core::Method::patience);
  Buffer<core::Index> lengths(result != nullptr ? input.size() : 0, task.memory());
  const core::Index longest = core::increasing_lengths(input, lengths, task.context);
  if (result == nullptr || longest < task.context.options().min_length) return longest;
  task.memory().charge(longest * sizeof(std::size_t));
  auto& positions = result->indices[0] = std::vector<std::size_t>(longest);
  core::trace_increasing(lengths, longest, [&](core::Index t, std::size_t i) { positions[t] = i; });
  for (std::size_t t = 0, at = 0; t < longest; positions[t++] = at++) {
    while (at < positions[t] && input[at] != input[positions[t]]) ++at;
  }
  return longest;
}

std::size_t solve_two(KeySpans inputs, const core::Task& task, Result* result) {
  const Options& options = task.context.options();
  const core::KeyRange range = core::range_of(inputs, options.decreasing, task);
  // An engine that is asked for gets the whole inputs.
  const bool whole = options.weak || options.algorithm != Algorithm::automatic ||
                     !core::is_on(core::Optimization::short_starts);
  const auto starts = whole ? std::array{inputs[0], inputs[1]} : core::enough_of(inputs, range);
  const core::Problem problem(core::reduce(starts, range, task), task);
  task.context.note_size(problem.alphabet, problem.matches);
  const core::Answer answer =
      core::solve_pair_within_limit(problem, result != nullptr, task, options.min_length);
  if (result != nullptr) result->indices = core::positions_of(answer.values, problem, task);
  return answer.length;
}

std::size_t solve_more(KeySpans inputs, const core::Task& task, Result* result) {
  const std::size_t least = task.context.options().min_length;
  const core::Reduced reduced = core::reduce(inputs, task);
  const Buffer<Rank> values = core::solve_many(reduced, task);
  if (result != nullptr && values.size() >= least)
    result->indices = core::positions_of(values, reduced, task);
  return values.size();
}

std::size_t solve(KeySpans inputs, const Options& options, Result* result) {
  core::Context context(options);
  const core::ThreadPool pool(context);
  const core::Task task = core::Task::whole(context, core::total_size(inputs));
  if (result != nullptr) result->indices.resize(inputs.size());
  const std::size_t length = inputs.size() == 1   ? solve_one(inputs[0], task, result)
                             : inputs.size() == 2 ? solve_two(inputs, task, result)
                                                  : solve_more(inputs, task, result);
  context.finish();
  return length < options.min_length ? 0 : length;
}

}  // namespace

std::size_t detail::length_of_keys(KeySpans inputs, const Options& options) {
  check_inputs(inputs, options);
  if (wants_paper(inputs, options)) return lcis::length(inputs[0], inputs[1], options);
  core::WordAnswer small;
  return try_words(inputs, options, small) ? small.length : solve(inputs, options, nullptr);
}

Result detail::find_in_keys(KeySpans inputs, const Options& options) {
  check_inputs(inputs, options);
  if (wants_paper(inputs, options)) return lcis::find(inputs[0], inputs[1], options);
  Result result;
  if (core::WordAnswer small; try_words(inputs, options, small)) {
    result.indices.reserve(2);
    for (const KeySpan input : inputs) {
      result.indices.push_back(
          core::earliest_positions<Key>(std::span(small.values).first(small.length), input));
    }
  } else {
    solve(inputs, options, &result);
  }
  return result;
}

std::string_view version() noexcept { return LCIS_VERSION; }

}  // namespace lcis
