#include "checks.hpp"
#include "order/synteny/anchors.hpp"

namespace {

namespace core = lcis::core;

/// The best score of a chain among the anchors that are left, by the quadratic recurrence.
double best_chain_score(const core::Anchors& anchors, const std::vector<bool>& gone,
                        core::Scoring scoring, Value gap) {
  double best = -1;
  for (const Value sign : {1, -1}) {
    std::vector<double> ending(anchors.size(), 0);
    for (core::Index p = 0; p < anchors.size(); ++p) {
      for (core::Index q = 0; q < p; ++q) {
        const Value across = Value{anchors.gene(p, 0)} - anchors.gene(q, 0) - 1;
        const Value up = sign * (Value{anchors.gene(p, 1)} - anchors.gene(q, 1)) - 1;
        if (gone[q] || std::min(across, up) < 0 || std::max(across, up) > gap) continue;
        ending[p] = std::max(ending[p], ending[q] + scoring.anchor -
                                            scoring.skip * static_cast<double>(across + up));
      }
      if (!gone[p]) best = std::max(best, ending[p]);
    }
  }
  return best;
}

TEST(Synteny, EachChainIsTheBestAmongTheAnchorsLeft) {
  Random random(1);
  core::Context context({});
  const core::Scoring scoring(std::array{0.002});
  const std::array<std::vector<bool>, 2> directions{{{false, false}, {false, true}}};
  std::size_t chains = 0;
  for (int round = 0; round < 60; ++round) {
    // No two anchors share a gene, so only a chain's own go with it.
    core::Anchors anchors(2, context.memory());
    for (const Value second : shapes::shuffled(120, random, 10 + 3 * round)) {
      anchors.genes.insert(anchors.genes.end(), {anchors.size(), static_cast<core::Index>(second)});
      anchors.next_copy.push_back(anchors.size());
      anchors.strengths.push_back(0);
    }
    const auto gap = static_cast<core::Index>(random.below(15));
    std::vector<bool> gone(anchors.size());
    for (const auto& chain : core::take_chains(anchors, directions, scoring, gap, 1, context)) {
      ASSERT_NEAR(chain.score, best_chain_score(anchors, gone, scoring, gap), 1e-9) << round;
      for (const core::Index anchor : chain.anchors) gone[anchor] = true;
      ++chains;
    }
    ASSERT_LT(best_chain_score(anchors, gone, scoring, gap), 1) << round;
  }
  EXPECT_GT(chains, 300);
}

TEST(Synteny, ChanceGivesNoMoreBlocksThanExpected) {
  Random random(2);
  constexpr core::Index genes = 1500;
  core::GeneOrder order{{}, {0, genes, 2 * genes}, {0, 1}, {genes, genes}};
  order.sequence_of.resize(genes, 0);
  order.sequence_of.resize(std::size_t{2} * genes, 1);
  for (const double expect : {0.5, 5.0}) {
    constexpr int rounds = 30;
    double blocks = 0;
    for (int round = 0; round < rounds; ++round) {
      std::vector<core::Hit> hits;
      for (int h = 0; h < 100 * (1 + round); ++h) {
        const auto gene = [&] { return static_cast<core::Index>(random.below(genes)); };
        hits.push_back({{gene(), genes + gene()}, 100, 0});
      }
      blocks += static_cast<double>(core::find_synteny(order, hits, {.expect = expect}, {}).size());
    }
    EXPECT_LT(blocks / rounds, expect);
    EXPECT_GT(blocks / rounds, expect / 50);
  }
}

}  // namespace
