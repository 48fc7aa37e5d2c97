// Tests the choice among equally good answers, and the searches that many ties would slow down.
#include "checks.hpp"

namespace {

/// What docs/clean.md compares, in its order: the weight less the cost of restarts, fewer restarts,
/// more rows, and a smaller sum of squared steps.
using Standing = std::tuple<double, int, int, double>;

/// The standing of the rows in `kept`, if the rules allow them.
std::optional<Standing> standing_of(unsigned kept, const Sequence& values,
                                    const std::vector<double>& weights,
                                    const lcis::CleanOptions& rules) {
  auto [score, less_restarts, rows, smoothness] = Standing{};
  std::optional<Value> last;
  Value top = 0;
  for (std::size_t row = 0; row < values.size(); ++row) {
    if ((kept >> row & 1U) == 0) continue;
    score += weights.empty() ? 1 : weights[row];
    ++rows;
    const auto step = static_cast<double>(values[row] - last.value_or(values[row]));
    if (rules.tolerance ? static_cast<double>(top - values[row]) <= *rules.tolerance : step >= 0) {
      smoothness -= step * step;
    } else if (rules.restart) {
      score -= *rules.restart;
      --less_restarts;
    } else {
      return std::nullopt;
    }
    last = values[row];
    top = std::max(top, values[row]);
  }
  return Standing{score, less_restarts, rows, smoothness};
}

TEST(Ties, RestartsAndTolerancesChooseAsBruteForceDoes) {
  Random random(1);
  for (int round = 0; round < rounds(6000); ++round) {
    const Sequence values = random.uniform(1 + random.index(9), 2 + random.below(30));
    std::vector<double> weights;
    for (const Value weight : random.uniform(round % 3 == 0 ? values.size() : 0, 4))
      weights.push_back(static_cast<double>(weight));
    lcis::CleanOptions rules;
    (round % 2 == 0 ? rules.tolerance : rules.restart) = static_cast<double>(random.below(8)) / 2;

    const unsigned all = (1U << values.size()) - 1;
    std::optional<Standing> best;
    for (unsigned kept = 0; kept <= all; ++kept)
      best = std::max(best, standing_of(kept, values, weights, rules));
    unsigned kept = all;
    for (const std::size_t row :
         lcis::clean(lcis::Readings<Value>{values, {}, {}, weights}, rules).dropped)
      kept ^= 1U << row;
    ASSERT_EQ(standing_of(kept, values, weights, rules), best) << round;
  }
}

TEST(Ties, BlocksOfMarkersAtFewPositionsAreAsLongWithoutTheShortcut) {
  Random random(2);
  for (int round = 0; round < 40; ++round) {
    const Value size = 300 + random.below(500);
    std::vector<lcis::List<Value>> lists(2);
    for (lcis::List<Value>& list : lists) {
      list.ids = shapes::rearranged(size, random, 5);
      const Value tied = random.coin() ? 1 + random.below(3) : 20 + random.below(100);
      for (Value at = 0; at < size; ++at)
        list.positions.push_back(static_cast<double>(at - at % tied));
    }
    const lcis::BlockOptions rules{.max_gap = 1 + random.index(30)};
    const auto longest = [&] {
      const lcis::Blocks found = lcis::blocks(lists, rules);
      return found.blocks.empty() ? 0 : found.blocks[0].kept[0].size();
    };
    ASSERT_EQ(longest(), without(lcis::core::Optimization::tied_windows, longest)) << round;
  }
}

}  // namespace
