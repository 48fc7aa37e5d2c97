#include "lcis/synteny.hpp"

#include <numeric>
#include <tuple>

#include "order/synteny/synteny.hpp"

namespace lcis {
namespace {

void require_for_synteny(bool holds, const char* message) {
  if (!holds) throw std::invalid_argument(message);
}

/// The genes of all genomes under the numbers of core::GeneOrder.
struct NumberedGenes {
  explicit NumberedGenes(std::span<const std::vector<GenePlace>> genomes) {
    for (const std::vector<GenePlace>& genome : genomes) {
      const std::size_t first = indices.size();
      if (first + genome.size() > max_input_size)
        throw LimitError("there are over 2,000,000,000 genes");
      indices.resize(first + genome.size());
      const std::span sorted = std::span(indices).subspan(first);
      std::iota(sorted.begin(), sorted.end(), 0);
      std::ranges::sort(sorted, {}, [&](std::size_t g) {
        return std::tuple(genome[g].sequence, genome[g].start, g);
      });
      order.add_genome(sorted.size(), [&](std::size_t t) { return genome[sorted[t]].sequence; });
      std::vector<core::Index>& of_genome = numbers.emplace_back(genome.size());
      for (std::size_t t = 0; t < sorted.size(); ++t)
        of_genome[sorted[t]] = static_cast<core::Index>(first + t);
    }
  }

  core::GeneOrder order;
  std::vector<std::size_t> indices;               // By number: the caller's index.
  std::vector<std::vector<core::Index>> numbers;  // By genome and index.
};

}  // namespace

Synteny synteny(std::span<const std::vector<GenePlace>> genomes, std::span<const GeneHit> hits,
                const SyntenyOptions& rules, const Options& options) {
  require_for_synteny(rules.min_size > 0 && rules.expect > 0,
                      "the least size and the expectation must be positive");
  require_for_synteny(!rules.common || (!rules.self && genomes.size() > 1),
                      "common blocks take two or more genomes, none compared with itself");
  require_for_synteny(!rules.quota || (rules.quota->first > 0 && rules.quota->second > 0),
                      "a quota is two positive numbers");
  if (hits.size() > max_input_size) throw LimitError("there are over 2,000,000,000 hits");
  const NumberedGenes genes(genomes);
  std::vector<core::Hit> placed;
  for (const GeneHit& hit : hits) {
    require_for_synteny(hit.bits >= 0, "a hit's bits must not be negative or NaN");
    std::array<core::Index, 2> both{};
    for (const std::size_t s : {0U, 1U}) {
      require_for_synteny(
          hit.genomes[s] < genomes.size() && hit.genes[s] < genomes[hit.genomes[s]].size(),
          "a hit names a gene that its genome lacks");
      both[s] = genes.numbers[hit.genomes[s]][hit.genes[s]];
    }
    std::ranges::sort(both);
    if (genes.order.compares(both, rules))
      placed.push_back({both, static_cast<float>(std::min(hit.bits, 1e30)),
                        static_cast<core::Index>(placed.size())});
  }
  Synteny found;
  for (const core::SyntenyBlock& block : core::find_synteny(genes.order, placed, rules, options)) {
    GeneBlock& given =
        found.blocks.emplace_back(GeneBlock{{}, block.reversed, {}, block.score, block.expect});
    given.genes.resize(block.width());
    for (std::size_t at = 0; at < block.genes.size(); ++at) {
      if (at < block.width()) given.genomes.push_back(genes.order.genome_at(block.genes[at]));
      given.genes[at % block.width()].push_back(genes.indices[block.genes[at]]);
    }
    found.length += block.size();
  }
  return found;
}

}  // namespace lcis
