#include "lists.hpp"

namespace {

TEST(Blocks, EachIsValidAndHeaviestAndNoneIsMissed) {
  Random random(1);
  for (std::size_t round = 0; round < rounds(1500U); ++round) {
    const auto all = lists::any(random, 2 + round % 3, round % 3 == 0 ? 9 : 7);
    const lists::Oracle::Rules rules{true, random.below(4) == 0, 1 + random.index(3),
                                     round % 7 == 0 ? Value{1} << 40U : random.below(4)};
    const lcis::Blocks found =
        lcis::blocks(all, {rules.min_size, static_cast<std::size_t>(rules.max_gap),
                           lcis::Repeats::any, rules.circular});
    lists::Oracle oracle(all);
    std::size_t length = 0;
    for (const lcis::Block& block : found.blocks) {
      const auto chain = lists::by_item(block.kept);
      ASSERT_GE(chain.size(), rules.min_size) << round;
      ASSERT_TRUE(oracle.allows(chain, block.reversed, rules)) << round;
      ASSERT_EQ(block.weight, oracle.weight(chain)) << round;
      double heaviest = 0;
      for (const auto& [group, weight] : oracle.heaviest(rules))
        heaviest = std::max(heaviest, weight);
      ASSERT_EQ(block.weight, heaviest) << round;
      for (const lists::Rows& rows : chain)
        std::erase_if(oracle.left, [&](const lists::Rows& other) {
          return oracle.ids(other) == oracle.ids(rows);
        });
      length += chain.size();
    }
    ASSERT_TRUE(oracle.heaviest(rules).empty()) << round;
    std::set<Sequence> left;
    std::set<Sequence> dropped;
    for (const lists::Rows& rows : oracle.left) left.insert(oracle.ids(rows));
    for (const lists::Rows& rows : lists::by_item(found.dropped)) dropped.insert(oracle.ids(rows));
    ASSERT_EQ(left, dropped) << round;
    ASSERT_EQ(std::pair(found.length, found.shared), std::pair(length, length + left.size()))
        << round;
  }
}

/// Rings that are too long for the oracle above, against a search of every place to cut them.
TEST(Blocks, OnCirclesTheFirstIsTheLongestOfAnyCut) {
  Random random(3);
  for (Value round = 0; round < 40; ++round) {
    constexpr Value n = 60;
    const lcis::BlockOptions rules{.min_size = 1, .max_gap = 2 + random.index(5)};
    std::vector<lists::List> all(2 + random.index(2));
    for (lists::List& list : all) list.ids = shapes::rearranged(n, random, round % 4);
    const auto cut_at = [&](Value id, unsigned turned) {
      std::vector<lists::List> cut = all;
      for (std::size_t s = 0; s < cut.size(); ++s) {
        Sequence& ids = cut[s].ids;
        if ((turned >> s & 1U) != 0) std::ranges::reverse(ids);
        std::rotate(ids.begin(), std::ranges::find(ids, id), ids.end());
      }
      return cut;
    };
    double longest = 0;
    for (Value id = 0; id < n; ++id) {
      for (unsigned turned = 0; turned < 1U << all.size(); turned += 2)
        longest = std::max(longest, lcis::blocks(cut_at(id, turned), rules).blocks[0].weight);
    }
    lcis::BlockOptions circular = rules;
    circular.circular = true;
    ASSERT_EQ(lcis::blocks(cut_at(random.below(n), 0), circular).blocks[0].weight, longest)
        << round;
  }
}

TEST(Blocks, SearchesOnCirclesReportProgressAsTheyGo) {
  std::vector<lists::List> all(2);
  for (Value id = 0; id < 4000; ++id) all[0].ids.push_back(id);
  all[1].ids = all[0].ids;
  std::reverse(all[1].ids.begin() + 1000, all[1].ids.begin() + 3000);
  struct Seen : std::exception {};
  const auto progress = [](double done) {
    if (done > 0 && done < 1) throw Seen{};
  };
  EXPECT_THROW((void)lcis::common_order(all, {.circular = true}, {.progress = progress}), Seen);
  // Every item ties with another that it cannot stand beside, so no bound rules a start out.
  for (Value id = 0; id < 4000; ++id) all[0].positions.push_back(static_cast<double>(id % 2000));
  EXPECT_THROW((void)lcis::blocks(all, {.max_gap = 2000, .circular = true}, {.progress = progress}),
               Seen);
}

/// The longest block among the ids left, by the quadratic programme in each direction.
std::size_t longest_block(const std::vector<Sequence>& rank_of, const Sequence& left, Value gap) {
  std::size_t best = 0;
  for (unsigned turned = 0; turned < 1U << rank_of.size(); turned += 2) {
    std::vector<std::size_t> lengths(left.size(), 1);
    for (std::size_t b = 0; b < left.size(); best = std::max(best, lengths[b++])) {
      for (std::size_t a = b - std::min(b, static_cast<std::size_t>(gap)); a < b; ++a) {
        bool near = true;
        for (std::size_t s = 0; s < rank_of.size(); ++s) {
          const Value step = (rank_of[s][static_cast<std::size_t>(left[b])] -
                              rank_of[s][static_cast<std::size_t>(left[a])]) *
                             ((turned >> s & 1U) != 0 ? -1 : 1);
          near = near && step > 0 && step <= gap;
        }
        if (near) lengths[b] = std::max(lengths[b], lengths[a] + 1);
      }
    }
  }
  return best;
}

TEST(Blocks, RearrangedGenomesAgreeWithThePlainProgramme) {
  Random random(2);
  for (const std::size_t k : {2U, 3U, 4U}) {
    constexpr Value n = 1500;
    std::vector<lists::List> all(k);
    std::vector<Sequence> rank_of(k, Sequence(n));
    for (std::size_t s = 0; s < k; ++s) {
      all[s].ids = shapes::rearranged(n, random, 25);
      for (Value rank = 0; rank < n; ++rank)
        rank_of[s][static_cast<std::size_t>(all[s].ids[static_cast<std::size_t>(rank)])] = rank;
    }
    Sequence left = all[0].ids;
    const lcis::Blocks found = lcis::blocks(all, {.min_size = 4, .max_gap = 12});
    EXPECT_GT(found.blocks.size(), 30U);
    for (const lcis::Block& block : found.blocks) {
      Sequence own;
      for (const std::size_t row : block.kept[0]) own.push_back(all[0].ids[row]);
      ASSERT_EQ(longest_block(rank_of, own, 12), own.size());
      ASSERT_EQ(longest_block(rank_of, left, 12), own.size());
      ASSERT_EQ(
          std::erase_if(left, [&](Value id) { return std::ranges::find(own, id) != own.end(); }),
          own.size());
    }
    EXPECT_LT(longest_block(rank_of, left, 12), 4U);
  }
}

}  // namespace
