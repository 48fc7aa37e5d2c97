// No answer depends on an optimization. Each is switched off in calls that come to where it acts.
// tests/command/test_fast_paths.py does the same for those of the command.
#include <set>

#include "checks.hpp"

namespace {

using lcis::core::Optimization;

/// Calls that each give a length, or a sum of lengths.
using Calls = std::vector<std::function<std::size_t()>>;

Calls pair_calls() {
  Calls calls;
  const auto add = [&](const shapes::Shape& shape, std::size_t size, bool weak) {
    calls.emplace_back([inputs = shape.pair(size), weak] {
      const lcis::Result found =
          lcis::find(inputs.first, inputs.second, {.weak = weak, .threads = 4});
      EXPECT_TRUE(is_answer(found, {inputs.first, inputs.second}, {weak}, found.size()));
      return found.size();
    });
  };
  const auto shapes = shapes::all();
  for (std::size_t s = 0; s < shapes.size(); s += 2)
    add(shapes[s], s % 3 == 0 ? 40 : 2500, s % 4 == 0);
  for (const char* name : {"trend", "permutation", "uniform-256"})
    add(shapes::named(name), 30'000, false);
  return calls;
}

Calls stream_calls() {
  Calls calls;
  for (const auto algorithm : {lcis::Algorithm::threshold, lcis::Algorithm::dense}) {
    calls.emplace_back([algorithm, inputs = shapes::named("uniform-256").pair(20'000)] {
      lcis::Stream stream(inputs.second, {.weak = true, .algorithm = algorithm, .threads = 2});
      stream.push(inputs.first);
      return stream.length();
    });
  }
  return calls;
}

Calls one_input_calls() {
  Calls calls;
  for (const char* name : {"permutation", "nearly-sorted", "uniform-256"})
    calls.emplace_back(
        [x = shapes::named(name).pair(300'000).first] { return lcis::find(x).size(); });
  return calls;
}

Calls wide_key_calls() {
  auto inputs = shapes::named("uniform-256").pair(20'000);
  for (Sequence* side : {&inputs.first, &inputs.second}) {
    for (Value& value : *side) value *= 1'000'000'007;
  }
  return {[inputs] { return lcis::length(inputs.first, inputs.second); }};
}

Calls batch_calls() {
  Calls calls;
  for (const char* name : {"permutation", "walk"}) {
    std::vector<Sequence> others(100);
    for (std::size_t s = 0; s < others.size(); ++s)
      others[s] = shapes::named(name).pair(300, s + 2).second;
    for (const std::size_t least : {0U, 9U}) {
      calls.emplace_back([=, query = std::vector<Sequence>{shapes::named(name).pair(300).first}] {
        const lcis::Matrix found = lcis::pairwise(query, others, {.min_length = least});
        return std::reduce(found.lengths.begin(), found.lengths.end());
      });
    }
  }
  return calls;
}

Calls list_calls() {
  Random random(1);
  std::vector<lcis::List<Value>> shuffled(4);
  for (auto& list : shuffled) list.ids = shapes::shuffled(3000, random);
  std::vector<lcis::List<Value>> rings(2, {.ids = shapes::shuffled(400, random, 0)});
  std::reverse(rings[1].ids.begin() + 100, rings[1].ids.begin() + 250);
  std::vector<lcis::List<Value>> texts(2, {.ids = random.uniform(5000, 20)});
  for (int edit = 0; edit < 5; ++edit) texts[1].ids[random.index(5000)] = 0;
  return {[=] { return lcis::common_order(shuffled).length; },
          [=] { return lcis::blocks(rings, {.circular = true}).length; },
          [=] { return lcis::common_order(texts, {.repeats = lcis::Repeats::all}).length; }};
}

TEST(Planner, NoAnswerDependsOnAnOptimization) {
  using enum Optimization;
  const std::vector<std::pair<Calls, std::vector<Optimization>>> kinds{
      {pair_calls(),
       {word_engine, small_engine, short_starts, obvious_answers, bounds, promising_part,
        high_targets, journal, balanced_split, sparse_engine, threshold_engine, hand_over,
        distinct_columns, run_numbers, unchanged_bands, repeated_rows, length_guesses,
        reduction_tables, thread_pool}},
      {stream_calls(), {band_pipeline, dense_pipeline}},
      {one_input_calls(), {rank_set, narrow_piles, rising_piles}},
      {wide_key_calls(), {hashed_ranks}},
      {batch_calls(), {run_count, layer_screen, lockstep, profile}},
      {list_calls(), {layer_bitsets, circle_bounds, few_edits}}};
  // The first five have tests of their own, and the others act in the command.
  std::set tested{journal_collection, tied_windows, whole_units, merged_strays,
                  pair_tables,        large_pages,  large_heap,  short_lines,
                  plain_numbers,      plain_rows,   plain_dates, shared_thousands};
  for (const auto& [calls, optimizations] : kinds) {
    std::vector<std::size_t> lengths;
    for (const auto& call : calls) lengths.push_back(call());
    for (const Optimization optimization : optimizations) {
      tested.insert(optimization);
      met_switch = false;
      for (std::size_t c = 0; c < calls.size(); ++c)
        EXPECT_EQ(without(optimization, calls[c]), lengths[c])
            << static_cast<int>(optimization) << ", " << c;
      // Lockstep and the profile need vectors.
      const bool may_be_absent =
          (optimization == lockstep || optimization == profile) &&
          lcis::core::supported_instruction_sets().front().name == std::string_view("scalar");
      EXPECT_TRUE(met_switch || may_be_absent) << static_cast<int>(optimization);
    }
  }
  EXPECT_EQ(tested.size(), static_cast<std::size_t>(count));
}

}  // namespace
