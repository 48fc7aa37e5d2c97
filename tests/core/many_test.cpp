#include "checks.hpp"
#include "many/frontier.hpp"

namespace {

TEST(Many, OneToFiveInputsAgreeWithBruteForce) {
  Random random(1);
  std::set<std::string> engines;
  for (std::size_t round = 0; round < 3000; ++round) {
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
    EXPECT_EQ(core::solve_by_frontiers(std::vector<core::Ranks>(ranks.begin(), ranks.end()),
                                       alphabet, core::Task::whole(context, 0))
                  .size(),
              length);
  }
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
