// Blocks of genes that keep their order, from the raw hits of a homology search.
//
// docs/synteny.md defines the score and the expectation. The hits between two sequences become
// anchors (tandems.cpp), the best chain of anchors is taken out again and again (chain_taking.cpp),
// and the chains that chance would seldom give are the blocks (block_tests.cpp). synteny.cpp does
// that for every two sequences, and quota.cpp keeps the strongest blocks.
#pragma once

#include <array>

#include "lcis/synteny.hpp"
#include "rank/ranks.hpp"

namespace lcis::core {

/// Genes are numbered genome after genome and sequence after sequence, each in order of position.
struct GeneOrder {
  std::vector<Index> sequence_of{};  ///< By gene.
  std::vector<Index> first_gene{0};  ///< By sequence, with the number of genes at the end.
  std::vector<Index> genome_of{};    ///< By sequence.
  std::vector<Index> genome_sizes{};

  [[nodiscard]] Index genome_at(Index gene) const { return genome_of[sequence_of[gene]]; }

  /// Its genes come in order, and sequence_at(t) is the same for those of one sequence.
  template <class SequenceAt>
  void add_genome(std::size_t genes, SequenceAt sequence_at) {
    for (std::size_t t = 0; t < genes; ++t) {
      if (t == 0 || sequence_at(t) != sequence_at(t - 1)) {
        genome_of.push_back(static_cast<Index>(genome_sizes.size()));
        first_gene.push_back(first_gene.back());
      }
      sequence_of.push_back(static_cast<Index>(genome_of.size() - 1));
      ++first_gene.back();
    }
    genome_sizes.push_back(static_cast<Index>(genes));
  }

  /// Whether a hit between these genes is of use.
  [[nodiscard]] bool compares(std::array<Index, 2> genes, const SyntenyOptions& rules) const {
    return genes[0] != genes[1] &&
           (genome_sizes.size() == 1 || rules.self || genome_at(genes[0]) != genome_at(genes[1]));
  }
};

struct Hit {
  std::array<Index, 2> genes;
  float strength;  ///< In bits.
  Index label;     ///< For the caller's use.
};

struct SyntenyBlock {
  std::vector<bool> reversed;  ///< For each of its genomes.
  /// Anchor after anchor, a gene in each of its genomes, and the label of a hit that names it.
  std::vector<Index> genes, labels;
  double score, expect;
  std::vector<float> strengths{};  ///< By anchor.
  /// Under a quota: 1 if most of its genes are in no stronger block, 2 if in one, and so on.
  std::size_t rank = 1;

  [[nodiscard]] std::size_t width() const { return reversed.size(); }
  [[nodiscard]] std::size_t size() const { return genes.size() / width(); }
};

inline constexpr std::size_t usual_max_gap = 25;

/// Takes the blocks in order of strength, for as long as their genes have room.
void apply_quota(std::vector<SyntenyBlock>& blocks, const GeneOrder& order, Quota quota,
                 std::size_t min_size, Context& context);

/// The best come first. A hit has two genes that the order compares, the earlier first. Hits
/// may repeat, and are sorted in place.
std::vector<SyntenyBlock> find_synteny(const GeneOrder& order, std::span<Hit> hits,
                                       const SyntenyOptions& rules, const Options& options);

}  // namespace lcis::core
