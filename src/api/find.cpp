#include "lcis/find.hpp"

#include "engines/kernels.hpp"
#include "many/many.hpp"
#include "pair/patience.hpp"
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
  if (x.size() > core::word_rows || y.size() > core::word_columns) return false;
  if (options.stop.stop_requested()) throw Cancelled();
  core::kernels().words(x, y, options, answer);
  if (options.stats == nullptr) {
    if (options.progress) options.progress(1.0);
  } else {
    core::Context context(options);
    const core::Task task = core::Task::whole(context, 0);
    const core::Ranked ranked = core::rank_keys(inputs, false, task);
    const auto problem =
        core::reduce_pair(ranked.inputs[0], ranked.inputs[1], ranked.alphabet, task);
    context.note_size(problem.alphabet, problem.matches);
    context.note(core::Method::word);
    context.finish(core::kernels().name);
  }
  return true;
}

/// Returns the length, and fills in the result if there is one.
std::size_t solve(KeySpans inputs, const Options& options, Result* result) {
  core::Context context(options);
  const std::size_t total = core::total_size(inputs);
  const core::Task task = core::Task::whole(context, total);
  core::Ranked ranked = core::rank_keys(inputs, options.decreasing, task);
  core::Answer answer(context.memory());
  if (inputs.size() == 2) {
    const auto problem =
        core::reduce_pair(ranked.inputs[0], ranked.inputs[1], ranked.alphabet, task);
    context.note_size(problem.alphabet, problem.matches);
    if (result == nullptr) ranked.inputs.clear();
    answer = core::solve_pair(problem, result != nullptr, task);
  } else {
    answer.values = inputs.size() == 1 ? core::longest_increasing(ranked.inputs[0], ranked.alphabet,
                                                                  options.weak, context)
                                       : core::solve_many(ranked, task);
    answer.length = static_cast<core::Index>(answer.values.size());
  }
  if (result != nullptr) {
    context.memory().charge(inputs.size() * answer.length * sizeof(std::size_t));
    result->indices.resize(inputs.size());
    core::run_each(
        context, task.forks_for(total / 8) ? task.threads : 1, inputs.size(), [&](std::size_t s) {
          result->indices[s] = core::earliest_positions<Rank>(answer.values, ranked.inputs[s]);
        });
  }
  context.finish(core::kernels().name);
  return answer.length;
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
