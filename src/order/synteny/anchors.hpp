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
  explicit Scoring(std::span<const double> densities);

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

/// Genes of every genome that the blocks of pairs of genomes tie together. The anchors of one set
/// share their sequences and their directions.
struct CommonAnchors {
  std::vector<bool> reversed;
  Anchors anchors;
};
std::vector<CommonAnchors> common_anchors(const GeneOrder& order,
                                          std::span<const SyntenyBlock> blocks, Context& context);

}  // namespace lcis::core
