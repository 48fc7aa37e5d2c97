#include "checks.hpp"
#include "many/kernels.hpp"
#include "many/repeats.hpp"
#include "many/value_sweep.hpp"

namespace {

TEST(Many, OneToFiveInputsAgreeWithBruteForce) {
  Random random(1);
  std::set<std::string> engines;
  for (std::size_t round = 0; round < rounds(3000U); ++round) {
    const Value alphabet = 1 + random.below(7);
    std::vector<Sequence> inputs;
    for (std::size_t s = 0; s <= round % 5; ++s)
      inputs.push_back(random.uniform(random.index(s == 0 ? 13 : 30), alphabet));
    const auto order = every_order[random.index(4)];
    const std::size_t length = oracle::every_answer(inputs, order).begin()->size();
    lcis::Stats stats;
    lcis::Options options = options_for(order);
    options.stats = &stats;
    ASSERT_TRUE(is_answer(lcis::find_many(inputs, options), inputs, order, length))
        << testing::PrintToString(inputs);
    ASSERT_EQ(lcis::length_many(inputs, options), length);
    engines.insert(stats.engines);
  }
  EXPECT_TRUE(engines.contains("chain"));
  EXPECT_TRUE(engines.contains("frontier"));
}

/// Every tuple of matching positions, with its value as one more axis when strict.
std::vector<Sequence> matching_tuples(const std::vector<Sequence>& inputs, bool weak) {
  std::vector<Sequence> tuples;
  for (std::size_t i = 0; i < inputs[0].size(); ++i) {
    std::vector<Sequence> partial{
        {static_cast<Value>(i), weak ? inputs[0][i] * 1000 + static_cast<Value>(i) : inputs[0][i]}};
    for (std::size_t s = 1; s < inputs.size(); ++s) {
      std::vector<Sequence> longer;
      for (std::size_t j = 0; j < inputs[s].size(); ++j) {
        for (std::size_t p = 0; inputs[s][j] == inputs[0][i] && p < partial.size(); ++p) {
          longer.emplace_back(partial[p]).push_back(static_cast<Value>(j));
        }
      }
      partial = longer;
    }
    tuples.insert(tuples.end(), partial.begin(), partial.end());
  }
  return tuples;
}

TEST(Many, BothMethodsAgreeWithTheChainProgrammeOnLargerInputs) {
  namespace core = lcis::core;
  Random random(2);
  for (std::size_t round = 0; round < 24; ++round) {
    constexpr Value alphabet = 60;
    const oracle::Order order{round % 2 == 1};
    core::Context context(options_for(order));
    std::vector<Sequence> inputs;
    std::vector<core::Buffer<core::Rank>> ranks;
    for (std::size_t s = 0; s < (round % 3 == 0 ? 4U : 3U); ++s) {
      Sequence& input = inputs.emplace_back(random.uniform(round % 3 == 0 ? 80 : 140, alphabet));
      for (Value v = 0; v < alphabet; ++v)
        input.insert(input.begin() + random.below(std::ssize(input)), v);
      ranks.emplace_back(input.begin(), input.end(), context.memory());
    }
    const std::size_t length = oracle::longest_chain(matching_tuples(inputs, order.weak));
    EXPECT_TRUE(is_answer(lcis::find_many(inputs, options_for(order)), inputs, order, length));
    EXPECT_EQ(core::solve_with_repeats(std::vector<core::Ranks>(ranks.begin(), ranks.end()),
                                       alphabet, core::Task::whole(context, 0))
                  .size(),
              length);
  }
}

ON_EVERY_INSTRUCTION_SET(ManyKernels);

TEST_P(ManyKernels, TheFilterAgreesWithComparingEveryPair) {
  namespace core = lcis::core;
  Random random(4);
  core::Context context({});
  for (int round = 0; round < rounds(150); ++round) {
    core::Dominance work(3 + random.index(8), context);
    const Value extent = round % 10 == 0 ? 100'000 : 2 + random.below(30);
    const std::size_t queries = 1 + random.index(round % 3 == 0 ? 1200 : 60);
    std::vector<std::vector<core::Coordinate>> tuples(queries + random.index(queries));
    for (std::size_t t = 0; t < tuples.size(); ++t) {
      // The last axis falls as the others rise, so that many tuples are minimal.
      Sequence tuple = random.uniform(work.axes, extent);
      tuple.back() = extent * 10 - std::reduce(tuple.begin(), tuple.end() - 1) + random.below(3);
      tuples[t].assign(tuple.begin(), tuple.end());
      tuples[t].resize(work.stride);
      (t < queries ? work.queries : work.points).push_back(tuples[t].data());
    }
    const bool mutual = round % 2 == 0;
    std::multiset<std::vector<core::Coordinate>> wanted;
    for (std::size_t q = 0; q < queries; ++q) {
      bool beaten = false;
      for (std::size_t t = mutual ? 0 : queries; t < tuples.size() && !beaten; ++t) {
        beaten = std::ranges::equal(tuples[t], tuples[q], std::less_equal{}) &&
                 (t < q || t >= queries || tuples[t] != tuples[q]);
      }
      if (!beaten) wanted.insert(tuples[q]);
    }
    core::many_kernels().keep_unbeaten(work, mutual);
    std::multiset<std::vector<core::Coordinate>> kept;
    for (const core::Tuple tuple : work.kept) kept.emplace(tuple, tuple + work.stride);
    ASSERT_EQ(kept, wanted) << round;
  }
}

TEST_P(ManyKernels, PairTablesAndThreadsDoNotChangeTheLength) {
  Random random(5);
  for (std::size_t round = 0; round < 14; ++round) {
    const oracle::Order order{round % 2 == 1};
    std::vector<Sequence> inputs(3 + round / 2);
    for (Sequence& input : inputs) input = random.uniform(3000 / inputs.size(), 60);
    lcis::Options options = options_for(order);
    options.threads = 1;
    const lcis::Result alone = lcis::find_many(inputs, options);
    const std::size_t length = without(lcis::core::Optimization::pair_tables,
                                       [&] { return lcis::length_many(inputs, options); });
    ASSERT_TRUE(is_answer(alone, inputs, order, length)) << round;
    options.threads = 2;
    ASSERT_EQ(lcis::find_many(inputs, options), alone) << round;
  }
}

TEST(Many, CountsPastSixteenBits) {
  std::vector<Sequence> inputs(3, Sequence(140'000, 0));
  for (std::size_t s = 0; s < 3; ++s) {
    std::fill(inputs[s].begin() + 70'000, inputs[s].end(), 1);
    inputs[s][100 * s] = 1;
    inputs[s][100'000 + s] = 0;
  }
  EXPECT_TRUE(is_answer(lcis::find_many(inputs, {.weak = true}), inputs, {true}, 139'998));
}

TEST(Many, ALimitGivesTheBoundsThatWereKnown) {
  Random random(6);
  std::vector<Sequence> inputs(5);
  for (Sequence& input : inputs) input = random.uniform(3000, 200);
  std::pair<std::size_t, std::size_t> known;
  lcis::Options options{.memory_limit = 1'000'000};
  options.bounds = [&](std::size_t found, std::size_t most) { known = {found, most}; };
  try {
    (void)lcis::length_many(inputs, options);
    FAIL();
  } catch (const lcis::LimitError& limit) {
    EXPECT_TRUE(std::string(limit.what())
                    .ends_with(std::to_string(known.first) + " values, and none has more than " +
                               std::to_string(known.second)));
  }
  const std::size_t length = lcis::length_many(inputs);
  EXPECT_TRUE(known.first > 0 && known.first <= length && length <= known.second);
}

TEST(Many, GoesOnWithoutTheTablesThatDoNotFit) {
  namespace core = lcis::core;
  constexpr core::Rank alphabet = 8;
  Random random(8);
  std::vector<Sequence> inputs(3);
  std::vector<std::vector<core::Rank>> ranks;
  for (Sequence& input : inputs) {
    input = random.uniform(2000, alphabet);
    ranks.emplace_back(input.begin(), input.end());
  }
  const std::size_t length = lcis::length_many(inputs, {.weak = true});
  // A table takes a megabyte, and the tables may have half of the memory.
  for (const auto& [limit, fitting] :
       {std::pair(1'900'000U, 0U), std::pair(3'000'000U, 1U), std::pair(7'000'000U, 3U)}) {
    core::Context context({.weak = true, .memory_limit = limit});
    core::OnwardBounds bounds(std::vector<core::Ranks>(ranks.begin(), ranks.end()), alphabet,
                              context);
    bounds.add_pairs(core::Task::whole(context, 0));
    std::vector<core::OnwardBounds::PairTable> tables;
    bounds.tables_for(0, tables);
    EXPECT_EQ(tables.size(), fitting);
    core::ValueSweep sweep(bounds, SIZE_MAX, context);
    while (!sweep.is_done()) sweep.advance(static_cast<core::Index>(length), 1);
    EXPECT_EQ(sweep.longest().size(), length);
  }
}

TEST(Many, AMemoryLimitOnTwoThreadsIsNoCancellation) {
  Random random(6);
  std::vector<Sequence> inputs(5);
  for (Sequence& input : inputs) input = random.uniform(3000, 200);
  for (const std::size_t limit : {3'000'000U, 5'000'000U})
    EXPECT_THROW((void)lcis::length_many(inputs, {.threads = 2, .memory_limit = limit}),
                 lcis::LimitError);
}

TEST(Many, RefusesRatherThanGuess) {
  Random random(3);
  const std::vector inputs{random.uniform(4000, 300), random.uniform(4000, 300),
                           random.uniform(4000, 300)};
  EXPECT_THROW((void)lcis::find_many(inputs, {.memory_limit = 400'000}), lcis::LimitError);
  EXPECT_THROW((void)lcis::find_many(inputs, {.algorithm = lcis::Algorithm::dense}),
               std::invalid_argument);
  EXPECT_THROW((void)lcis::find_many(std::vector<Sequence>()), std::invalid_argument);
}

}  // namespace
