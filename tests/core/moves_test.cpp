#include <map>

#include "checks.hpp"

namespace {

double heaviest_common_subsequence(const Sequence& x, const Sequence& y,
                                   const std::vector<double>& weights) {
  std::vector<double> row(y.size() + 1);
  for (std::size_t i = 0; i < x.size(); ++i) {
    for (std::size_t j = y.size(); j > 0; --j) {
      if (x[i] == y[j - 1])
        row[j] = std::max(row[j], row[j - 1] + (weights.empty() ? 1 : weights[i]));
    }
    for (std::size_t j = 1; j < row.size(); ++j) row[j] = std::max(row[j], row[j - 1]);
  }
  return row.back();
}

std::size_t copies_in_both(const Sequence& x, const Sequence& y) {
  std::map<Value, std::array<std::size_t, 2>> counts;
  for (const Value id : x) ++counts[id][0];
  for (const Value id : y) ++counts[id][1];
  std::size_t both = 0;
  for (const auto& [id, count] : counts) both += std::ranges::min(count);
  return both;
}

testing::AssertionResult replays(const lcis::Moves& found, Sequence items, const Sequence& wanted) {
  const Sequence old_ids = items;
  for (const lcis::MoveStep& step : found.steps) {
    const Value id = (step.op == lcis::MoveStep::Op::remove ? old_ids : wanted).at(step.item);
    if (step.from) {
      if (items.at(*step.from) != id) return testing::AssertionFailure() << "another item is there";
      items.erase(items.begin() + static_cast<std::ptrdiff_t>(*step.from));
    }
    if (!step.to) continue;
    if (step.after ? items.at(*step.to - 1) != wanted.at(*step.after) : *step.to != 0)
      return testing::AssertionFailure() << "it lands behind another item";
    items.insert(items.begin() + static_cast<std::ptrdiff_t>(*step.to), id);
  }
  return testing::AssertionResult(items == wanted) << "the steps give another list";
}

TEST(Moves, TheStepsAreFewestAndGiveTheNewList) {
  Random random(1);
  for (int round = 0; round < rounds(1500); ++round) {
    const std::size_t most = round % 25 == 0 ? 1500 : 40;
    const Value alphabet = 1 + random.below(round % 2 == 0 ? 6 : 60);
    lcis::List<Value> before{random.uniform(random.index(most), alphabet)};
    const lcis::List<Value> after{random.uniform(random.index(most), alphabet)};
    for (const Value weight : random.uniform(round % 3 == 0 ? before.ids.size() : 0, 9))
      before.weights.push_back(static_cast<double>(weight));
    const lcis::Moves found = lcis::moves(before, after, {lcis::Repeats::all});
    ASSERT_TRUE(replays(found, before.ids, after.ids)) << round;
    ASSERT_EQ(found.weight, heaviest_common_subsequence(before.ids, after.ids, before.weights));
    ASSERT_EQ(found.length + found.moved, copies_in_both(before.ids, after.ids));
    ASSERT_EQ(found.steps.size(), found.removed + found.inserted + found.moved);

    const lcis::CommonOrder order =
        lcis::common_order(std::vector{before, after}, {.repeats = lcis::Repeats::all});
    ASSERT_EQ(order.weight, found.weight);
    ASSERT_EQ(order.shared, found.length + found.moved);
    ASSERT_EQ(order.absent, found.removed + found.inserted);
  }
}

TEST(Moves, ALargeAlphabetWithManyCopiesGivesTheLongestCommonSubsequence) {
  Random random(2);
  Sequence x = random.uniform(30'000, 2500);
  const Sequence y = x;
  for (std::size_t i = 0; i < x.size(); i += 100) x[i] = -1;
  const lcis::Moves found = lcis::moves(x, y, {lcis::Repeats::all});
  EXPECT_EQ(found.length, 29'700);
  EXPECT_TRUE(replays(found, x, y));
}

TEST(Moves, OfEquallyHeavyAnswersTheOneWithFewestStepsIsGiven) {
  Random random(3);
  for (int round = 0; round < rounds(3000); ++round) {
    const bool repeats = round % 2 == 0;
    const auto draw = [&] {
      return repeats ? random.uniform(random.index(25), 6) : shapes::shuffled(12, random, 12);
    };
    lcis::List<Value> before{draw()};
    const lcis::List<Value> after{draw()};
    std::vector<double> with_counts;  // A hundredth of each weight's worth counts its item.
    for (const Value weight : random.uniform(before.ids.size(), 4)) {
      before.weights.push_back(static_cast<double>(weight));
      with_counts.push_back(static_cast<double>(100 * weight + 1));
    }
    const lcis::Moves found =
        lcis::moves(before, after, {repeats ? lcis::Repeats::all : lcis::Repeats::error});
    ASSERT_TRUE(replays(found, before.ids, after.ids)) << round;
    ASSERT_EQ(100 * found.weight + static_cast<double>(found.length),
              heaviest_common_subsequence(before.ids, after.ids, with_counts))
        << round;
  }
}

TEST(Moves, ListsThatBarelyDifferGiveTheLongestCommonSubsequence) {
  Random random(4);
  for (int round = 0; round < 12; ++round) {
    const Sequence x = random.uniform(1500 + random.index(2500), 2 + random.below(30));
    Sequence y = x;
    for (Value edits = random.below(12); edits > 0; --edits) {
      const auto at = y.begin() + random.below(std::ssize(y));
      random.coin() ? y.erase(at) : y.insert(at, random.below(3));
    }
    const lcis::Moves found = lcis::moves(x, y, {lcis::Repeats::all});
    ASSERT_TRUE(replays(found, x, y)) << round;
    ASSERT_EQ(found.weight, heaviest_common_subsequence(x, y, {})) << round;
  }
}

TEST(Moves, PositionsOrderTheListsAndARepeatIsRefused) {
  const lcis::List<char> before{.ids = {'c', 'a', 'b'}, .positions = {3, 1, 2}};
  const lcis::Moves found = lcis::moves(before, lcis::List<char>{{'c', 'a', 'b'}});
  ASSERT_EQ(found.steps.size(), 1);
  EXPECT_EQ(found.steps[0].from, 2);
  EXPECT_EQ(found.steps[0].to, 0);
  EXPECT_THROW((void)lcis::moves(Sequence{1, 2, 1}, Sequence{1}), lcis::RepeatedId);
}

TEST(Moves, EveryCopyMayMatchInAReversedList) {
  const std::vector<lcis::List<Value>> lists{{{1, 2, 1, 3, 4}}, {{4, 3, 1, 2, 1, 1}}};
  const lcis::CommonOrder order =
      lcis::common_order(lists, {.allow_reverse = true, .repeats = lcis::Repeats::all});
  ASSERT_EQ(order.length, 5);
  EXPECT_TRUE(order.groups[0].reversed[1]);
  EXPECT_EQ(order.groups[0].kept[1].back(), 0);
}

}  // namespace
