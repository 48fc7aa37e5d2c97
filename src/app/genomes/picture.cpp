#include "app/genomes/results.hpp"

namespace lcis::app {
namespace {

plot::ItemList as_drawn(const io::Genome& genome, const std::string& label) {
  plot::ItemList list{.name = label, .counts_bases = true};
  for (std::size_t s = 0; s < genome.sequences.size(); ++s) {
    list.sequences.emplace_back(genome.sequences[s]);
    list.lengths.push_back(static_cast<double>(genome.lengths[s]));
  }
  for (const io::Gene& gene : genome.genes) {
    const double middle = (static_cast<double>(gene.start) + static_cast<double>(gene.end)) / 2;
    list.rows.push_back({std::string(io::without_prefix(genome.id_of(list.rows.size()))),
                         gene.sequence, middle, static_cast<double>(list.rows.size()),
                         static_cast<double>(gene.end - gene.start), gene.strand});
  }
  return list;
}

}  // namespace

Picture picture_of(const PlacedHits& placed, GeneBlocks blocks, std::string title) {
  const bool alone = placed.genomes.size() == 1;
  plot::Items picture{std::move(title), "block", "the other hits"};
  for (const io::Genome& genome : placed.genomes)
    picture.lists.push_back(as_drawn(genome, placed.labels[picture.lists.size()]));
  if (alone) picture.lists.push_back(plot::ItemList(picture.lists[0]));
  picture.is_symmetric = alone;
  picture.width = placed.job.picture_width;
  apply_drawing(placed.request.drawing, picture);
  // A genome against itself is drawn as two lists, with everything on both sides of the diagonal.
  const auto add = [&](plot::ItemRows& rows, core::Index gene, std::size_t side,
                       std::size_t mirror) {
    const core::Index genome = placed.order.genome_at(gene);
    rows[alone ? side ^ mirror : genome].push_back(gene - placed.first_genes[genome]);
  };
  const auto is_drawn = [&](core::Index a, core::Index b) {
    return alone || placed.order.genome_at(a) != placed.order.genome_at(b);
  };
  for (std::size_t mirror = 0; mirror < (alone ? 2U : 1U); ++mirror) {
    for (const core::SyntenyBlock& block : blocks) {
      if (!is_drawn(block.genes[0], block.genes[1])) continue;
      plot::ItemRows rows(picture.lists.size());
      std::vector<bool> reversed(rows.size());
      for (std::size_t at = 0; at < block.genes.size(); ++at)
        add(rows, block.genes[at], at % block.width(), mirror);
      for (std::size_t side = 0; side < block.width(); ++side)
        reversed[alone ? side : placed.order.genome_at(block.genes[side])] = block.reversed[side];
      picture.chains.push_back(
          {rows, reversed,
           fmt::format("block {}, {}", &block - blocks.data() + 1,
                       io::counted(block.genes.size() / block.width(), "pair")),
           block.rank});
    }
    if (picture.lists.size() > 2) break;  // Stray hits would hide the ribbons.
    plot::ItemRows rows(2);
    plot::visit_evenly(placed.hits.size(), 30'000, [&](std::size_t h) {
      const auto [a, b] = placed.hits[h].genes;
      if (!is_drawn(a, b)) return;
      add(rows, a, 0, mirror);
      add(rows, b, 1, mirror);
    });
    picture.others.emplace_back(rows);
  }
  return [picture = std::move(picture)](plot::Tooltips* tooltips) {
    return plot::draw_chains(picture, tooltips);
  };
}

}  // namespace lcis::app
