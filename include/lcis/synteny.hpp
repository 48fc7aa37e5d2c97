// Blocks of genes that keep their order, from the raw hits of a search for homologs.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "lcis/types.hpp"

namespace lcis {

/// Where a gene lies. A genome has one for each of its genes, with hits or without, in any order.
struct GenePlace {
  std::size_t sequence = 0;  ///< Any number that the genes of one chromosome or contig share.
  std::uint64_t start = 0;
};

/// Two genes that are alike, each as its genome and its index there. Hits may run either way, and
/// may repeat.
struct GeneHit {
  std::array<std::size_t, 2> genomes{}, genes{};
  double bits = 0;  ///< Its bit score, or any measure that is higher for a stronger hit.
};

/// A gene of the first genome is paired at most `second` times in each other genome, and a gene of
/// another at most `first` times in the first.
struct Quota {
  std::size_t first = 1, second = 1;
};

struct SyntenyOptions {
  /// The most genes between neighbours. By default it is 25, and 50 in the search for old blocks.
  std::optional<std::size_t> max_gap{};
  std::size_t min_size = 2;      ///< The fewest pairs in a block.
  double expect = 0.25;          ///< The most blocks that chance may be expected to give.
  bool self = false;             ///< Each of several genomes is compared with itself too.
  bool common = false;           ///< Blocks run through every genome.
  std::optional<Quota> quota{};  ///< Keep only the strongest blocks. 1 to 1 gives orthologs.
};

/// A block has a side in each of two genomes, or with `common` in all. `genes[s][t]` is the index
/// of its t-th gene on side s.
struct GeneBlock {
  std::vector<std::size_t> genomes;  ///< By side.
  std::vector<bool> reversed;        ///< By side.
  std::vector<std::vector<std::size_t>> genes;
  double score = 0, expect = 0;
};

struct Synteny {
  std::size_t length = 0;         ///< Pairs of genes in blocks.
  std::vector<GeneBlock> blocks;  ///< The best comes first.
};

/// Compares one genome with itself, and more pair by pair. Of `options`, `weak`, `decreasing`,
/// `algorithm` and `min_length` do not apply. Throws std::invalid_argument for a hit that names no
/// gene, and for rules that do not combine.
[[nodiscard]] LCIS_API Synteny synteny(std::span<const std::vector<GenePlace>> genomes,
                                       std::span<const GeneHit> hits,
                                       const SyntenyOptions& rules = {},
                                       const Options& options = {});

}  // namespace lcis
