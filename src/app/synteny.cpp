// The job of finding blocks of genes from raw hits.
#include <fmt/ranges.h>

#include "app/genomes/results.hpp"

namespace lcis::app {
namespace {

class SyntenyReport {
 public:
  using Block = core::SyntenyBlock;

  SyntenyReport(FileJob& job, const SyntenyRequest& request) : placed(job, request) {
    blocks = job.search([&](const Options& options) {
      return core::find_synteny(placed.order, placed.hits, request.rules, options);
    });
    for (const Block& block : blocks) length += block.size();
  }

  [[nodiscard]] std::string headline() const {
    const bool in_pairs = !placed.request.rules.common || placed.genomes.size() < 3;
    return fmt::format("{} of genes in {}", io::counted(length, in_pairs ? "pair" : "set"),
                       io::counted(blocks.size(), "block"));
  }

  void write(Output& out, Format format) const {
    switch (format) {
      case Format::json:
        return write_json(out);
      case Format::csv:
        return write_csv(out);
      case Format::collinearity:
        return write_collinearity(out, placed, blocks, as_in_hits(placed));
      case Format::anchors:
        return write_anchors(out, placed, blocks, as_in_hits(placed));
      case Format::table:
        return write_partners(out, placed, blocks);
      case Format::paf:
        return write_paf(out);
      default:
        return write_text(out);
    }
  }

  PlacedHits placed;
  std::vector<Block> blocks;
  std::size_t length = 0;

 private:
  void write_text(Output& out) const {
    constexpr std::size_t most_listed = 20;
    out << headline();
    const auto inverted = std::ranges::count_if(
        blocks, [](const Block& block) { return std::ranges::count(block.reversed, true) > 0; });
    if (inverted > 0) out << ", " << inverted << " of them inverted";
    out << '\n';
    for (std::size_t b = 0; b < std::min(blocks.size(), most_listed); ++b) {
      const Block& block = blocks[b];
      std::vector<std::string> sides;
      for (std::size_t side = 0; side < block.width(); ++side) {
        const core::Index gene = block.genes[side];
        const auto [start, end] = placed.extent(block, side);
        const bool names_genome =
            block.width() < placed.genomes.size() || placed.request.rules.self;
        sides.push_back(fmt::format("{}{}:{}-{}{}",
                                    names_genome ? placed.genome_at(gene).name + " " : "",
                                    io::printable(placed.sequence_name(gene)), start, end,
                                    block.reversed[side] ? " (reversed)" : ""));
      }
      out << fmt::format("{}: {} genes, score {:.1f}, expect {:.1g}, on {}\n", b + 1, block.size(),
                         block.score, block.expect, fmt::join(sides, " / "));
    }
    if (blocks.size() > most_listed)
      out.message(io::phrase("and {} more; {} lists all", blocks.size() - most_listed,
                             io::option("format", "csv")))
          << '\n';
  }

  void write_json(Output& out) const {
    out << "{\"length\":" << length << ",\"blocks\":";
    out.array(blocks.size(), [&](std::size_t b) {
      const Block& block = blocks[b];
      const auto each_side = [&](std::string_view lead, auto write_side) {
        (out << lead).array(block.width(), write_side);
      };
      each_side("{\"genomes\":",
                [&](std::size_t s) { out << placed.order.genome_at(block.genes[s]); });
      each_side(",\"names\":", [&](std::size_t s) {
        out.text(placed.sequence_name(block.genes[s]), Format::json);
      });
      each_side(",\"starts\":", [&](std::size_t s) { out << placed.extent(block, s).first; });
      each_side(",\"ends\":", [&](std::size_t s) { out << placed.extent(block, s).second; });
      each_side(",\"reversed\":",
                [&](std::size_t s) { out << (block.reversed[s] ? "true" : "false"); });
      out << fmt::format(R"(,"score":{:.2f},"expect":{:.3g},"pairs":)", block.score, block.expect);
      out.array(block.size(), [&](std::size_t t) {
        each_side("", [&](std::size_t s) {
          out.text(placed.id(block, t * block.width() + s), Format::json);
        });
      });
      out << '}';
    });
    out << ",\"depth\":";
    write_depth(out, placed, blocks);
    out << "}\n";
  }

  void write_csv(Output& out) const {
    out << "block,score,expect";
    const std::size_t width = placed.request.rules.common ? placed.genomes.size() : 2;
    for (std::size_t s = 1; s <= width; ++s)
      out << fmt::format(",genome_{0},id_{0},sequence_{0},start_{0},end_{0},reversed_{0}", s);
    for (std::size_t s = 1; s <= width; ++s) out << ",gene_" << s;
    out << ",evalue";
    for (std::size_t s = 1; s <= width; ++s) out << ",strand_" << s;
    for (std::size_t number = 1; const Block& block : blocks) {
      const std::string lead =
          fmt::format("\n{},{:.2f},{:.3g}", number++, block.score, block.expect);
      for (std::size_t at = 0; at < block.genes.size(); ++at) {
        const core::Index gene = block.genes[at];
        out << (at % width == 0 ? lead : "") << ',' << placed.order.genome_at(gene) << ',';
        out.text(placed.id(block, at), Format::csv);
        (out << ',').text(placed.sequence_name(gene), Format::csv);
        out << ',' << placed.gene(gene).start << ',' << placed.gene(gene).end
            << (block.reversed[at % width] ? ",true" : ",false");
        if (at % width + 1 < width) continue;
        double evalue = 0;
        for (std::size_t side = at + 1 - width; side <= at; ++side) {
          (out << ',').text(placed.main_id(block.genes[side]), Format::csv);
          evalue = std::max(evalue, placed.details[block.labels[side]].evalue());
        }
        out << fmt::format(",{:.3g}", evalue);
        for (std::size_t side = at + 1 - width; side <= at; ++side)
          out << ',' << placed.gene(block.genes[side]).strand;
      }
    }
    out << '\n';
  }

  void write_paf(Output& out) const {
    for (const Block& block : blocks) {
      std::array<std::string, 2> sides;
      std::array<std::uint64_t, 2> spans{};
      for (const std::size_t s : {0U, 1U}) {
        const core::Index gene = block.genes[s];
        const io::Genome& genome = placed.genome_at(gene);
        auto [start, end] = placed.extent(block, s);
        if (genome.counts_from_one && start > 0) --start;
        spans[s] = end - start;
        sides[s] = fmt::format("{}\t{}\t{}\t{}", as_word(placed.sequence_name(gene)),
                               genome.lengths[placed.gene(gene).sequence], start, end);
      }
      double identity = 0;
      for (std::size_t at = 0; at < block.labels.size(); at += 2)
        identity += placed.identities[block.labels[at]] / static_cast<double>(block.size());
      const std::uint64_t longer = std::ranges::max(spans);
      const double matches = std::isnan(identity) ? static_cast<double>(std::ranges::min(spans))
                                                  : identity * static_cast<double>(longer);
      out << fmt::format("{}\t{}\t{}\t{:.0f}\t{}\t255\tcm:i:{}\n", sides[0],
                         block.reversed[1] ? '-' : '+', sides[1], matches, longer, block.size());
    }
  }
};

}  // namespace

Writer find_synteny(FileJob& job, const SyntenyRequest& request) {
  return synteny_with_table(job, request)[0];
}

std::array<Writer, 2> synteny_with_table(FileJob& job, const SyntenyRequest& request) {
  const Format format = job.request.format;
  const std::size_t genomes = job.request.sources.size();
  if (request.rules.common && (request.rules.self || genomes < 2)) {
    throw UsageError(io::phrase("{} takes two or more genomes, and does not go with {}",
                                io::option("common"), io::option("self")));
  }
  if (request.rules.common && genomes > 2 && format != Format::text && format != Format::json &&
      format != Format::csv && format != Format::table) {
    throw UsageError(
        io::phrase("that {} holds pairs of genes; with {} use text, json, csv or table",
                   io::option("format"), io::option("common")));
  }
  const auto report = std::make_shared<const SyntenyReport>(job, request);
  if (std::ranges::any_of(report->placed.identities, [](float share) { return std::isnan(share); }))
    job.doubt(
        "some hits give no identity, so in their blocks PAF's tenth column is only the shorter "
        "span, and the identity that a viewer shows means nothing");
  doubt_format(report->placed, report->blocks, job);
  if (job.request.wants_picture)
    job.picture = picture_of(report->placed, report->blocks, report->headline());
  if (request.exports) job.exported = exported_files({report, &report->placed}, report->blocks);
  const auto writer = [&](Format kind) -> Writer {
    return [report, kind](Output& out) { report->write(out, kind); };
  };
  return {job.request.length_only ? job.length_writer(report->length) : writer(format),
          writer(Format::table)};
}

}  // namespace lcis::app
