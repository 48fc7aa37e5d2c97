// Files of genes.
#include "io/formats/genes.hpp"

#include "fuzz.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  FuzzedDataProvider data(bytes, size);
  lcis::core::Budget memory(std::size_t{64} << 20U);
  try {
    const io::Genome genome = io::read_genome(source_of(any_text(data)), "", memory);
    require(!genome.genes.empty(), "a genome has genes");
    require(std::ranges::is_sorted(
                genome.genes, {},
                [](const io::Gene& gene) { return std::pair(gene.sequence, gene.start); }),
            "genes in order");
    for (const io::Gene& gene : genome.genes)
      require(gene.start <= gene.end && gene.end <= genome.lengths.at(gene.sequence),
              "a gene lies on its sequence");
    for (std::size_t id = 0; id < genome.ids.size(); ++id) {
      const std::string name(genome.ids[id]);
      require(genome.gene_named(name) == genome.gene_of[id], "an id names its own gene");
      const auto gene = genome.gene_named("lcl|" + name + ".1").value_or(io::no_gene);
      require(gene == io::no_gene || gene < genome.genes.size(),
              "another spelling names a gene or none");
    }
  } catch (const io::InputError&) {
  } catch (const lcis::LimitError&) {
  }
  return 0;
}
