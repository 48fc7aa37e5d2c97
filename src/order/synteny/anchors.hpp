// Anchors are the points of synteny's chains. Each has a gene on each of some sequences.
#pragma once

#include "chain/chains.hpp"
#include "order/synteny/synteny.hpp"

namespace lcis::core {

/// They are sorted by their first gene.
struct Anchors {
  Anchors(std::size_t sequences, Budget& memory)
      : width(sequences), genes(memory), labels(memory), strengths(memory), next_copy(memory) {}

  [[nodiscard]] Index size() const { return static_cast<Index>(strengths.size()); }
  [[nodiscard]] Index gene(Index anchor, std::size_t side) const {
    return genes[anchor * width + side];
  }

  /// Those that keeps(anchor) is true of.
  template <class Keeps>
  [[nodiscard]] Anchors only(Keeps keeps, Budget& memory) const {
    Anchors some(width, memory);
    Buffer<Index> numbers(size(), no_point, memory);
    for (Index anchor = 0; anchor < size(); ++anchor) {
      if (!keeps(anchor)) continue;
      numbers[anchor] = some.size();
      some.strengths.push_back(strengths[anchor]);
      for (std::size_t at = anchor * width; at < (anchor + 1) * width; ++at) {
        some.genes.push_back(genes[at]);
        some.labels.push_back(labels[at]);
      }
    }
    for (Index anchor = 0; anchor < size(); ++anchor) {
      if (numbers[anchor] == no_point) continue;
      Index copy = next_copy[anchor];
      while (numbers[copy] == no_point) copy = next_copy[copy];
      some.next_copy.push_back(numbers[copy]);
    }
    return some;
  }

  std::size_t width;
  Buffer<Index> genes, labels;  ///< By anchor, then side.
  Buffer<float> strengths;
  /// Links the anchors of one tandem array in a ring. An anchor of no array links to itself.
  Buffer<Index> next_copy;
};

/// The hits between two sequences, sorted by their genes and without repeats, less those that
/// tandem copies explain.
Anchors anchors_of(std::span<const Hit> hits, bool on_one_sequence, Context& context);

/// In natural logarithms of odds against chance.
struct Scoring {
  /// From the hits in a cell, for each sequence but the first.
  /// In a block, the next anchor is at the next gene with at least the probability `least_next`.
  explicit Scoring(std::span<const double> densities,
                   double least_next = tuning::sparse_next_anchor);

  double anchor = 0;  ///< What each anchor after the first adds.
  double skip = 0;    ///< What each gene between two anchors takes away.
};

/// How many chains with such a score chance is expected to give at most, from so many starts.
double expectation(double score, double starts);

struct TakenChain {
  std::vector<Index> anchors;
  std::vector<bool> reversed;
  double score;
};

/// Takes out the best chain again and again, as long as it has at least `least_score`. Each of
/// `directions` says on which sequences a chain runs backwards.
std::vector<TakenChain> take_chains(const Anchors& anchors,
                                    std::span<const std::vector<bool>> directions, Scoring scoring,
                                    Index max_gap, double least_score, Context& context);

SyntenyBlock block_of(const Anchors& anchors, const TakenChain& chain, double expect);

/// How one search scores and judges its chains.
struct BlockSearch {
  double density;     ///< Its anchors in a cell.
  double least_next;  ///< As in Scoring.
  double starts;      ///< Of its chains in the whole run, over its share of the expectation.
  Index max_gap;
};

/// Two sequences and their anchors.
struct SequencePair {
  Anchors anchors;
  std::vector<bool>
      is_best;  ///< By anchor: one of its genes has no stronger hit in the other's genome.
  std::array<Index, 2> first_genes, end_genes;
};

/// The chains that chance would seldom give. The first search takes every anchor. The second, for
/// old blocks, takes the best hits that the first leaves.
std::vector<SyntenyBlock> blocks_between(const SequencePair& pair,
                                         const std::array<BlockSearch, 2>& searches,
                                         const SyntenyOptions& rules, Context& context);

/// No chain with a lower score can be a block, even if it has the only start.
double least_score(double expect);

/// Genes of every genome that the blocks of pairs of genomes tie together. The anchors of one set
/// share their sequences and their directions.
struct CommonAnchors {
  std::vector<bool> reversed;
  Anchors anchors;
};
std::vector<CommonAnchors> common_anchors(const GeneOrder& order,
                                          std::span<const SyntenyBlock> blocks, Context& context);

}  // namespace lcis::core
