#include <numeric>

#include "checks.hpp"
#include "rank/sorting.hpp"

namespace {

/// A small problem in whole numbers, so that the tests' own arithmetic is exact.
struct Readings {
  Sequence values, positions;
  std::vector<double> weights;
  lcis::CleanOptions rules;

  [[nodiscard]] Value value(std::size_t row) const {
    return rules.decreasing ? -values[row] : values[row];
  }
  [[nodiscard]] Value position(std::size_t row) const {
    return positions.empty() ? static_cast<Value>(row) : positions[row];
  }
  [[nodiscard]] double weight(std::size_t row) const { return weights.empty() ? 1 : weights[row]; }

  [[nodiscard]] bool allows(std::size_t from, std::size_t to) const {
    const auto step = static_cast<double>(value(to) - value(from));
    const auto time = static_cast<double>(position(to) - position(from));
    const lcis::Rate least = rules.min_rate.value_or(0);
    return time >= 0 && step * least.per >= least.step * time && !(rules.strict && step == 0) &&
           (!rules.max_rate || step * rules.max_rate->per <= rules.max_rate->step * time);
  }

  [[nodiscard]] lcis::Cleaned solve() const {
    return lcis::clean(lcis::Readings<Value>{values, positions, {}, weights}, rules);
  }
};

/// The weight less the cost of restarts, the sum of squared steps, and the number of rows.
struct Merit {
  double score = 0, roughness = 0;
  int rows = 0;

  [[nodiscard]] bool beats(const Merit& other) const {
    return std::tuple(score, rows, -roughness) >
           std::tuple(other.score, other.rows, -other.roughness);
  }
};

/// Tries every sequence of distinct rows. It notes the best merit of all, and of those that have
/// just the rows of `chosen`.
struct BruteForce {
  const Readings& given;
  unsigned chosen;
  Merit best{}, of_chosen{chosen == 0 ? 0.0 : -HUGE_VAL, 0};

  void extend(unsigned used, std::size_t last, Value top, Merit merit) {
    if (merit.beats(best)) best = merit;
    if (used == chosen && merit.beats(of_chosen)) of_chosen = merit;
    for (std::size_t row = 0; row < given.values.size(); ++row) {
      if (is_used(used, row) || (used != 0 && given.position(row) < given.position(last))) continue;
      Merit next{merit.score + given.weight(row), merit.roughness, merit.rows + 1};
      if (used != 0) {
        const auto fall = static_cast<double>(top - given.value(row));
        const auto& tolerance = given.rules.tolerance;
        const bool fits = !tolerance           ? given.allows(last, row)
                          : given.rules.strict ? fall < *tolerance
                                               : fall <= *tolerance;
        if (!fits && !given.rules.restart) continue;
        next.score -= fits ? 0 : given.rules.restart.value_or(0);
        next.roughness += std::pow(given.value(row) - given.value(last), 2);
      }
      extend(used | 1U << row, row, used == 0 ? given.value(row) : std::max(top, given.value(row)),
             next);
    }
  }

  /// In strict order, a row is as good as used once another with its position and value is.
  [[nodiscard]] bool is_used(unsigned used, std::size_t row) const {
    for (std::size_t other = 0; other < given.values.size(); ++other) {
      const bool same =
          other == row || (given.rules.strict && given.value(other) == given.value(row) &&
                           given.position(other) == given.position(row));
      if (same && (used >> other & 1U) != 0) return true;
    }
    return false;
  }
};

lcis::CleanOptions random_rules(Random& random) {
  lcis::CleanOptions rules{.strict = random.below(4) == 0, .decreasing = random.below(4) == 0};
  const auto number = [&](Value bound) { return static_cast<double>(random.below(bound)); };
  if (random.below(4) == 0) {
    rules.tolerance = number(8) / 2;
    return rules;
  }
  if (random.below(3) == 0) rules.min_rate = {number(6) - (rules.strict ? 0 : 3), 2};
  if (random.below(3) == 0) rules.max_rate = {rules.min_rate.value_or(0).step * 2 + number(12), 4};
  if (random.below(3) == 0) rules.restart = number(7) / 2;
  return rules;
}

Readings random_readings(Random& random, std::size_t size, Value alphabet) {
  Readings given{random.uniform(size, alphabet), {}, {}, random_rules(random)};
  if (random.coin())
    given.positions = random.uniform(size, 1 + random.below(2 * static_cast<Value>(size)));
  if (random.below(3) == 0) {
    for (const Value weight : random.uniform(size, 4))
      given.weights.push_back(static_cast<double>(weight));
  }
  return given;
}

TEST(Clean, EveryRuleAgreesWithBruteForce) {
  Random random(1);
  for (int round = 0; round < rounds(20'000); ++round) {
    const Readings given = random_readings(random, random.index(8), 1 + random.below(9));
    const lcis::Cleaned found = given.solve();
    unsigned kept = (1U << given.values.size()) - 1;
    for (const std::size_t row : found.dropped) kept ^= 1U << row;
    BruteForce all{given, kept};
    all.extend(0, 0, 0, {});
    ASSERT_EQ(found.length, std::popcount(kept)) << round;
    ASSERT_EQ(all.of_chosen.score, all.best.score) << round;
    const double cost =
        given.rules.restart.value_or(0) * static_cast<double>(found.restarts.size());
    ASSERT_EQ(found.weight - cost, all.best.score) << round;
    if (!given.rules.tolerance && !given.rules.restart) {
      ASSERT_EQ(all.of_chosen.roughness, all.best.roughness) << round;
    }
  }
}

/// The best chain among some rows, whose positions are their numbers, by the quadratic recurrence.
Merit best_by_recurrence(const Readings& given, const std::vector<std::size_t>& left_out) {
  std::vector<Merit> ending(given.values.size());
  Merit best;
  for (std::size_t row = 0; row < ending.size(); ++row) {
    if (std::ranges::binary_search(left_out, row)) continue;
    for (std::size_t from = 0; from < row; ++from) {
      const Merit merit{ending[from].score,
                        ending[from].roughness + std::pow(given.value(row) - given.value(from), 2)};
      if (given.allows(from, row) && merit.beats(ending[row])) ending[row] = merit;
    }
    ending[row].score += given.weight(row);
    if (ending[row].beats(best)) best = ending[row];
  }
  return best;
}

TEST(Clean, LongFallingRunsGiveTheSmoothestAnswer) {
  Random random(2);
  for (int round = 0; round < rounds(150); ++round) {
    Readings given;
    for (Value run = 0, runs = 2 + random.below(3); run < runs; ++run) {
      Sequence values = random.uniform(50 + random.index(150), 3000);
      std::ranges::sort(values, std::greater{});
      for (const Value value : values) given.values.push_back(value + run * (round % 4) * 700);
    }
    if (round % 3 == 1) given.rules = {.min_rate = 1 + round % 5, .max_rate = 20};
    if (round % 5 == 0) given.weights.assign(given.values.size(), 2);
    const Merit found = best_by_recurrence(given, given.solve().dropped);
    const Merit best = best_by_recurrence(given, {});
    ASSERT_EQ(found.score, best.score) << round;
    ASSERT_EQ(found.roughness, best.roughness) << round;
  }
}

TEST(Clean, DecimalsAreTakenAsWrittenWithOrWithoutACommonUnit) {
  Random random(3);
  for (int round = 0; round < rounds(1500); ++round) {
    Readings given = random_readings(random, 1 + random.index(40), 30);
    const lcis::Cleaned in_integers = given.solve();
    std::vector<double> tenths;
    for (const Value value : given.values) tenths.push_back(static_cast<double>(value) / 10);
    if (given.rules.tolerance) *given.rules.tolerance /= 10;
    for (auto* rate : {&given.rules.min_rate, &given.rules.max_rate}) {
      if (*rate) (*rate)->per *= 10;
    }
    const auto solve = [&] {
      return lcis::clean(lcis::Readings<double>{tenths, given.positions, {}, given.weights},
                         given.rules);
    };
    ASSERT_EQ(solve().weight, in_integers.weight) << round;
    ASSERT_EQ(without(lcis::core::Optimization::whole_units, solve).weight, in_integers.weight)
        << round;
  }
}

TEST(Clean, RowsThatAreNearlyInOrderAreSortedLikeAnyOthers) {
  Random random(4);
  for (int round = 0; round < 60; ++round) {
    Readings given{Sequence(2000), Sequence(2000), {}, random_rules(random)};
    for (Sequence* column : {&given.values, &given.positions}) {
      for (Value row = 0; Value & number : *column)
        number = random.below(50) == 0 ? random.below(700) : row++ / 3;
    }
    const auto solve = [&] { return given.solve().dropped; };
    ASSERT_EQ(solve(), without(lcis::core::Optimization::merged_strays, solve)) << round;
  }
}

TEST(Clean, SortingKeepsTheOrderOfEqualKeys) {
  namespace core = lcis::core;
  Random random(5);
  core::Context context({});
  for (const Value one_stray_in : {3, 40, 1000}) {
    Sequence keys(3000);
    for (Value row = 0; Value & key : keys)
      key = random.below(one_stray_in) == 0 ? random.below(300) : row++ / 10;
    core::Buffer<core::Index> rows = core::all_rows(keys.size(), context.memory());
    core::Buffer<core::Index> wanted = rows;
    std::ranges::stable_sort(wanted, {}, [&](core::Index row) { return keys[row]; });
    core::sort_rows(rows, keys, {}, core::Task::whole(context, 0));
    EXPECT_EQ(rows, wanted);
  }
}

using Indices = std::vector<std::size_t>;

TEST(Clean, AHugeGlitchCostsTheOtherRowsNoDigits) {
  for (const double glitch : {9.96921e36, -1e300, HUGE_VAL}) {
    const std::vector<double> values{0.1, 0.2, glitch, 0.4, 0.5, 0.6000000000000001};
    EXPECT_EQ(lcis::clean(values, {.max_rate = 0.1}).dropped, (Indices{2, 5}));
    EXPECT_EQ(lcis::clean(std::vector{0.4, glitch, 0.3, 0.4, 0.3}, {.tolerance = 0.1}).dropped,
              Indices{1});
  }
  const Sequence wide{INT64_MIN, INT64_MIN + 3, INT64_MAX, INT64_MIN + 9, INT64_MIN + 13};
  EXPECT_EQ(lcis::clean(wide, {.max_rate = 3}).dropped, (Indices{2, 4}));
}

TEST(Clean, UnderAToleranceTheSmootherOfTwoRunsIsKept) {
  EXPECT_EQ(lcis::clean(Sequence{1, 2, 3, 90, 91, 4, 5}, {.tolerance = 1}).dropped,
            (Indices{3, 4}));
  EXPECT_EQ(lcis::clean(Sequence{50, 51, 0, 0, 52, 53}, {.tolerance = 1}).dropped, (Indices{2, 3}));
}

TEST(Clean, GroupsAreCleanedApartAndMissingRowsAreCounted) {
  const std::vector<double> values{5, 1, std::nan(""), 2, 7, 0, 9, 3};
  const std::vector<std::string> sites{"n", "s", "n", "s", "n", "s", "n", "s"};
  const lcis::Cleaned found =
      lcis::clean(lcis::Readings<double>{.values = values, .within = sites}, {.max_rate = 1});
  EXPECT_EQ(found.dropped, (Indices{5, 6}));
  EXPECT_EQ(found.missing, Indices{2});
  ASSERT_EQ(found.groups.size(), 2);
  EXPECT_EQ(found.groups[1].first, 1);
  EXPECT_EQ(found.groups[1].length, 3);
  EXPECT_EQ(found.groups[1].dropped, Indices{5});
}

TEST(Clean, RulesThatDoNotCombineAreRefused) {
  const Sequence values{1, 2};
  for (const lcis::CleanOptions& rules :
       std::vector<lcis::CleanOptions>{{.tolerance = -1},
                                       {.tolerance = 1, .restart = 1},
                                       {.tolerance = 1, .max_rate = 1},
                                       {.min_rate = 2, .max_rate = 1},
                                       {.max_rate = -1},
                                       {.max_rate = std::nan("")},
                                       {.strict = true, .min_rate = -1},
                                       {.restart = -1}}) {
    EXPECT_THROW((void)lcis::clean(values, rules), std::invalid_argument);
  }
  const std::vector<std::string> words{"b", "a", "c"};
  EXPECT_EQ(lcis::clean(words).length, 2);
  EXPECT_THROW((void)lcis::clean(words, {.max_rate = 1}), std::invalid_argument);
}

}  // namespace
