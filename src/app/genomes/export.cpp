// The files that jcvi, JBrowse, MCScanX's tools and SynVisio need, with names that agree.
#include <set>

#include "app/genomes/results.hpp"

namespace lcis::app {
namespace {

class Export {
 public:
  Export(std::shared_ptr<const PlacedHits> of, GeneBlocks blocks)
      : placed(std::move(of)), pairs(in_pairs(blocks)) {
    name_genomes();
    std::set<std::string> ids;
    for (core::Index gene = 0; gene < placed->order.sequence_of.size() && !prefixes_ids_; ++gene)
      prefixes_ids_ = !ids.insert(as_word(placed->main_id(gene))).second;
  }

  [[nodiscard]] GeneSpelling spelling() const {
    return {[this](const core::SyntenyBlock& block, std::size_t at) { return id(block.genes[at]); },
            [this](core::Index gene) { return sequence(gene); }};
  }

  [[nodiscard]] std::vector<core::SyntenyBlock> pairs_of(std::size_t a, std::size_t b) const {
    std::vector<core::SyntenyBlock> some;
    std::ranges::copy_if(pairs, std::back_inserter(some), [&](const core::SyntenyBlock& block) {
      return genome_of(block, 0) == a && genome_of(block, 1) == b;
    });
    return some;
  }

  void write_bed(Output& out, std::size_t genome) const {
    for (core::Index gene = placed->first_genes[genome];
         const io::Gene& place : placed->genomes[genome].genes) {
      const std::uint64_t start =
          place.start - (placed->genomes[genome].counts_from_one && place.start > 0 ? 1 : 0);
      // jcvi's pictures need a strand.
      out << fmt::format("{}\t{}\t{}\t{}\t0\t{}\n", as_word(placed->sequence_name(gene)), start,
                         place.end, id(gene), place.strand == '-' ? '-' : '+');
      ++gene;
    }
  }

  /// jcvi's short form of anchors, with the first and last genes of each block.
  void write_simple(Output& out, GeneBlocks blocks) const {
    for (const core::SyntenyBlock& block : blocks) {
      const auto [low, high] = std::minmax(block.genes[1], block.genes.back());
      out << fmt::format("{}\t{}\t{}\t{}\t{}\t{}\n", id(block.genes[0]),
                         id(block.genes[block.genes.size() - 2]), id(low), id(high), block.size(),
                         block.reversed[1] ? '-' : '+');
    }
  }

  void write_genes(Output& out) const {
    for (core::Index gene = 0; gene < placed->order.sequence_of.size(); ++gene)
      out << fmt::format(
          "{}\t{}\t{}\t{}\n", sequence(gene), id(gene),
          placed->gene(gene).start + (placed->genome_at(gene).counts_from_one ? 0 : 1),
          placed->gene(gene).end);
  }

  void write_blocks(Output& out) const {
    out << "block\tpairs\tscore\texpect\torientation";
    for (const int s : {1, 2})
      out << fmt::format(
          "\tgenome_{0}\tsequence_{0}\tstart_{0}\tend_{0}\tfirst_gene_{0}\tlast_gene_{0}", s);
    for (std::size_t number = 1; const core::SyntenyBlock& block : pairs) {
      out << fmt::format("\n{}\t{}\t{:.2f}\t{:.3g}\t{}", number++, block.size(), block.score,
                         block.expect, block.reversed[1] ? '-' : '+');
      for (const std::size_t s : {0U, 1U}) {
        const auto [start, end] = placed->extent(block, s);
        out << fmt::format("\t{}\t{}\t{}\t{}\t{}\t{}", names[genome_of(block, s)],
                           as_word(placed->sequence_name(block.genes[s])), start, end,
                           id(block.genes[s]), id(block.genes[block.genes.size() - 2 + s]));
      }
    }
    out << '\n';
  }

  std::shared_ptr<const PlacedHits> placed;
  std::vector<core::SyntenyBlock> pairs;
  std::vector<std::string>
      names;  ///< By genome. They have no point, at which jcvi splits a file's name.

 private:
  [[nodiscard]] std::size_t genome_of(const core::SyntenyBlock& block, std::size_t side) const {
    return placed->order.genome_at(block.genes[side]);
  }

  void name_genomes() {
    std::set<std::string> taken;
    for (const std::string& label : placed->labels) {
      std::string stem = label;
      std::ranges::replace_if(
          stem,
          [](char c) {
            return !io::is_letter(c) && !io::is_digit(c) && c != '-' &&
                   static_cast<unsigned char>(c) < 128;
          },
          '_');
      std::string name = stem;
      for (int number = 2; !taken.insert(io::fold(name)).second; ++number)
        name = fmt::format("{}_{}", stem, number);
      names.push_back(name);
      // MCScanX and SynVisio tell genomes apart by the first two letters of their sequences.
      std::string code = io::fold(name);
      std::erase_if(code, std::not_fn(io::is_letter));
      code.resize(2, 'x');
      for (std::size_t n = 0; std::ranges::count(codes_, code) > 0; ++n)
        code = {static_cast<char>(
                    'a' + (static_cast<std::size_t>(code[0] - 'a') + (n % 26 == 25 ? 1 : 0)) % 26),
                static_cast<char>('a' + n % 26)};
      codes_.push_back(code);
    }
  }

  [[nodiscard]] std::string id(core::Index gene) const {
    return (prefixes_ids_ ? names[placed->order.genome_at(gene)] + "_" : "") +
           as_word(placed->main_id(gene));
  }
  [[nodiscard]] std::string sequence(core::Index gene) const {
    const std::string_view name = placed->sequence_name(gene);
    const bool is_padded = name.size() > 3 && name.starts_with("chr") &&
                           !placed->genome_at(gene).sequences.find(name.substr(3));
    std::string word = as_word(name.substr(is_padded ? 3 : 0));
    std::ranges::replace(word, '&', '_');
    return codes_[placed->order.genome_at(gene)] + word;
  }

  std::vector<std::string> codes_;
  bool prefixes_ids_ = false;  // Two genomes have an id in common.
};

}  // namespace

std::vector<ExportedFile> exported_files(const std::shared_ptr<const PlacedHits>& placed,
                                         GeneBlocks blocks) {
  constexpr std::size_t most_genomes = std::size_t{26} * 26;
  if (placed->genomes.size() > most_genomes)
    throw UsageError(io::option("export") + " takes at most 676 genomes");
  const auto all = std::make_shared<Export>(placed, blocks);
  std::vector<ExportedFile> files;
  const std::size_t count = all->names.size();
  for (std::size_t a = 0; a < count; ++a) {
    files.push_back({all->names[a] + ".bed", [all, a](Output& out) { all->write_bed(out, a); }});
    for (std::size_t b = count == 1 || placed->request.rules.self ? a : a + 1; b < count; ++b) {
      const std::string name = fmt::format("{}.{}.anchors", all->names[a], all->names[b]);
      files.push_back({name, [all, a, b](Output& out) {
                         write_anchors(out, *all->placed, all->pairs_of(a, b), all->spelling());
                       }});
      files.push_back({name + ".simple",
                       [all, a, b](Output& out) { all->write_simple(out, all->pairs_of(a, b)); }});
    }
  }
  files.push_back({"synteny.collinearity", [all](Output& out) {
                     write_collinearity(out, *all->placed, all->pairs, all->spelling());
                   }});
  files.push_back({"synteny.gff", [all](Output& out) { all->write_genes(out); }});
  files.push_back({"blocks.tsv", [all](Output& out) { all->write_blocks(out); }});
  return files;
}

}  // namespace lcis::app
