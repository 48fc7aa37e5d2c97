// Which features of a gene file are one gene. docs/synteny.md states the rules for users.
//
// They go by the file's rows, keys, strands and bounds, and never by how an id is spelled. Each
// rule joins only features that overlap.
#pragma once

#include "io/formats/genes.hpp"

namespace lcis::io {

/// A gene, a transcript, or the exons and coding rows that go by one name.
struct GeneFeature {
  enum class Level : char { gene, transcript, parts };

  Gene place;
  Level level;
  char strand;                  ///< '+', '-', or '.' if it is not known.
  bool has_introns = false;     ///< Whether it has several parts.
  std::uint32_t id = no_gene;   ///< Its own name, as a number.
  std::uint32_t key = no_gene;  ///< The name that it gives for its gene.
};

/// One end of an exon, or of a feature whose exons are not given.
struct ExonBound {
  std::uint64_t position;
  std::uint32_t feature;
  bool is_end;
};

inline bool overlap(const Gene& a, const Gene& b) {
  return a.sequence == b.sequence && a.start <= b.end && b.start <= a.end;
}
inline bool strands_agree(char a, char b) { return a == b || a == '.' || b == '.'; }

/// Rows of one kind that name different genes. NCBI gives such rows one transcript's id.
inline bool are_of_two_genes(const GeneFeature& a, const GeneFeature& b) {
  return a.level == b.level && a.key != no_gene && b.key != no_gene && a.key != b.key;
}

struct Loci {
  Buffer<std::uint32_t> first_feature;  ///< By feature: the first of its gene.
  std::size_t isoforms = 0;             ///< The features that only their bounds join to another.
  std::size_t left_apart = 0;  ///< Such features in a list of genes, where they are not joined.
};

/// `bounds` are those of the features that have no key, and are sorted in place. With `only_spans`,
/// the file has nothing but a start and an end for each.
Loci find_loci(std::span<const GeneFeature> features, std::span<ExonBound> bounds, bool only_spans,
               Memory& memory);

}  // namespace lcis::io
