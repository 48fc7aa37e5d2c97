#include "checks.hpp"

namespace {

const Sequence paper_x{3, 5, 1, 2, 7, 5, 7};
const Sequence paper_y{3, 5, 2, 1, 5, 7};

TEST(Paper, TableIsThePapersExample) {
  const std::vector<std::vector<std::size_t>> printed{
      {1, 0, 0, 0, 0, 0}, {1, 2, 0, 0, 2, 0}, {1, 2, 0, 1, 2, 0}, {1, 2, 1, 1, 2, 0},
      {1, 2, 1, 1, 2, 3}, {1, 2, 1, 1, 2, 3}, {1, 2, 1, 1, 2, 3}};
  EXPECT_EQ(lcis::table(paper_x, paper_y), printed);
  EXPECT_TRUE(solves(paper_x, paper_y, {}, 3, every_algorithm));
}

TEST(Paper, TableTooLargeForMemoryIsRefused) {
  const std::vector<char> huge(3'000'000);
  EXPECT_THROW((void)lcis::table(huge, huge), lcis::LimitError);
  EXPECT_THROW((void)lcis::table(paper_x, paper_y, {.memory_limit = 100}), lcis::LimitError);
}

/// Algorithm 3 of the paper, which reads only the last row.
Sequence by_next(const Sequence& x, const Sequence& y) {
  const auto last = lcis::table(x, y).back();
  Sequence values;
  for (std::size_t j = y.size(), length = std::ranges::max(last); j-- > 0 && length > 0;) {
    if (last[j] != length || (!values.empty() && values.front() <= y[j])) continue;
    values.insert(values.begin(), y[j]);
    --length;
  }
  return values;
}

/// The tutorials' method: one parent for each column, overwritten whenever the column improves.
Sequence by_parents(const Sequence& x, const Sequence& y) {
  std::vector<std::size_t> lengths(y.size() + 1);
  std::vector<std::size_t> parents(y.size() + 1);
  for (const Value value : x) {
    for (std::size_t j = 1, best = 0; j <= y.size(); ++j) {
      if (y[j - 1] < value && lengths[j] > lengths[best]) best = j;
      if (y[j - 1] != value || lengths[j] > lengths[best]) continue;
      lengths[j] = lengths[best] + 1;
      parents[j] = best;
    }
  }
  Sequence values;
  for (auto j = static_cast<std::size_t>(std::ranges::max_element(lengths) - lengths.begin());
       j != 0; j = parents[j]) {
    values.insert(values.begin(), y[j - 1]);
  }
  return values;
}

TEST(Paper, NextIsWrongAndOurTracebackIsNot) {
  const Sequence x{2, 3, 1};
  const Sequence y{2, 1, 3};
  EXPECT_EQ(by_next(x, y), (Sequence{1, 3}));
  EXPECT_FALSE(oracle::holds(x, by_next(x, y)));
  for (const auto algorithm : every_algorithm) {
    EXPECT_EQ(values_of(lcis::find(x, y, {.algorithm = algorithm}), x), (Sequence{2, 3}));
  }
}

TEST(Paper, OneParentArrayIsWrongAndOurTracebackIsNot) {
  const Sequence x{2, 3, 1, 4, 2};
  const Sequence y{1, 2, 3, 4};
  EXPECT_EQ(by_parents(x, y), (Sequence{1, 2, 3, 4}));
  EXPECT_FALSE(oracle::holds(x, by_parents(x, y)));
  for (const auto algorithm : every_algorithm) {
    EXPECT_EQ(values_of(lcis::find(x, y, {.algorithm = algorithm}), x), (Sequence{2, 3, 4}));
  }
}

TEST(Paper, TracebackMakesOrderNmComparisonsHoweverLopsided) {
  Random random(1);
  for (const auto& [n, m] : {std::pair(600U, 600U), std::pair(6000U, 12U), std::pair(12U, 6000U)}) {
    std::size_t comparisons = 0;
    const auto counting = [&](Value a, Value b) {
      ++comparisons;
      return a < b;
    };
    const auto result = lcis::find(random.uniform(n, 8), random.uniform(m, 8),
                                   {.weak = true, .algorithm = lcis::Algorithm::paper}, counting);
    EXPECT_GE(result.size(), 3U);
    EXPECT_LT(comparisons, 6 * n * m);
  }
}

TEST(Paper, ComparisonsStayWithinAConstantTimesNmWhateverTheShape) {
  Random random(2);
  for (const auto& [n, m] : {std::pair(400U, 400U), std::pair(5000U, 30U), std::pair(100'000U, 3U),
                             std::pair(2U, 100'000U), std::pair(100'000U, 1U)}) {
    Sequence late(n, 1);  // Its only rise is at its very end.
    late.back() = 2;
    Sequence early(n, 2);
    early.front() = 1;
    for (const Sequence& x : {random.uniform(n, 3), random.uniform(n, 60), late, early}) {
      for (const Sequence& y : {random.uniform(m, 3), random.uniform(m, 60), Sequence(m, 1)}) {
        for (const oracle::Order order : every_order) {
          std::size_t comparisons = 0;
          const auto counting = [&](Value a, Value b) {
            ++comparisons;
            return a < b;
          };
          const auto result =
              lcis::find(x, y, options_for(order, lcis::Algorithm::paper), counting);
          ASSERT_TRUE(is_answer(result, {x, y}, order, oracle::length(x, y, order)));
          // Checking a row against a part's bounds costs the same however few its columns are.
          EXPECT_LT(comparisons, 9 * n * m + 24 * std::max(n, m)) << n << " by " << m;
        }
      }
    }
  }
}

/// Whether the positions are the first at which the values can stand.
bool are_earliest(const std::vector<std::size_t>& positions, const Sequence& input) {
  std::size_t next = 0;
  return std::ranges::all_of(positions, [&](std::size_t position) {
    while (input[next] != input[position]) ++next;
    return next++ == position;
  });
}

TEST(Exhaustive, ThePapersTheoremHoldsForEveryShortPair) {
  std::vector<Sequence> all{{}};
  for (std::size_t k = 0; all[k].size() < 5; ++k) {
    for (const Value value : {1, 2, 3}) {
      all.push_back(all[k]);
      all.back().push_back(value);
    }
  }
  for (const oracle::Order order : every_order) {
    for (const Sequence& x : all) {
      for (const Sequence& y : all) {
        const auto result = lcis::find(x, y, options_for(order, lcis::Algorithm::paper));
        ASSERT_TRUE(oracle::every_answer({x, y}, order).contains(values_of(result, x)) &&
                    are_earliest(result.indices[0], x) && are_earliest(result.indices[1], y))
            << testing::PrintToString(x) << " and " << testing::PrintToString(y);
      }
    }
  }
}

TEST(Paper, TheTheoremHoldsForLongRandomPairs) {
  Random random(3);
  for (std::size_t round = 0; round < rounds(120U); ++round) {
    const Value alphabet = std::array{2, 10, 60, 400}[round / 4 % 4];
    const Sequence x = random.uniform(1 + round * 37 % 400, alphabet);
    const Sequence y = random.uniform(1 + round * 53 % 300, alphabet);
    const oracle::Order order = every_order[round % 4];
    const auto result = lcis::find(x, y, options_for(order, lcis::Algorithm::paper));
    ASSERT_TRUE(is_answer(result, {x, y}, order, oracle::length(x, y, order))) << round;
    EXPECT_TRUE(are_earliest(result.indices[0], x) && are_earliest(result.indices[1], y)) << round;
  }
}

TEST(Paper, TheLimitAndTheStatisticsCountMinPlusOneCounters) {
  constexpr std::size_t bytes = 7 * sizeof(std::size_t);
  lcis::Stats stats;
  lcis::Options options{
      .algorithm = lcis::Algorithm::paper, .memory_limit = bytes, .stats = &stats};
  EXPECT_EQ(lcis::find(paper_x, paper_y, options).size(), 3U);
  EXPECT_EQ(stats.peak_memory, bytes);
  EXPECT_EQ(lcis::find(paper_y, paper_x, options).size(), 3U);
  --options.memory_limit;
  EXPECT_THROW((void)lcis::find(paper_x, paper_y, options), lcis::LimitError);
}

}  // namespace
