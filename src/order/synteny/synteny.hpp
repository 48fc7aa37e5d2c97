// Blocks of genes that keep their order, from the raw hits of a homology search.
//
// docs/synteny.md defines the score and the expectation. The hits between two sequences become
// anchors (tandems.cpp), the best chain of anchors is taken out again and again (chain_taking.cpp),
// and the chains that chance would seldom give are the blocks (synteny.cpp).
#pragma once

#include <array>

#include "rank/ranks.hpp"

namespace lcis::core {

/// Genes are numbered genome after genome and sequence after sequence, each in order of position.
struct GeneOrder {
  std::vector<Index> sequence_of{};  ///< By gene.
  std::vector<Index> first_gene{0};  ///< By sequence, with the number of genes at the end.
  std::vector<Index> genome_of{};    ///< By sequence.
  std::vector<Index> genome_sizes{};

  [[nodiscard]] Index genome_at(Index gene) const { return genome_of[sequence_of[gene]]; }
};

struct Hit {
  std::array<Index, 2> genes;
  float strength;  ///< In bits.
  Index label;     ///< The caller's own.
};

struct SyntenyRules {
  Index max_gap = 25;  ///< The most genes between neighbours.
  std::size_t min_size = 2;
  double expect = 0.25;
  bool self = false;    ///< Each of several genomes is compared with itself too.
  bool common = false;  ///< Blocks run through every genome.
};

struct SyntenyBlock {
  std::vector<bool> reversed;  ///< For each of its genomes.
  /// Anchor after anchor, a gene in each of its genomes, and the label of a hit that names it.
  std::vector<Index> genes, labels;
  double score, expect;

  [[nodiscard]] std::size_t width() const { return reversed.size(); }
  [[nodiscard]] std::size_t size() const { return genes.size() / width(); }
};

/// The best come first. A hit has two different genes, the earlier first, and lies within one
/// genome only if that is compared with itself. Hits may repeat, and are sorted in place.
std::vector<SyntenyBlock> find_synteny(const GeneOrder& order, std::span<Hit> hits,
                                       const SyntenyRules& rules, const Options& options);

}  // namespace lcis::core
