// The genes of a genome, from GFF3, GTF, BED or MCScanX's four columns.
#pragma once

#include "io/text/name_table.hpp"

namespace lcis::io {

inline constexpr std::uint32_t no_gene = UINT32_MAX;

struct Gene {
  std::uint64_t start, end;  ///< As the file has them.
  std::uint32_t sequence;
  char strand = '.';
};

/// Without the word that Ensembl or NCBI puts before an id.
std::string_view without_prefix(std::string_view id);

class Genome {
 public:
  Genome(std::string file, Memory& memory)
      : name(std::move(file)),
        genes(memory),
        sequences(memory),
        ids(memory),
        gene_of(memory),
        main_ids(memory),
        unversioned_(memory),
        gene_of_unversioned_(memory) {}

  /// The gene that a hit means by this id, or no_gene if several have it. docs/synteny.md lists the
  /// spellings.
  [[nodiscard]] std::optional<std::uint32_t> gene_named(std::string_view id) const;
  /// The id that the file gives the gene itself, or else one of its parts. It may be empty.
  [[nodiscard]] std::string_view id_of(std::size_t gene) const {
    return main_ids[gene] == no_gene ? std::string_view() : ids[main_ids[gene]];
  }
  /// Readies `gene_named`, once each id has its gene.
  void index_versions();

  std::string name;
  bool counts_from_one = true;  ///< BED's starts count from 0.
  Buffer<Gene> genes;           ///< Sequence after sequence, and on each by position.
  NameTable sequences;
  /// By sequence: as the file states it, or else the end of its last gene.
  std::vector<std::uint64_t> lengths;
  NameTable ids;                   ///< Of genes, transcripts and proteins.
  Buffer<std::uint32_t> gene_of;   ///< By id. It is no_gene for a name that several genes have.
  Buffer<std::uint32_t> main_ids;  ///< By gene.
  /// The transcripts that only their bounds show to be of another's gene, and those that would be
  /// if the file were not taken for a list of genes.
  std::size_t isoforms = 0, left_apart = 0;

 private:
  NameTable unversioned_;
  Buffer<std::uint32_t> gene_of_unversioned_;
  bool has_versions_ = true;  // If not, the numbers after the points tell genes apart.
};

/// Throws InputError for a line that does not fit the format of the first, or if there is no gene.
Genome read_genome(const Source& source, const std::string& encoding, Memory& memory);

}  // namespace lcis::io
