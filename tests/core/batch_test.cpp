// One query against many sequences: the screens, the search in lockstep and the profile.
#include "batch/layer_screen.hpp"
#include "batch/lockstep.hpp"
#include "checks.hpp"

namespace {

ON_EVERY_INSTRUCTION_SET(Batch);

using Lengths = std::vector<std::size_t>;

Lengths at_least(Lengths lengths, std::size_t least) {
  std::ranges::replace_if(
      lengths, [&](std::size_t length) { return length < least; }, 0);
  return lengths;
}

/// Keys with few bits, with bits far apart, or at both ends of their range.
Sequence spread(Sequence values, std::size_t way, bool mirrored) {
  for (Value& value : values) {
    if (way == 1) value = value * 1'000'000'007 + value % 5;
    if (way == 2) value = value <= 0 ? INT64_MIN : value > 30 ? INT64_MAX : value << 40U;
    if (mirrored) value = ~value;
  }
  return values;
}

/// A query of any shape, then sequences of its shape that share from none to all of its values.
std::vector<Sequence> family(Random& random, std::size_t most, std::size_t count,
                             oracle::Order order) {
  const auto shapes = shapes::all();
  const shapes::Shape& shape = shapes[random.index(shapes.size())];
  const std::size_t n = most - random.index(most - 8);
  std::vector<Sequence> all{shape.pair(n, random.index(1000)).first};
  for (std::size_t s = 0; s < count; ++s) {
    Sequence other = shape.pair(n, random.index(1000)).second;
    for (std::size_t i = 0; i < std::min(other.size(), all[0].size()); ++i) {
      if (random.index(count - 1) < s) other[i] = all[0][i];
    }
    if (random.below(4) == 0) other.resize(random.index(other.size() + 1));
    all.push_back(std::move(other));
  }
  const std::size_t way = random.index(5) / 2;
  for (Sequence& values : all) values = spread(values, way, order.decreasing);
  return all;
}

TEST_P(Batch, ASearchGivesEveryLengthThatReachesTheLeast) {
  Random random(4);
  for (std::size_t round = 0; round < 240; ++round) {
    const oracle::Order order = every_order[round % 4];
    std::vector<Sequence> others = family(random, round % 5 == 0 ? 600 : 150, 14, order);
    const std::vector<Sequence> query{others[0]};
    Lengths expected;
    for (const Sequence& other : others) expected.push_back(oracle::length(query[0], other, order));
    const std::size_t some = expected[random.index(expected.size())];
    lcis::Options options = options_for(order);
    for (const std::size_t least : {std::size_t{0}, some / 2, some, some + 1}) {
      options.min_length = least;
      const lcis::Matrix found = round % 3 == 0 ? lcis::pairwise(others, query, options)
                                                : lcis::pairwise(query, others, options);
      ASSERT_EQ(found.lengths, at_least(expected, least)) << round << ", " << least;
    }
  }
}

TEST_P(Batch, AMatrixIsTheSameOnAnyThreadsAndUnderATightLimit) {
  Random random(5);
  for (const oracle::Order order : every_order) {
    std::vector<Sequence> all;
    for (std::size_t values = 0; values < 4000; values += all.back().size())
      all.push_back(random.uniform(random.index(200), 2 + random.below(300)));
    Lengths expected;
    for (const Sequence& x : all) {
      for (const Sequence& y : all) expected.push_back(oracle::length(x, y, order));
    }
    lcis::Options options = options_for(order);
    for (std::size_t round = 0; round < 8; ++round) {
      options.threads = round % 2 == 0 ? 1 : 3;
      options.min_length = round / 2 % 2 * 9;
      options.memory_limit = round / 4 * 200'000;
      ASSERT_EQ(lcis::pairwise(all, options).lengths, at_least(expected, options.min_length));
    }
  }
}

TEST_P(Batch, LengthsAroundTheMostThatAByteHoldsAreExact) {
  Random random(6);
  const std::vector<Sequence> query{shapes::shuffled(300, random, 0)};
  std::vector<Sequence> others;
  Lengths expected;
  for (Value length = 245; length < 265; ++length) {
    others.push_back(shapes::shuffled(length, random, 0));
    expected.push_back(others.back().size());
  }
  lcis::Stats stats;
  for (const std::size_t least : {0U, 2U, 254U, 255U, 256U, 257U}) {
    EXPECT_EQ(lcis::pairwise(query, others, {.min_length = least}).lengths,
              at_least(expected, least));
  }
  (void)lcis::pairwise(query, others, {.stats = &stats});
  EXPECT_EQ(stats.engines, lcis::core::kernels().vector_bytes == 0 ? "small" : "small, profile");
}

TEST_P(Batch, LockstepGivesEveryLengthOfABatchWhateverCameBefore) {
  const std::size_t lanes = lcis::core::Lockstep::lanes();
  if (lanes == 0) GTEST_SKIP() << "it needs vectors";
  Random random(9);
  std::size_t settled = 0;
  for (std::size_t round = 0; round < 160; ++round) {
    const oracle::Order order = every_order[round % 4];
    const std::vector<Sequence> all = family(random, 120, lanes + 5, order);
    const std::vector<lcis::detail::KeySpan> others(all.begin(), all.end());
    Lengths expected;
    for (const Sequence& other : all) expected.push_back(oracle::length(all[0], other, order));
    lcis::Options options = options_for(order);
    options.min_length = round % 3 == 0 ? 0 : expected[random.index(expected.size())];
    lcis::core::Context context(options);
    auto graph = lcis::core::QueryGraph::of(lcis::core::usable_values(all[0], context), context);
    if (!graph) continue;
    lcis::core::Lockstep lockstep(*graph, 1e9, SIZE_MAX, context);
    Lengths found(all.size(), lcis::core::unsettled);
    lockstep(others, std::span(found).first(lanes));
    lockstep(std::span(others).subspan(lanes), std::span(found).subspan(lanes));
    if (std::ranges::count(found, lcis::core::unsettled) > 0) continue;
    ASSERT_EQ(found, at_least(expected, options.min_length)) << round;
    ++settled;
  }
  EXPECT_GT(settled, 140U);
}

TEST_P(Batch, WhatLockstepCannotHoldIsStillExact) {
  Random random(10);
  const std::vector<Sequence> query{shapes::shuffled(100, random)};
  for (const Sequence& odd : {query[0], Sequence(3000, 7), random.uniform(33'000, 100)}) {
    std::vector<Sequence> others(140);
    for (Sequence& other : others) other = shapes::shuffled(100, random);
    others[70] = odd;
    Lengths expected;
    for (const Sequence& other : others) expected.push_back(oracle::length(query[0], other, {}));
    lcis::Stats stats;
    for (const std::size_t limit : {0U, 1'000'000U}) {
      EXPECT_EQ(lcis::pairwise(query, others, {.memory_limit = limit, .stats = &stats}).lengths,
                expected);
    }
    EXPECT_EQ(stats.engines.find("lockstep") != std::string::npos,
              lcis::core::kernels().vector_bytes >= 32);
  }
}

TEST(LayerScreen, PassesEveryPairOfTheLeastLength) {
  Random random(7);
  std::size_t screens = 0;
  std::size_t ruled_out = 0;
  for (std::size_t round = 0; round < 200; ++round) {
    const oracle::Order order = every_order[round % 4];
    const std::vector<Sequence> all = family(random, 1200, 5, order);
    const std::vector<lcis::detail::KeySpan> others(all.begin() + 1, all.end());
    const std::size_t count = 1 + random.index(lcis::core::LayerScreen::width);
    Lengths exact;
    for (std::size_t s = 1; s <= count; ++s) exact.push_back(oracle::length(all[0], all[s], order));
    lcis::Options options = options_for(order);
    options.min_length = exact[random.index(count)];
    if (options.min_length == 0) continue;
    lcis::core::Context context(options);
    lcis::core::Buffer<std::uint64_t> levels(context.memory());
    const auto screen =
        lcis::core::LayerScreen::of(lcis::core::usable_values(all[0], context), context);
    Lengths found = exact;
    if (!screen) continue;
    screen->rule_out(others, found, levels);
    ASSERT_EQ(at_least(found, options.min_length), at_least(exact, options.min_length)) << round;
    ++screens;
    ruled_out += found != exact ? 1U : 0U;
  }
  EXPECT_GT(screens, 150U);
  EXPECT_GT(ruled_out, 30U);
}

TEST(LayerScreen, LeavesTheEnginesNothingOfUnrelatedShuffles) {
  Random random(8);
  for (const Value swaps : {-1, 300, 10}) {
    const std::vector<Sequence> query{shapes::shuffled(1000, random, swaps)};
    std::vector<Sequence> others(20);
    for (Sequence& other : others) other = shapes::shuffled(1000, random);
    lcis::Stats stats;
    const std::size_t least = std::min<std::size_t>(oracle::own_length(query[0], {}) * 9 / 10, 300);
    EXPECT_EQ(lcis::pairwise(query, others, {.stats = &stats, .min_length = least}).lengths,
              Lengths(20, 0));
    EXPECT_EQ(stats.engines, "") << swaps;
    without(lcis::core::Optimization::layer_screen,
            [&] { return lcis::pairwise(query, others, {.stats = &stats, .min_length = least}); });
    EXPECT_NE(stats.engines, "") << swaps << ": something else ruled them out";
  }
}

}  // namespace
