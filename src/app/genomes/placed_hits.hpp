// The genomes of `synteny`, and the hits placed on their genes.
#pragma once

#include "app/jobs.hpp"
#include "io/formats/genes.hpp"
#include "io/formats/hits.hpp"
#include "order/synteny/synteny.hpp"

namespace lcis::app {

class PlacedHits {
 public:
  /// Reads them, and says how many hits were placed. Throws InputError if none was.
  PlacedHits(FileJob& of, const SyntenyRequest& asked);

  [[nodiscard]] const io::Genome& genome_at(core::Index gene) const {
    return genomes[order.genome_at(gene)];
  }
  [[nodiscard]] const io::Gene& gene(core::Index number) const {
    return genome_at(number).genes[number - first_genes[order.genome_at(number)]];
  }
  [[nodiscard]] std::string_view sequence_name(core::Index number) const {
    return genome_at(number).sequences[gene(number).sequence];
  }
  /// The id of a block's gene, as its hit spells it. `at` is its place among the block's genes.
  [[nodiscard]] std::string_view id(const core::SyntenyBlock& block, std::size_t at) const;

  /// The id that its gene file gives a gene, or else its place.
  [[nodiscard]] std::string main_id(core::Index number) const;
  /// From the least start of a block's genes on one side to their greatest end.
  [[nodiscard]] std::pair<std::uint64_t, std::uint64_t> extent(const core::SyntenyBlock& block,
                                                               std::size_t side) const;

  /// What the search does not need of a hit. A hit's label is its place here.
  struct Details {
    std::array<std::uint32_t, 2> spellings;  ///< That of the earlier gene comes first.
    float bits;
    std::int16_t evalue_digits, evalue_exponent;

    [[nodiscard]] double evalue() const {
      return io::Decimal::of(evalue_digits, evalue_exponent).nearest_double();
    }
  };

  FileJob& job;
  const SyntenyRequest& request;
  std::vector<std::string> labels;  ///< By genome.
  std::vector<io::Genome> genomes;
  std::vector<core::Index> first_genes;  ///< By genome.
  core::GeneOrder order;
  io::Buffer<core::Hit> hits;
  io::Buffer<Details> details;
  io::Buffer<float> identities;  ///< By label, from 0 to 1 or NaN. Only PAF needs them.

 private:
  /// The gene that an id means in a hit's first column and in its second. They differ where two
  /// genomes have the id.
  using Meaning = std::array<core::Index, 2>;

  void add_genome(io::Genome genome);
  std::uint32_t spelling_of(std::string_view id, const io::Source& source, io::Line line);
  void take(const io::HitRow& row, const io::Source& source);
  void report();
  void report_genome(std::size_t number);

  io::NameTable spellings_;
  io::Buffer<Meaning> meanings_;  // By spelling.
  std::size_t rows_ = 0, placed_ = 0, weak_ = 0;
  std::size_t same_ids_ = 0;  // Hits that have one id twice, which two genomes have.
  std::vector<bool> is_hit_;  // By gene.
  // An id that no gene has, and one that several have, each with its line.
  std::string unknown_, ambiguous_;
  std::string shared_;  // An id that two genomes have.
};

}  // namespace lcis::app
