#include "checks.hpp"
#include "pair/search.hpp"
#include "pair/split.hpp"

namespace {

namespace core = lcis::core;

ON_EVERY_INSTRUCTION_SET(Journals);

/// Takes X through an engine in two halves, with a collection between them. Gives the values that
/// are traced from the longest end, last first, and that end's length.
std::pair<Sequence, core::Index> trace_after_collecting(const core::Problem& problem, bool sparse,
                                                        double least_part, core::Context& context) {
  const core::Oriented x{problem.x(), problem.alphabet};
  const core::Columns columns({problem.y(), problem.alphabet}, context);
  core::Journal journal(context.memory(), std::size_t{1} << 28U);
  const core::EngineSetup setup{columns, journal, context, columns.size()};
  const core::Ends none(context.memory());
  const auto engine =
      sparse ? core::kernels().make_sparse(setup, none) : core::make_threshold(setup, none, 1);
  std::vector<core::Step> steps;
  for (core::Index i = 0; i < x.size(); ++i)
    steps.push_back({i + 1, x[i], columns.begin[x[i]], columns.begin[x[i] + 1], 0});
  const auto take = [&](std::span<const core::Step> some) {
    while (!some.empty()) some = some.subspan(engine->advance(some));
  };
  take(std::span(steps).first(steps.size() / 2));
  journal.collect(engine->ends(), static_cast<core::Index>(least_part * engine->longest()), x,
                  context);
  take(std::span(steps).subspan(steps.size() / 2));
  const auto traced =
      journal.trace({core::no_column, core::no_column, engine->longest()}, x, context);
  return {Sequence(traced.begin(), traced.end()), engine->longest()};
}

TEST_P(Journals, ACollectionLosesOnlyWhatItsRootsDoNotNeed) {
  Random random(1);
  std::size_t cut_short = 0;
  for (const auto& shape : shapes::all()) {
    const auto [x, y] = shape.pair(500);
    const oracle::Order order{random.coin()};
    core::Context context(options_for(order));
    const auto problem = core::reduce_pair(std::array<lcis::detail::KeySpan, 2>{x, y},
                                           core::Task::whole(context, 0));
    for (const double least_part : {0.0, 1.0}) {
      auto [values, length] = trace_after_collecting(problem, random.coin(), least_part, context);
      ASSERT_EQ(length, oracle::length(x, y, order)) << shape.name;
      ASSERT_TRUE(values.size() == length || least_part > 0) << shape.name;
      cut_short += values.size() < length ? 1U : 0U;
      std::ranges::reverse(values);
      EXPECT_TRUE(std::ranges::adjacent_find(values, [&](Value a, Value b) {
                    return !order.allows(a, b);
                  }) == values.end());
      for (const core::Ranks side : problem.inputs)
        EXPECT_TRUE(oracle::holds({side.begin(), side.end()}, values)) << shape.name;
    }
  }
  EXPECT_GT(cut_short, 0U);
}

/// What the two passes over a rising pair leave to be solved again, with little memory to spare.
/// The whole search must still give an answer.
std::array<core::Index, 2> lengths_left_over(const Sequence& x, const Sequence& y,
                                             oracle::Order order) {
  core::Context context(options_for(order));
  const core::Task task{context, 1, 1.0, 9'000'000};
  const auto problem = core::reduce_pair(std::array<lcis::detail::KeySpan, 2>{x, y}, task);
  const auto answer = core::search_by_halves(problem, {}, true, task);
  EXPECT_TRUE(is_answer({core::positions_of(answer.values, problem, task)}, {x, y}, order,
                        lcis::length(x, y, options_for(order))));
  const core::Split split = core::split(problem, {}, true, task);
  EXPECT_FALSE(split.parts[0].values.empty() || split.parts[1].values.empty());
  return {split.parts[0].length, split.parts[1].length};
}

Sequence rising_series(Random& random) {
  Sequence values = random.uniform(200'000, 100);
  for (std::size_t i = 0; i < values.size(); ++i) values[i] += static_cast<Value>(i / 10);
  return values;
}

TEST(Collection, SparesARisingPairASecondPass) {
  Random random(2);
  const Sequence x = rising_series(random);
  const Sequence y = rising_series(random);
  for (const bool weak : {false, true})
    EXPECT_EQ(lengths_left_over(x, y, {weak}), (std::array<core::Index, 2>{0, 0}));
  const auto without_it = without(core::Optimization::journal_collection, [&] {
    core::Context context({});
    const core::Task task{context, 1, 1.0, 9'000'000};
    const auto problem = core::reduce_pair(std::array<lcis::detail::KeySpan, 2>{x, y}, task);
    return core::split(problem, {}, true, task).parts[0].is_solved();
  });
  EXPECT_FALSE(without_it);
}

TEST(Collection, WhatItFreedTooSoonIsSolvedAgain) {
  Random random(3);
  const Sequence y = rising_series(random);
  Sequence x = rising_series(random);
  // Each pass goes back late in its rows, and then meets a stretch of Y itself, which is a better
  // way on from an end that was given up long before.
  std::copy(y.begin() + 70'000, y.begin() + 80'000, x.begin() + 80'000);
  std::copy(y.begin() + 120'000, y.begin() + 130'000, x.begin() + 110'000);
  std::array<core::Index, 2> left{};
  for (const bool weak : {false, true}) {
    const auto some = lengths_left_over(x, y, {weak});
    left = {left[0] + some[0], left[1] + some[1]};
  }
  EXPECT_GT(left[0], 0U);
  EXPECT_GT(left[1], 0U);
}

}  // namespace
