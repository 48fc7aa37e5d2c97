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

}  // namespace
