#include "lists.hpp"

namespace {

using lists::List;

double position(const List& list, std::size_t row) {
  return list.positions.empty() ? static_cast<double>(row) : list.positions[row];
}

/// Appends unused items in every way that keeps each list's order.
std::size_t longest_from(const std::vector<List>& lists, unsigned reversed,
                         const std::vector<double>& last, unsigned used) {
  std::size_t best = 0;
  for (const Value id : std::set(lists[0].ids.begin(), lists[0].ids.end())) {
    if ((used >> id & 1U) != 0) continue;
    std::vector<double> next(lists.size(),
                             HUGE_VAL);  // The earliest copy that fits is never worse.
    for (std::size_t s = 0; s < lists.size(); ++s) {
      for (std::size_t row = 0; row < lists[s].ids.size(); ++row) {
        const double at = position(lists[s], row) * ((reversed >> s & 1U) != 0 ? -1 : 1);
        if (lists[s].ids[row] == id && at >= last[s]) next[s] = std::min(next[s], at);
      }
    }
    if (std::ranges::max(next) < HUGE_VAL)
      best = std::max(best, 1 + longest_from(lists, reversed, next, used | 1U << id));
  }
  return best;
}

std::size_t most_kept(const std::vector<List>& lists, bool allow_reverse) {
  std::size_t best = 0;
  for (unsigned reversed = 0; reversed < (allow_reverse ? 1U << lists.size() : 1U); reversed += 2) {
    best = std::max(best, longest_from(lists, reversed, std::vector(lists.size(), -HUGE_VAL), 0));
  }
  return best;
}

testing::AssertionResult is_consistent(const lcis::CommonOrder& order,
                                       const std::vector<List>& lists) {
  std::set<Value> seen;
  for (const auto& group : order.groups) {
    if (group.reversed[0]) return testing::AssertionFailure() << "the first list is reversed";
    for (const auto* rows : {&group.kept, &group.dropped}) {
      for (std::size_t t = 0; t < rows->at(0).size(); ++t) {
        const Value id = lists[0].ids.at(rows->at(0)[t]);
        if (!seen.insert(id).second)
          return testing::AssertionFailure() << id << " is reported twice";
        for (std::size_t s = 0; s < lists.size(); ++s) {
          const auto& own = rows->at(s);
          const double rise =
              t == 0 ? 0 : position(lists[s], own.at(t)) - position(lists[s], own.at(t - 1));
          if (lists[s].ids.at(own.at(t)) != id ||
              ((rows == &group.kept || s == 0) && (group.reversed[s] ? rise > 0 : rise < 0))) {
            return testing::AssertionFailure() << id << " is out of place in list " << s;
          }
        }
      }
    }
  }
  return seen.size() == order.shared ? testing::AssertionSuccess()
                                     : testing::AssertionFailure() << "items are lost";
}

TEST(Order, AgreesWithBruteForceWithTiesRepeatsAndReversals) {
  Random random(1);
  for (std::size_t round = 0; round < rounds(2500U); ++round) {
    const bool repeats = random.coin();
    std::vector<List> lists(2 + round % 4);
    for (List& list : lists) {
      list.ids = repeats ? random.uniform(random.index(12), 5)
                         : shapes::shuffled(5 + random.below(3), random);
      if (random.coin()) continue;
      for (const Value at : random.uniform(list.ids.size(), 5))
        list.positions.push_back(at == 4 && random.coin() ? NAN : static_cast<double>(at) - 1.5);
    }
    const lcis::OrderOptions options{.allow_reverse = random.coin(), .repeats = lcis::Repeats::any};
    const auto order = lcis::common_order(lists, options);
    ASSERT_TRUE(is_consistent(order, lists)) << round;
    ASSERT_EQ(order.length, most_kept(lists, options.allow_reverse)) << round;
  }
}

TEST(Order, AgreesWithBruteForceOnCirclesWeightsAndMatchTables) {
  Random random(3);
  for (std::size_t round = 0; round < rounds(1500U); ++round) {
    const auto all = lists::any(random, 2 + round % 3, 7);
    const lists::Oracle::Rules rules{random.coin(), random.coin()};
    const auto order =
        lcis::common_order(all, {rules.allow_reverse, lcis::Repeats::any, rules.circular});
    const lists::Oracle oracle(all);
    std::map<Sequence, double> weights;
    double total = 0;
    for (const auto& group : order.groups) {
      auto chain = lists::by_item(group.kept);
      bool valid = false;
      for (std::size_t turn = 0; turn < (rules.circular ? chain.size() : 1); ++turn) {
        valid = valid || oracle.allows(chain, group.reversed, rules);
        std::rotate(chain.begin(), chain.begin() + 1, chain.end());
      }
      ASSERT_TRUE(valid) << round;
      total += weights[oracle.groups(chain[0])] = oracle.weight(chain);
    }
    ASSERT_EQ(weights, oracle.heaviest(rules)) << round;
    ASSERT_EQ(order.weight, total) << round;
  }
}

TEST(Order, HeavyChainsOfManyItemsAgreeWithTheChainProgramme) {
  Random random(4);
  for (const std::size_t k : {2U, 3U, 5U}) {
    constexpr std::size_t n = 1200;
    std::vector<List> all(k);
    std::vector<Sequence> rows(n);
    for (List& list : all) {
      list.ids = shapes::shuffled(n, random, &list == all.data() ? 0 : 500);
      for (std::size_t row = 0; row < n; ++row)
        rows[static_cast<std::size_t>(list.ids[row])].push_back(static_cast<Value>(row));
    }
    std::vector<double> best;
    for (std::size_t b = 0; b < n; ++b) {
      double before = 0;
      for (std::size_t a = 0; a < b; ++a) {
        if (std::ranges::equal(rows[a], rows[b], std::less{})) before = std::max(before, best[a]);
      }
      best.push_back(before + all[0].weights.emplace_back(static_cast<double>(random.below(1000))));
    }
    EXPECT_EQ(lcis::common_order(all).weight, std::ranges::max(best));
  }
}

/// The most ids that two lists have in the same order, by trying every set of ids.
std::size_t most_distinct(const Sequence& x, const Sequence& y, Value alphabet) {
  std::vector<std::set<std::pair<long, long>>> ends(std::size_t{1} << alphabet);
  ends[0] = {{0, 0}};
  int most = 0;
  for (std::size_t used = 0; used < ends.size(); ++used) {
    long earliest = LONG_MAX;
    for (const auto& [i, j] : ends[used]) {
      if (j >= earliest) continue;
      earliest = j;
      most = std::max(most, std::popcount(used));
      for (Value id = 0; id < alphabet; ++id) {
        const auto a = std::find(x.begin() + i, x.end(), id);
        const auto b = std::find(y.begin() + j, y.end(), id);
        if ((used >> id & 1U) == 0 && a != x.end() && b != y.end())
          ends[used | std::size_t{1} << id].emplace(a - x.begin() + 1, b - y.begin() + 1);
      }
    }
  }
  return static_cast<std::size_t>(most);
}

TEST(Order, AnyCopyReachesLogsAndListsWithDuplicates) {
  Random random(5);
  for (const Value alphabet : {5, 10, 12, 14}) {
    const std::vector<List> logs{{.ids = random.uniform(50, alphabet)},
                                 {.ids = random.uniform(50, alphabet)}};
    const auto order = lcis::common_order(logs, {.repeats = lcis::Repeats::any});
    EXPECT_TRUE(is_consistent(order, logs));
    EXPECT_EQ(order.length, most_distinct(logs[0].ids, logs[1].ids, alphabet));
  }
  // Twenty ids stand twice in both lists, and ten others have moved to the front of the second.
  Sequence ids = shapes::shuffled(200, random, 0);
  for (Value id = 20; id < 40; ++id) ids.insert(ids.begin() + 60 + random.below(90), id);
  std::vector<List> twice(2, {.ids = ids});
  std::rotate(twice[1].ids.begin(), twice[1].ids.end() - 10, twice[1].ids.end());
  EXPECT_EQ(lcis::common_order(twice, {.repeats = lcis::Repeats::any}).length, 190U);
}

TEST(Order, ManyNoisyListsMayEachBeReversed) {
  Random random(6);
  std::vector<List> all(50);
  for (List& list : all) {  // Only the ids below 4 keep their order, forward or backward.
    list.ids = shapes::shuffled(100, random);
    const bool reversed = &list != all.data() && random.coin();
    Value next = 0;
    for (Value& id : list.ids) id = id >= 4 ? id : reversed ? 3 - next++ : next++;
  }
  const auto order = lcis::common_order(all, {.allow_reverse = true});
  EXPECT_TRUE(is_consistent(order, all));
  EXPECT_EQ(order.length, 4U);
}

TEST(Order, EachCopyIsPairedInTurnByPosition) {
  const std::vector<List> all{{.ids = {7, 7, 8, 7}, .positions = {3, 1, 2, 4}}, {.ids = {7, 8, 7}}};
  const auto order = lcis::common_order(all, {.repeats = lcis::Repeats::each});
  EXPECT_EQ(order.groups.at(0).kept, (std::vector<lists::Rows>{{1, 2, 0}, {0, 1, 2}}));
  EXPECT_EQ(std::pair(order.shared, order.absent), std::pair(std::size_t{3}, std::size_t{1}));
}

TEST(Order, IdsAreUniqueOnlyWithinAndShortChainsAreDropped) {
  std::vector<List> all{{.ids = {1, 1, 2, 2, 3}, .within = {5, 6, 5, 6, 9}},
                        {.ids = {2, 1, 1, 2}, .within = {5, 5, 6, 6}}};
  const auto order = lcis::common_order(all, {.min_size = 2});
  EXPECT_EQ(std::tuple(order.length, order.shared, order.absent), std::tuple(2U, 4U, 1U));
  EXPECT_EQ(order.groups.at(0).dropped, (std::vector<lists::Rows>{{0, 2}, {1, 0}}));
  EXPECT_EQ(order.groups.at(1).kept, (std::vector<lists::Rows>{{1, 3}, {2, 3}}));
  all[1].ids[3] = 1;
  try {
    (void)lcis::blocks(all);
    ADD_FAILURE() << "a repeated id was accepted";
  } catch (const lcis::RepeatedId& error) {
    EXPECT_EQ(std::tuple(error.list, error.first, error.second), std::tuple(1U, 2U, 3U));
  }
  for (const List& odd : {List{.ids = {1}, .weights = {-1}}, List{.ids = {1}, .within = {1}},
                          List{.ids = {1}, .match = {1}}})
    EXPECT_THROW((void)lcis::common_order(std::vector{odd, List{.ids = {1}}}),
                 std::invalid_argument);
}

TEST(Order, LargeListsAgreeWithTheChainProgramme) {
  Random random(2);
  for (const std::size_t k : {2U, 3U, 4U, 6U, 8U}) {
    for (const Value swaps : {-1, 60}) {
      constexpr std::size_t n = 2500;
      std::vector<List> lists(k);
      std::vector<Sequence> points(n);
      for (List& list : lists) {
        list.ids = shapes::shuffled(n, random, swaps);
        for (std::size_t row = 0; row < n; ++row)
          points[static_cast<std::size_t>(list.ids[row])].push_back(static_cast<Value>(row));
      }
      std::sort(points.begin(), points.end());
      const auto order = lcis::common_order(lists);
      EXPECT_TRUE(is_consistent(order, lists));
      EXPECT_EQ(order.length, oracle::longest_chain(points));
    }
  }
}

TEST(Order, GroupsAreTuplesOfNamesAndReverseOnTheirOwn) {
  const std::vector<lcis::List<std::string>> lists{
      {.ids = {"a", "b", "c", "d", "e", "f", "only"},
       .groups = {"1", "1", "1", "2", "2", "2", "2"}},
      {.ids = {"d", "e", "c", "b", "a", "f"}, .groups = {"X", "X", "Y", "Y", "Y", "Y"}}};
  EXPECT_EQ(lcis::common_order(lists).length, 4U);
  const auto order = lcis::common_order(lists, {.allow_reverse = true});
  EXPECT_EQ(order.length, 6U);
  EXPECT_EQ(order.absent, 1U);
  ASSERT_EQ(order.groups.size(), 3U);
  EXPECT_EQ(order.groups[0].reversed, (std::vector{false, true}));
  EXPECT_EQ(order.groups[0].kept, (std::vector<std::vector<std::size_t>>{{0, 1, 2}, {4, 3, 2}}));
  EXPECT_EQ(order.groups[1].reversed, (std::vector{false, false}));
}

TEST(Order, ACopyInSeveralGroupsJoinsTheLargest) {
  const std::vector<List> lists{{.ids = {1, 2, 3, 4}, .groups = {0, 0, 0, 0}},
                                {.ids = {3, 4, 1, 2, 3}, .groups = {8, 8, 9, 9, 9}}};
  const auto order = lcis::common_order(lists, {.repeats = lcis::Repeats::any});
  EXPECT_TRUE(is_consistent(order, lists));
  EXPECT_EQ(order.groups.at(0).kept[1], (std::vector<std::size_t>{2, 3, 4}));
}

TEST(Order, RepeatsAndMissingPositionsAreReported) {
  const std::vector<List> lists{{.ids = {1, 2, 3, 4}, .positions = {1, 2, 3, NAN}},
                                {.ids = {1, 2, 3, 2, 4}}};
  try {
    (void)lcis::common_order(lists);
    ADD_FAILURE() << "a repeated id was accepted";
  } catch (const lcis::RepeatedId& error) {
    EXPECT_EQ(std::tuple(error.list, error.first, error.second), std::tuple(1U, 1U, 3U));
  }
  const auto order = lcis::common_order(lists, {.repeats = lcis::Repeats::drop});
  EXPECT_EQ(std::tuple(order.length, order.shared, order.repeated, order.unplaced),
            std::tuple(2U, 2U, 1U, 1U));
  EXPECT_THROW((void)lcis::common_order(std::vector<List>(1)), std::invalid_argument);
  EXPECT_THROW((void)lcis::common_order(std::vector<List>(2, {.ids = {1, 2}, .positions = {1}})),
               std::invalid_argument);
  EXPECT_TRUE(lcis::common_order(std::vector<List>(2)).groups.empty());
}

}  // namespace
