#include "checks.hpp"
#include "engines/dense/dense.hpp"
#include "lis/lengths.hpp"
#include "lis/tops.hpp"
#include "pair/low_memory.hpp"
#include "pair/row_division.hpp"
#include "pair/search.hpp"
#include "pair/split.hpp"
#include "rank/rank.hpp"

namespace {

namespace core = lcis::core;

ON_EVERY_INSTRUCTION_SET(Engines);

std::vector<Sequence> every_sequence(std::size_t longest, Value alphabet) {
  std::vector<Sequence> all{{}};
  for (std::size_t next = 0; all[next].size() < longest; ++next) {
    for (Value value = 0; value < alphabet; ++value) {
      Sequence longer = all[next];
      longer.push_back(value);
      all.push_back(longer);
    }
  }
  return all;
}

TEST(Extremes, AreFoundAtAnyPlaceAndDistance) {
  const Sequence far{INT64_MIN, INT64_MIN + 1, -1, 0, 1, INT64_MAX - 1, INT64_MAX};
  for (const Value usual : far) {
    for (const Value odd : far) {
      for (std::size_t at = 0; at < 70; ++at) {
        Sequence values(70, usual);
        values[at] = odd;
        ASSERT_EQ(core::extremes_of(values),
                  (std::array{std::min(usual, odd), std::max(usual, odd)}));
      }
    }
  }
}

TEST(FewValues, TheStartsGiveWhatTheWholeInputsDo) {
  shapes::Random random(1);
  std::size_t cut = 0;
  for (std::size_t round = 0; round < rounds(400U); ++round) {
    const Value alphabet = 1 + random.below(30);
    std::array<Sequence, 2> inputs{Sequence(300 + round), Sequence(500)};
    for (Sequence& input : inputs) {
      for (Value& value : input) value = random.below(alphabet) - 7;
      if (random.below(4) == 0) input.back() = alphabet - 7;
    }
    const auto& [x, y] = inputs;
    for (const bool decreasing : {false, true}) {
      const lcis::Result found = lcis::find(x, y, {.decreasing = decreasing});
      ASSERT_EQ(found, without(core::Optimization::short_starts, [&] {
                  return lcis::find(inputs[0], inputs[1], {.decreasing = decreasing});
                }));
      ASSERT_EQ(
          found.size(),
          lcis::length(x, y, {.decreasing = decreasing, .algorithm = lcis::Algorithm::paper}));
      core::Context context({});
      const std::array<lcis::detail::KeySpan, 2> keys{x, y};
      const auto range = core::range_of(keys, decreasing, core::Task::whole(context, 0));
      cut += core::enough_of(keys, range)[1].size() < y.size() ? 1U : 0U;
    }
  }
  EXPECT_GT(cut, 200U);
}

TEST(Exhaustive, EveryShortPairAgreesWithBruteForce) {
  const auto short_ones = every_sequence(4, 3);
  for (const Sequence& x : every_sequence(5, 3)) {
    for (const Sequence& y : short_ones) {
      for (const oracle::Order order : {oracle::Order{false}, oracle::Order{true}}) {
        const std::size_t length = oracle::every_answer({x, y}, order).begin()->size();
        ASSERT_EQ(oracle::length(x, y, order), length);
        ASSERT_TRUE(solves(x, y, order, length, every_algorithm));
      }
    }
  }
}

TEST_P(Engines, TheChosenInstructionSetIsTheOneThatRuns) {
  lcis::Stats stats;
  (void)lcis::length(Sequence{1, 2}, Sequence{2, 1},
                     {.algorithm = lcis::Algorithm::dense, .stats = &stats});
  EXPECT_EQ(stats.engines, "dense");
  EXPECT_EQ(stats.instruction_set, GetParam()->name);
}

TEST_P(Engines, SmallRandomPairs) {
  Random random(1);
  for (std::size_t round = 0; round < rounds(400U); ++round) {
    const Value alphabet = 1 + random.below(round % 2 == 0 ? 8 : 80);
    const Sequence x = random.uniform(random.index(100), alphabet);
    const Sequence y = random.uniform(random.index(100), alphabet);
    const auto order = every_order[random.index(4)];
    ASSERT_TRUE(solves(x, y, order, oracle::length(x, y, order), every_algorithm));
  }
}

TEST_P(Engines, EveryShape) {
  Random random(2);
  for (const auto& shape : shapes::all()) {
    const auto [x, y] = shape.pair(600 + random.index(700));
    for (const auto order :
         {every_order[2 * random.index(2)], every_order[1 + 2 * random.index(2)]}) {
      ASSERT_TRUE(solves(x, y, order, oracle::length(x, y, order), tuned_algorithms)) << shape.name;
    }
  }
}

TEST_P(Engines, SizesAroundLaneAndWordEdges) {
  Random random(3);
  for (const std::size_t edge : {2U, 4U, 8U, 16U, 32U, 64U, 128U, 256U, 512U}) {
    for (const std::size_t size : {edge - 1, edge, edge + 1}) {
      for (const std::size_t other : {size, 2 * size, std::size_t{64}}) {
        // Weak order over few values keeps every element through the reduction.
        const Sequence x = random.uniform(other, 3);
        const Sequence y = random.uniform(size, 3);
        ASSERT_TRUE(solves(x, y, {true}, oracle::length(x, y, {true}), tuned_algorithms));
        const Sequence a = shapes::shuffled(static_cast<Value>(size), random, 2);
        const Sequence b = shapes::shuffled(static_cast<Value>(size), random, 2);
        ASSERT_TRUE(solves(a, b, {}, oracle::length(a, b, {}), tuned_algorithms));
      }
    }
  }
}

TEST_P(Engines, SizesAroundTileAndChunkEdges) {
  Random random(4);
  // A tile has 4,096 columns, and each of the two passes takes blocks of 4,096 rows.
  for (const auto& [n, m] :
       {std::pair(8190U, 4095U), std::pair(8192U, 4096U), std::pair(8194U, 4097U)}) {
    const Sequence x = random.uniform(n, 20);
    const Sequence y = random.uniform(m, 20);
    EXPECT_EQ(lcis::length(x, y, {.weak = true, .algorithm = lcis::Algorithm::dense}),
              oracle::length(x, y, {true}));
  }
}

TEST_P(Engines, SeparatorsHaveTheirClosedForm) {
  for (int level = 0; level <= 7; ++level) {
    EXPECT_TRUE(solves(shapes::separators(level, 0), shapes::separators(level, 1), {},
                       (std::size_t{3} << level) - 2, every_algorithm));
  }
}

/// 0 to n - 1 with each block of `period` values having its first two swapped.
Sequence with_swaps(Value n, Value period, Value phase) {
  Sequence values(static_cast<std::size_t>(n));
  std::iota(values.begin(), values.end(), 0);
  for (auto i = static_cast<std::size_t>(phase); i + 1 < values.size();
       i += static_cast<std::size_t>(period)) {
    std::swap(values[i], values[i + 1]);
  }
  return values;
}

TEST_P(Engines, AnswersLongerThan255) {
  EXPECT_TRUE(solves(with_swaps(1000, 10, 0), with_swaps(1000, 10, 5), {}, 800, every_algorithm));
}

// Each of the two passes, not only their sum, goes past 16 bits.
TEST(Overflow, AnswersLongerThan65535) {
  const Sequence x = with_swaps(170'000, 10, 0);
  const Sequence y = with_swaps(170'000, 10, 5);
  EXPECT_TRUE(
      solves(x, y, {}, 136'000, std::array{lcis::Algorithm::automatic, lcis::Algorithm::sparse}));
  EXPECT_EQ(lcis::length(x, y, {.algorithm = lcis::Algorithm::dense}), 136'000U);
}

TEST_P(Engines, WideLanesContinueALongRow) {
  Random random(5);
  const Sequence tail_x = random.uniform(600, 30);
  const Sequence tail_y = random.uniform(2049, 30);
  Sequence y(66'000);
  std::iota(y.begin(), y.end(), -66'000);
  const Sequence rise = y;
  y.insert(y.end(), tail_y.begin(), tail_y.end());
  for (const bool weak : {false, true}) {
    lcis::Stream stream(y, {.weak = weak, .algorithm = lcis::Algorithm::dense, .threads = 1});
    for (auto at = rise.begin(); at != rise.end();
         at += 200) {  // Short chunks keep the band narrow.
      stream.push(std::span(at, 200));
      ASSERT_EQ(stream.length(), static_cast<std::size_t>(at - rise.begin()) + 200);
    }
    stream.push(tail_x);
    EXPECT_EQ(stream.length(), 66'000 + oracle::length(tail_x, tail_y, {weak}));
  }
}

TEST(Dense, AWeakRowExtendsItsOwnValueFromColumnsThatItSkips) {
  core::Context context({.weak = true});
  const std::array<core::Rank, 2> y{0, 0};
  core::DenseRow row({y, 1}, context.memory());
  for (const core::Index column : {0U, 1U}) {
    const auto only = [&](auto /*steps*/) { return core::Interval{column, column + 1}; };
    row.advance(std::array{core::Step{}}, only, context, 1);
  }
  EXPECT_EQ(row.longest, 2U);
}

TEST(Overflow, MoreThan2To32Matches) {
  Sequence x(140'000);
  std::fill(x.begin() + 70'001, x.end(), 1);
  const Sequence y(x.rbegin(), x.rend());
  lcis::Stats stats;
  EXPECT_TRUE(is_answer(lcis::find(x, y, {.weak = true, .stats = &stats}), {x, y}, {true}, 70'001));
  EXPECT_EQ(stats.matches, 70'001ULL * 70'001 + 69'999ULL * 69'999);
}

/// The pieces under the public call, so that small inputs reach paths meant for large ones.
struct Pieces {
  Pieces(const Sequence& x, const Sequence& y, const lcis::Options& options, std::size_t spare)
      : context(options),
        task{context, 1, 1.0, spare},
        problem(core::reduce_pair(std::array<lcis::detail::KeySpan, 2>{x, y}, task)) {}

  [[nodiscard]] lcis::Result result_of(core::Ranks values) const {
    for (const core::Ranks side : problem.inputs) {
      if (!oracle::holds({side.begin(), side.end()}, {values.begin(), values.end()})) return {};
    }
    return {core::positions_of(values, problem, task)};
  }

  core::Context context;
  core::Task task;
  core::Problem problem;
};

TEST_P(Engines, TargetsAndScarceMemoryLoseNoAnswer) {
  Random random(6);
  for (const auto& shape : shapes::all()) {
    for (const auto algorithm : tuned_algorithms) {
      const auto [x, y] = shape.pair(50 + random.index(500), random.index(1000));
      const oracle::Order order{random.coin()};
      const auto length = static_cast<core::Index>(oracle::length(x, y, order));
      if (length == 0) continue;
      Pieces pieces(x, y, options_for(order, algorithm), std::size_t{200} << random.index(12));
      const core::Bounds bounds(pieces.problem, pieces.task);
      const auto reach = [&](core::Index target) {
        return core::search_by_halves(pieces.problem, {&bounds, target}, true, pieces.task);
      };
      EXPECT_EQ(reach(length + 1).length, 0U) << shape.name;
      for (const core::Index target : {length, length / 2 + 1}) {
        ASSERT_TRUE(is_answer(pieces.result_of(reach(target).values), {x, y}, order, length))
            << shape.name;
      }
    }
  }
}

TEST(Halves, AreSolvedAgainWhereTheJournalIsDropped) {
  Random random(10);
  const auto drifting = [&](std::size_t size) {
    Sequence values = random.uniform(size, 12);
    for (std::size_t i = 0; i < size; ++i) values[i] += static_cast<Value>(i * 36 / size % 12);
    return values;
  };
  for (std::size_t round = 0; round < 8; ++round) {
    const Sequence x = drifting(40'000);
    const Sequence y = drifting(1500);
    const oracle::Order order{round % 2 == 0};
    const auto algorithm = round % 4 < 2 ? lcis::Algorithm::dense : lcis::Algorithm::threshold;
    const auto length = static_cast<core::Index>(oracle::length(x, y, order));
    Pieces pieces(x, y, options_for(order, algorithm), 2'000'000);
    const core::Split split = core::split(pieces.problem, {}, true, pieces.task);
    EXPECT_EQ(split.length, length);
    // In strict order so few values never fill the threshold engine's journal.
    EXPECT_EQ(split.parts[0].is_solved() && split.parts[1].is_solved(), round % 4 == 3) << round;
    const core::Bounds bounds(pieces.problem, pieces.task);
    const auto answer = core::search_by_halves(pieces.problem, {&bounds, round < 4 ? 1 : length},
                                               true, pieces.task);
    EXPECT_TRUE(is_answer(pieces.result_of(answer.values), {x, y}, order, length)) << round;
  }
}

TEST(RowDivision, GivesTheCostlierSideFewerRowsAndLeavesNoneOut) {
  core::RowDivision division(80'000, true);
  while (!division.is_last())
    division.plan_next_round({1000.0 * division.next[0], 3000.0 * division.next[1]});
  EXPECT_EQ(division.taken[0] + division.taken[1], 80'000U);
  EXPECT_NEAR(division.taken[0], 60'000, 3000);
}

TEST_P(Engines, EachTakesOverFromAnother) {
  Random random(7);
  std::size_t traced = 0;
  for (const auto& shape : shapes::all()) {
    const auto [x, y] = shape.pair(400);
    const oracle::Order order{random.coin()};
    Pieces pieces(x, y, options_for(order), 0);
    const core::Columns columns({pieces.problem.y(), pieces.problem.alphabet}, pieces.context);
    core::Journal journal(pieces.context.memory(), SIZE_MAX);
    const core::EngineSetup setup{columns, journal, pieces.context, columns.size()};
    const std::size_t kinds = 2 + random.index(2);  // The dense engine drops the journal.
    core::Ends ends(pieces.context.memory());
    const core::Ranks rows = pieces.problem.x();
    for (core::Index row = 0; row < rows.size();) {
      std::vector<core::Step> steps;
      for (const core::Rank v :
           rows.subspan(row, std::min(rows.size() - row, 1 + random.index(60))))
        steps.push_back({row + 1 + static_cast<core::Index>(steps.size()), v, columns.begin[v],
                         columns.begin[v + 1], 0});
      const std::size_t pick = random.index(kinds);
      const auto engine = pick == 0   ? core::make_threshold(setup, ends, 1)
                          : pick == 1 ? core::kernels().make_sparse(setup, ends)
                                      : core::make_dense(setup, ends, 1);
      row += static_cast<core::Index>(engine->advance(steps));
      ends = engine->ends();
    }
    const std::size_t length = oracle::length(x, y, order);
    ASSERT_EQ(ends.longest(), length) << shape.name;
    if (!journal.is_whole()) continue;
    auto values = journal.trace({core::no_column, core::no_column, ends.longest()},
                                {rows, columns.alphabet()}, pieces.context);
    std::ranges::reverse(values);
    EXPECT_TRUE(is_answer(pieces.result_of(values), {x, y}, order, length)) << shape.name;
    ++traced;
  }
  EXPECT_GT(traced, 5U);
}

TEST_P(Engines, TheLowMemorySearchIsExact) {
  Random random(9);
  for (const auto& shape : shapes::all()) {
    const auto [x, y] = shape.pair(20 + random.index(300), random.index(1000));
    const oracle::Order order{random.coin()};
    Pieces pieces(x, y, options_for(order), 0);
    core::Buffer<core::Rank> values(pieces.context.memory());
    const std::size_t length = oracle::length(x, y, order);
    EXPECT_EQ(core::solve_in_low_memory(pieces.problem, nullptr, pieces.task), length)
        << shape.name;
    EXPECT_EQ(core::solve_in_low_memory(pieces.problem, &values, pieces.task), length)
        << shape.name;
    EXPECT_TRUE(is_answer(pieces.result_of(values), {x, y}, order, length)) << shape.name;
  }
}

TEST_P(Engines, PatienceAgreesWithTheTextbookOnEveryTier) {
  for (const char* name :
       {"nearly-sorted", "trend", "walk", "permutation", "falling", "uniform-4"}) {
    const Sequence narrow = shapes::named(name).pair(70'001).first;
    for (const Value scale : {Value{1}, Value{1} << 12U, Value{1} << 40U}) {
      Sequence x = narrow;
      for (Value& value : x) value = value * 7 / 8 * scale;  // With ties.
      for (const oracle::Order order :
           {every_order[0], every_order[1], every_order[scale == 1 ? 2 : 3]}) {
        EXPECT_TRUE(
            is_answer(lcis::find(x, options_for(order)), {x}, order, oracle::own_length(x, order)))
            << name;
      }
    }
  }
  const Sequence wrapping{INT64_MAX - 1, INT64_MAX, INT64_MIN, INT64_MIN + 1, INT64_MIN + 2};
  EXPECT_EQ(lcis::length(wrapping), 3U);
  const Sequence extremes{INT64_MAX, INT64_MIN, INT64_MIN, 0, INT64_MAX - 1, INT64_MAX, INT64_MAX};
  for (const auto order : every_order) {
    for (std::size_t first = 0; first < extremes.size(); ++first) {
      const Sequence x(extremes.begin() + static_cast<std::ptrdiff_t>(first), extremes.end());
      EXPECT_EQ(lcis::length(x, options_for(order)), oracle::own_length(x, order));
    }
  }
}

TEST_P(Engines, BothKindsOfPilesGiveEachRankTheSameLength) {
  Random random(9);
  for (const Value alphabet : {1, 64, 65, 5000, 200'000}) {
    const Sequence values = random.uniform(3000, alphabet);
    const std::vector<core::Rank> ranks(values.begin(), values.end());
    for (const oracle::Order order : every_order) {
      core::Context context({.weak = order.weak});
      std::vector<core::Index> few(ranks.size());
      std::vector<core::Index> many(ranks.size());
      const bool backward = order.decreasing;
      EXPECT_EQ(core::increasing_lengths({ranks, core::most_tops(0), backward}, few, context),
                oracle::own_length(values, {order.weak}));
      core::increasing_lengths({ranks, core::most_tops(0) + 1, backward}, many, context);
      EXPECT_EQ(few, many);
    }
  }
}

// With few values and long runs most bands stop changing, and rare values come back to them late.
TEST_P(Engines, ThresholdRowsSkipOnlyUnchangedBands) {
  Random random(10);
  for (int round = 0; round < 12; ++round) {
    std::array<Sequence, 2> sides;
    for (Sequence& side : sides) {
      while (side.size() < 3000) {
        const Value rare = random.below(40) == 0 ? random.below(30) : 10 + random.below(3);
        side.resize(side.size() + 1 + random.index(round % 2 == 0 ? 2 : 30), rare);
      }
    }
    const oracle::Order order{round % 4 != 3};
    ASSERT_TRUE(solves(sides[0], sides[1], order, oracle::length(sides[0], sides[1], order),
                       std::array{lcis::Algorithm::threshold}));
  }
}

/// Takes X, whose rows are `apart`, through the threshold engine alone, with no value dropped.
testing::AssertionResult threshold_solves(const Sequence& x, const Sequence& y, bool weak,
                                          core::Index apart) {
  core::Context context({.weak = weak});
  const auto alphabet = static_cast<core::Rank>(std::ranges::max(y) + 1);
  const std::vector<core::Rank> ranks(y.begin(), y.end());
  const core::Columns columns({ranks, alphabet}, context);
  std::vector<core::Rank> rows;
  std::vector<core::Step> steps;
  for (const Value value : x) {
    const auto v = static_cast<core::Rank>(value);
    rows.resize(rows.size() + apart, v);
    steps.push_back(
        {static_cast<core::Index>(rows.size()), v, columns.begin[v], columns.begin[v + 1], 0});
  }
  core::Journal journal(context.memory(), SIZE_MAX);
  const auto engine = core::make_threshold({columns, journal, context, columns.size()},
                                           core::Ends(context.memory()), 1);
  for (std::span<const core::Step> left = steps; !left.empty();)
    left = left.subspan(engine->advance(left));
  const auto traced = journal.trace({core::no_column, core::no_column, engine->longest()},
                                    {rows, alphabet}, context);
  const Sequence values(traced.rbegin(), traced.rend());
  const auto falls = [&](Value a, Value b) { return !oracle::Order{weak}.allows(a, b); };
  if (!oracle::holds(x, values) || !oracle::holds(y, values) ||
      std::ranges::adjacent_find(values, falls) != values.end())
    return testing::AssertionFailure() << "not valid";
  if (values.size() == oracle::length(x, y, {weak})) return testing::AssertionSuccess();
  return testing::AssertionFailure() << "too short";
}

TEST_P(Engines, ThresholdNumbersRunsOnlyWhileTheyFit) {
  Random random(11);
  for (const std::size_t runs : {65'533U, 65'534U, 65'535U, 65'536U, 70'000U}) {
    // Every answer ends in the last run. The zeros that make up the count are not in X.
    Sequence y = shapes::shuffled(60, random, 3);
    for (Value& value : y) ++value;
    Sequence x;
    while (x.size() < 150) x.push_back(y[random.index(y.size())]);
    x.push_back(y.emplace_back(61));
    y.insert(y.begin() + 30, 0);
    std::size_t count = 1;
    for (std::size_t j = 1; j < y.size(); ++j) count += y[j] >= y[j - 1] ? 1U : 0U;
    y.insert(y.begin() + 30, runs - count, 0);
    EXPECT_TRUE(threshold_solves(x, y, random.coin(), 1)) << runs;
  }
}

TEST_P(Engines, ThresholdTracesLongRunsAndRowsFarApart) {
  Random random(12);
  for (const core::Index apart : {1U, 1024U, 1041U}) {
    Sequence y;
    for (int run = 0; run < 30; ++run) {
      for (Value v = 99; v >= 0; v -= run == 7 ? 1 : 1 + random.below(9)) y.push_back(v);
    }
    for (const bool weak : {false, true})
      EXPECT_TRUE(threshold_solves(random.uniform(600, 100), y, weak, apart)) << apart;
  }
}

TEST(Planner, LargeInputsOfEveryShapeAgreeWithTheOracle) {
  for (const auto& shape : shapes::all()) {
    const auto [x, y] = shape.pair(4500, 3);
    for (const oracle::Order order : {oracle::Order{false}, oracle::Order{true}}) {
      EXPECT_TRUE(
          solves(x, y, order, oracle::length(x, y, order), std::array{lcis::Algorithm::automatic}))
          << shape.name;
    }
  }
}

TEST(Sparse, LongStaircasesSplitAndMerge) {
  Random random(8);
  // Falling runs build staircases of thousands of corners, and later runs cut them down.
  Sequence x;
  Sequence y;
  for (Sequence* side : {&x, &y}) {
    for (int run = 0; run < 4; ++run) {
      for (Value v = 1500; v > 0; --v)
        side->push_back(random.below(300) == 0 ? random.below(1500) : v);
    }
  }
  for (const auto order : every_order) {
    EXPECT_TRUE(
        solves(x, y, order, oracle::length(x, y, order), std::array{lcis::Algorithm::sparse}));
  }
}

TEST(Determinism, TheSameSubsequenceOnEveryInstructionSet) {
  for (const auto& shape : shapes::all()) {
    const auto [x, y] = shape.pair(2500);
    for (const bool weak : {false, true}) {
      const lcis::Result expected = lcis::find(x, y, {.weak = weak});
      for (const core::InstructionSet& set : core::supported_instruction_sets()) {
        chosen_set = &set;
        EXPECT_EQ(lcis::find(x, y, {.weak = weak}), expected) << shape.name;
      }
      chosen_set = nullptr;
    }
  }
}

}  // namespace
