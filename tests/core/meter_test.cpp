// The model of a meter, on counters whose true use is known.
#include <gtest/gtest.h>

#include <lcis/meter.hpp>
#include <numeric>
#include <random>

namespace {

using Counts = std::vector<std::int64_t>;

/// It stands still at some readings, and leaps at a few.
Counts sound_counter(std::mt19937& random, std::size_t size) {
  Counts values{5000};
  const auto idle = random() % 8;
  while (values.size() < size) {
    const auto most = random() % 10 < idle ? 1U : random() % 50 == 0 ? 400U : 40U;
    values.push_back(values.back() + static_cast<std::int64_t>(random() % most));
  }
  return values;
}

TEST(Meter, ASoundCounterLosesNothing) {
  std::mt19937 random(1);
  for (int round = 0; round < rounds(200); ++round) {
    const Counts values = sound_counter(random, 100 + random() % 400);
    const lcis::Metered found = lcis::meter(values);
    ASSERT_EQ(found.use, static_cast<double>(values.back() - values.front())) << round;
    ASSERT_TRUE(found.meters[0].events.empty()) << round;
  }
}

TEST(Meter, AGlitchComesBackAndAResetDoesNot) {
  std::mt19937 random(2);
  for (int round = 0; round < rounds(100); ++round) {
    Counts values = sound_counter(random, 600);
    const auto use = static_cast<double>(values.back() - values.front());
    const std::int64_t before = values[399];
    for (std::size_t row = 400; row < values.size(); ++row) values[row] -= before;
    std::vector<std::size_t> zeros(1 + random() % 150);
    std::iota(zeros.begin(), zeros.end(), std::size_t{100});
    for (const std::size_t row : zeros) values[row] = 0;
    const lcis::Meter found = lcis::meter(values).meters[0];
    ASSERT_EQ(found.use, use) << round;
    ASSERT_TRUE(std::ranges::includes(found.dropped, zeros)) << round;
    ASSERT_EQ(found.events.size(), 1U) << round;
    EXPECT_EQ(found.events[0].kind, lcis::MeterEvent::Kind::reset);
  }
}

TEST(Meter, NeitherTheOrderOfRowsNorOtherMetersMatter) {
  std::mt19937 random(3);
  std::vector<std::array<std::int64_t, 3>> rows;
  double use = 0;
  for (std::int64_t group = 0; group < 20; ++group) {
    Counts values = sound_counter(random, 200);
    values[50] = 0;
    use += lcis::meter(values).use;
    for (std::int64_t time = 0; const std::int64_t value : values)
      rows.push_back({value, 3600 * time++, group});
  }
  std::ranges::shuffle(rows, random);
  std::array<Counts, 3> columns;
  for (const auto& row : rows) {
    for (std::size_t c = 0; c < 3; ++c) columns[c].push_back(row[c]);
  }
  const lcis::Metered found = lcis::meter(
      lcis::Readings<std::int64_t, std::int64_t, std::int64_t>{columns[0], columns[1], columns[2]},
      {.has_times = true, .per = lcis::Period::day}, {.threads = 2});
  EXPECT_EQ(found.use, use);
  for (const lcis::Meter& meter : found.meters) {
    double sum = 0;
    for (const lcis::PeriodUse& period : meter.periods) sum += period.use;
    EXPECT_EQ(meter.periods.size(), 9U);
    EXPECT_NEAR(sum, meter.use, 1e-6);
  }
}

TEST(Meter, RefusesRulesThatItCannotFollow) {
  const Counts values{1, 2, 3};
  EXPECT_THROW((void)lcis::meter(values, {.per = lcis::Period::day}), std::invalid_argument);
  EXPECT_THROW((void)lcis::meter(values, {.wraps_at = 0}), std::invalid_argument);
  EXPECT_TRUE(lcis::meter(Counts{}).meters.empty());
}

}  // namespace
