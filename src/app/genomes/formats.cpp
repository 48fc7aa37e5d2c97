// The formats of other tools, and the table of partners.
#include <set>

#include "app/genomes/results.hpp"

namespace lcis::app {

std::string as_word(std::string_view text) {
  std::string word = io::printable(text);
  std::ranges::replace(word, ' ', '_');
  return word;
}

GeneSpelling as_in_hits(const PlacedHits& placed) {
  return {[&placed](const core::SyntenyBlock& block, std::size_t at) {
            return as_word(placed.id(block, at));
          },
          [&placed](core::Index gene) { return as_word(placed.sequence_name(gene)); }};
}

void write_collinearity(Output& out, const PlacedHits& placed, GeneBlocks blocks,
                        const GeneSpelling& spelling) {
  const SyntenyOptions& rules = placed.request.rules;
  std::vector<bool> collinear(placed.order.sequence_of.size());
  for (const core::SyntenyBlock& block : blocks) {
    for (const core::Index gene : block.genes) collinear[gene] = true;
  }
  const auto count = std::ranges::count(collinear, true);
  // MCScanX's tools skip a header of eleven lines.
  out << fmt::format(
      "############### Parameters ###############\n# PROGRAM: lcis {}\n# MATCH_SIZE: {}\n"
      "# EXPECT: {:g}\n# OVERLAP_WINDOW: 5\n# E_VALUE: {:g}\n# MAX GAPS: {}\n"
      "############### Statistics ###############\n"
      "# Number of collinear genes: {}, Percentage: {:.2f}\n# Number of all genes: {}\n"
      "##########################################\n",
      version(), rules.min_size, rules.expect, placed.request.evalue.nearest_double(),
      rules.max_gap.value_or(2 * core::usual_max_gap), count,
      100 * static_cast<double>(count) / static_cast<double>(collinear.size()), collinear.size());
  for (std::size_t b = 0; b < blocks.size(); ++b) {
    const core::SyntenyBlock& block = blocks[b];
    out << fmt::format("## Alignment {}: score={:.1f} e_value={:.2g} N={} {}&{} {}\n", b,
                       block.score, block.expect, block.size(), spelling.sequence(block.genes[0]),
                       spelling.sequence(block.genes[1]), block.reversed[1] ? "minus" : "plus");
    for (std::size_t t = 0; t < block.size(); ++t) {
      out << fmt::format("{:3}-{:3}:\t{}\t{}\t{:7.1g}\n", b, t, spelling.id(block, 2 * t),
                         spelling.id(block, 2 * t + 1),
                         placed.details[block.labels[2 * t + 1]].evalue());
    }
  }
}

void write_anchors(Output& out, const PlacedHits& placed, GeneBlocks blocks,
                   const GeneSpelling& spelling) {
  for (const core::SyntenyBlock& block : blocks) {
    out << "###\n";
    for (std::size_t at = 0; at < block.genes.size(); at += 2)
      out << fmt::format("{}\t{}\t{:.0f}\n", spelling.id(block, at), spelling.id(block, at + 1),
                         placed.details[block.labels[at + 1]].bits);
  }
}

void write_partners(Output& out, const PlacedHits& placed, GeneBlocks blocks) {
  std::set<std::pair<core::Index, core::Index>> pairs;
  for (const core::SyntenyBlock& block : blocks) {
    for (std::size_t at = 0; at < block.genes.size() && placed.order.genome_at(block.genes[0]) == 0;
         ++at) {
      const core::Index first = block.genes[at - at % block.width()];
      if (at % block.width() == 0) continue;
      pairs.emplace(first, block.genes[at]);
      if (placed.order.genome_at(block.genes[at]) == 0) pairs.emplace(block.genes[at], first);
    }
  }
  const std::size_t first_column = placed.genomes.size() == 1 || placed.request.rules.self ? 0 : 1;
  out << placed.labels[0];
  for (std::size_t g = first_column; g < placed.genomes.size(); ++g)
    out << '\t' << placed.labels[g] << (g == 0 ? "_copies" : "");
  auto pair = pairs.begin();
  for (core::Index gene = 0; gene < placed.order.genome_sizes[0]; ++gene) {
    out << '\n' << io::printable(placed.main_id(gene));
    for (std::size_t g = first_column; g < placed.genomes.size(); ++g) {
      char lead = '\t';
      for (;
           pair != pairs.end() && pair->first == gene && placed.order.genome_at(pair->second) == g;
           ++pair)
        out << std::exchange(lead, ',') << io::printable(placed.main_id(pair->second));
      if (lead == '\t') out << "\t.";
    }
  }
  out << '\n';
}

void doubt_format(const PlacedHits& placed, GeneBlocks blocks, const FileJob& job) {
  const Format format = job.request.format;
  if ((format != Format::anchors && format != Format::collinearity) || job.request.length_only)
    return;
  std::string cause;
  for (const core::SyntenyBlock& block : blocks) {
    for (const std::size_t side : {0U, 1U}) {
      const io::Genome& genome = placed.genome_at(block.genes[side]);
      const io::Genome& other = placed.genome_at(block.genes[1 - side]);
      if (placed.id(block, side) != placed.main_id(block.genes[side]))
        cause = fmt::format(
            "this spells ids as the hits do, such as {}, and other tools may not find those in {}",
            io::shown(placed.id(block, side)), genome.name);
      if (const std::string_view name = placed.sequence_name(block.genes[side]);
          format == Format::collinearity && &genome != &other && other.sequences.find(name))
        cause = fmt::format("two genomes have a sequence {}, which viewers would take for one",
                            io::shown(name));
    }
    if (!cause.empty()) break;
  }
  if (format == Format::anchors && placed.genomes.size() > (placed.request.rules.self ? 1U : 2U))
    cause = "this has the anchors of several pairs of genomes, and jcvi takes a file for each";
  if (!cause.empty())
    job.doubt(io::phrase("{}; {} writes files that agree", cause, io::option("export")));
}

std::vector<core::SyntenyBlock> in_pairs(GeneBlocks blocks) {
  std::vector<core::SyntenyBlock> pairs;
  for (const core::SyntenyBlock& block : blocks) {
    for (std::size_t a = 0; a < block.width(); ++a) {
      for (std::size_t b = a + 1; b < block.width(); ++b) {
        core::SyntenyBlock& pair = pairs.emplace_back(core::SyntenyBlock{
            {false, block.reversed[a] != block.reversed[b]}, {}, {}, block.score, block.expect});
        for (std::size_t t = 0; t < block.size(); ++t) {
          const std::size_t first = (block.reversed[a] ? block.size() - 1 - t : t) * block.width();
          pair.genes.insert(pair.genes.end(), {block.genes[first + a], block.genes[first + b]});
          pair.labels.insert(pair.labels.end(), {block.labels[first + a], block.labels[first + b]});
        }
      }
    }
  }
  return pairs;
}

}  // namespace lcis::app
