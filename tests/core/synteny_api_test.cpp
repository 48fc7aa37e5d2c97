#include "checks.hpp"

namespace {

TEST(SyntenyApi, GenesMayComeInAnyOrderAndHitsEitherWay) {
  Random random(3);
  // The gene with index g stands at place[g], and the first 30 places are inverted in the second.
  const auto place = shapes::shuffled(400, random, 400);
  std::vector<std::vector<lcis::GenePlace>> genomes(2);
  std::vector<lcis::GeneHit> hits;
  for (std::size_t g = 0; g < place.size(); ++g) {
    const auto at = static_cast<std::size_t>(place[g]);
    genomes[0].push_back({7, 100 * at});
    genomes[1].push_back({g < 200 ? 9U : 4U, 100 * g});
    if (at >= 30) continue;
    hits.push_back(g % 2 == 0 ? lcis::GeneHit{{0, 1}, {g, 99 - at}, 300}
                              : lcis::GeneHit{{1, 0}, {99 - at, g}, 300});
    hits.push_back({{0, 0}, {g, g}, 900});
  }
  const lcis::Synteny found = lcis::synteny(genomes, hits);
  ASSERT_EQ(found.blocks.size(), 1U);
  const lcis::GeneBlock& block = found.blocks[0];
  EXPECT_EQ(found.length, 30U);
  EXPECT_EQ(block.genomes, (std::vector<std::size_t>{0, 1}));
  EXPECT_EQ(block.reversed, (std::vector{false, true}));
  for (std::size_t t = 0; t < found.length; ++t) {
    EXPECT_EQ(static_cast<std::size_t>(place[block.genes[0][t]]), t);
    EXPECT_EQ(block.genes[1][t], 99 - t);
  }
  EXPECT_EQ(lcis::synteny({}, {}).length, 0U);
  hits.push_back({{0, 1}, {0, 400}, 1});
  EXPECT_THROW((void)lcis::synteny(genomes, hits), std::invalid_argument);
}

}  // namespace
