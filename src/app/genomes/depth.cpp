// Counts the blocks over each gene. Blocks that overlap in both genomes count once.
#include <fmt/ranges.h>

#include <map>

#include "app/genomes/results.hpp"

namespace lcis::app {
namespace {

struct BlockBounds {
  std::array<core::Index, 2> low, high;
  std::size_t cluster = 0;
};

/// Gives overlapping blocks one number, that of the first of them.
void join_overlapping(std::vector<BlockBounds>& all) {
  std::ranges::sort(all, {}, &BlockBounds::low);
  const auto root = [&](std::size_t b) {
    while (all[b].cluster != b) b = all[b].cluster = all[all[b].cluster].cluster;
    return b;
  };
  for (std::size_t b = 0; b < all.size(); ++b) all[b].cluster = b;
  for (std::size_t a = 0; a < all.size(); ++a) {
    for (std::size_t b = a + 1; b < all.size() && all[b].low[0] <= all[a].high[0]; ++b) {
      if (all[b].low[1] > all[a].high[1] || all[a].low[1] > all[b].high[1]) continue;
      const auto [first, other] = std::minmax({root(a), root(b)});
      all[other].cluster = first;
    }
  }
  for (std::size_t b = 0; b < all.size(); ++b) all[b].cluster = root(b);
}

/// A genome that is compared with itself lies under both sides of its blocks.
std::vector<std::size_t> genes_by_depth(std::span<const BlockBounds> all,
                                        std::span<const std::size_t> sides, core::Index first,
                                        core::Index genes) {
  std::vector<std::tuple<std::size_t, core::Index, core::Index>> spans;
  for (const BlockBounds& block : all) {
    for (const std::size_t side : sides)
      spans.emplace_back(2 * block.cluster + side, block.low[side] - first,
                         block.high[side] - first + 1);
  }
  std::ranges::sort(spans);
  std::vector<std::ptrdiff_t> changes(genes + 1);
  std::pair<std::size_t, core::Index> reached{SIZE_MAX, 0};
  for (const auto& [cluster, start, end] : spans) {
    const core::Index from = cluster == reached.first ? std::max(start, reached.second) : start;
    if (from >= end) continue;
    ++changes[from];
    --changes[end];
    reached = {cluster, end};
  }
  std::vector<std::size_t> counts;
  std::ptrdiff_t depth = 0;
  for (core::Index gene = 0; gene < genes; ++gene) {
    const auto at = static_cast<std::size_t>(depth += changes[gene]);
    counts.resize(std::max(counts.size(), at + 1));
    ++counts[at];
  }
  return counts;
}

}  // namespace

void write_depth(Output& out, const PlacedHits& placed, GeneBlocks blocks) {
  std::map<std::array<core::Index, 2>, std::vector<BlockBounds>> by_genomes;
  const auto genomes = static_cast<core::Index>(placed.genomes.size());
  for (core::Index a = 0; a < genomes; ++a) {
    for (core::Index b = genomes == 1 || placed.request.rules.self ? a : a + 1; b < genomes; ++b)
      by_genomes[{a, b}];
  }
  for (const core::SyntenyBlock& block : blocks) {
    const auto last = [&](std::size_t side) {
      return block.genes[block.genes.size() - block.width() + side];
    };
    for (std::size_t a = 0; a < block.width(); ++a) {
      for (std::size_t b = a + 1; b < block.width(); ++b) {
        by_genomes[{placed.order.genome_at(last(a)), placed.order.genome_at(last(b))}].push_back(
            {{std::min(block.genes[a], last(a)), std::min(block.genes[b], last(b))},
             {std::max(block.genes[a], last(a)), std::max(block.genes[b], last(b))}});
      }
    }
  }
  std::string_view lead;
  out << '[';
  for (auto& [pair, all] : by_genomes) {
    join_overlapping(all);
    std::array<std::vector<std::size_t>, 2> counts;
    constexpr std::array<std::size_t, 2> both{0, 1};
    for (const std::size_t side : both) {
      counts[side] =
          genes_by_depth(all,
                         pair[0] == pair[1] ? std::span<const std::size_t>(both)
                                            : std::span(both).subspan(side, 1),
                         placed.first_genes[pair[side]], placed.order.genome_sizes[pair[side]]);
    }
    out << std::exchange(lead, ",")
        << fmt::format(R"({{"genomes":[{}],"genes":[[{}],[{}]]}})", fmt::join(pair, ","),
                       fmt::join(counts[0], ","), fmt::join(counts[1], ","));
  }
  out << ']';
}

}  // namespace lcis::app
