// The job of finding blocks of genes from raw hits.
#include <fmt/ranges.h>

#include "app/genomes/placed_hits.hpp"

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
        return write_collinearity(out);
      case Format::anchors:
        return write_anchors(out);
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
  /// From the least start of its genes on one side to their greatest end.
  [[nodiscard]] std::pair<std::uint64_t, std::uint64_t> extent(const Block& block,
                                                               std::size_t side) const {
    std::pair<std::uint64_t, std::uint64_t> both{UINT64_MAX, 0};
    for (std::size_t at = side; at < block.genes.size(); at += block.width()) {
      const io::Gene& gene = placed.gene(block.genes[at]);
      both = {std::min(both.first, gene.start), std::max(both.second, gene.end)};
    }
    return both;
  }

  /// For formats that have no quoting.
  static std::string as_word(std::string_view text) {
    std::string word = io::printable(text);
    std::ranges::replace(word, ' ', '_');
    return word;
  }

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
        const auto [start, end] = extent(block, side);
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
      each_side(",\"starts\":", [&](std::size_t s) { out << extent(block, s).first; });
      each_side(",\"ends\":", [&](std::size_t s) { out << extent(block, s).second; });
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
    out << "}\n";
  }

  void write_csv(Output& out) const {
    out << "block,score,expect";
    const std::size_t width = placed.request.rules.common ? placed.genomes.size() : 2;
    for (std::size_t s = 1; s <= width; ++s)
      out << fmt::format(",genome_{0},id_{0},sequence_{0},start_{0},end_{0},reversed_{0}", s);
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
      }
    }
    out << '\n';
  }

  /// MCScanX's tools skip a header of eleven lines.
  void write_collinearity(Output& out) const {
    const SyntenyRequest& request = placed.request;
    std::vector<bool> collinear(placed.order.sequence_of.size());
    for (const Block& block : blocks) {
      for (const core::Index gene : block.genes) collinear[gene] = true;
    }
    const auto count = std::ranges::count(collinear, true);
    out << fmt::format(
        "############### Parameters ###############\n# PROGRAM: lcis {}\n# MATCH_SIZE: {}\n"
        "# EXPECT: {:g}\n# OVERLAP_WINDOW: 5\n# E_VALUE: {:g}\n# MAX GAPS: {}\n"
        "############### Statistics ###############\n"
        "# Number of collinear genes: {}, Percentage: {:.2f}\n# Number of all genes: {}\n"
        "##########################################\n",
        version(), request.rules.min_size, request.rules.expect, request.evalue.nearest_double(),
        request.rules.max_gap.value_or(2 * core::usual_max_gap), count,
        100 * static_cast<double>(count) / static_cast<double>(collinear.size()), collinear.size());
    for (std::size_t b = 0; b < blocks.size(); ++b) {
      const Block& block = blocks[b];
      out << fmt::format(
          "## Alignment {}: score={:.1f} e_value={:.2g} N={} {}&{} {}\n", b, block.score,
          block.expect, block.size(), as_word(placed.sequence_name(block.genes[0])),
          as_word(placed.sequence_name(block.genes[1])), block.reversed[1] ? "minus" : "plus");
      for (std::size_t t = 0; t < block.size(); ++t) {
        const PlacedHits::Details& hit = placed.details[block.labels[2 * t]];
        out << fmt::format(
            "{:3}-{:3}:\t{}\t{}\t{:7.1g}\n", b, t, as_word(placed.id(block, 2 * t)),
            as_word(placed.id(block, 2 * t + 1)),
            io::Decimal::of(hit.evalue_digits, hit.evalue_exponent).nearest_double());
      }
    }
  }

  void write_anchors(Output& out) const {
    for (const Block& block : blocks) {
      out << "###\n";
      for (std::size_t at = 0; at < block.genes.size(); at += 2) {
        out << fmt::format("{}\t{}\t{:.0f}\n", as_word(placed.id(block, at)),
                           as_word(placed.id(block, at + 1)),
                           placed.details[block.labels[at]].bits);
      }
    }
  }

  void write_paf(Output& out) const {
    for (const Block& block : blocks) {
      std::array<std::string, 2> sides;
      std::array<std::uint64_t, 2> spans{};
      for (const std::size_t s : {0U, 1U}) {
        const core::Index gene = block.genes[s];
        const io::Genome& genome = placed.genome_at(gene);
        auto [start, end] = extent(block, s);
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
  const Format format = job.request.format;
  const std::size_t genomes = job.request.sources.size();
  if (request.rules.common && (request.rules.self || genomes < 2)) {
    throw UsageError(io::phrase("{} takes two or more genomes, and does not go with {}",
                                io::option("common"), io::option("self")));
  }
  if (request.rules.common && genomes > 2 && format != Format::text && format != Format::json &&
      format != Format::csv) {
    throw UsageError(io::phrase("that {} holds pairs of genes; with {} use text, json or csv",
                                io::option("format"), io::option("common")));
  }
  const auto report = std::make_shared<const SyntenyReport>(job, request);
  if (std::ranges::any_of(report->placed.identities, [](float share) { return std::isnan(share); }))
    job.doubt(
        "some hits give no identity, so in their blocks PAF's tenth column is only the shorter "
        "span, and the identity that a viewer shows means nothing");
  if (job.request.wants_picture)
    job.picture = picture_of(report->placed, report->blocks, report->headline());
  if (job.request.length_only) return job.length_writer(report->length);
  return [report, format](Output& out) { report->write(out, format); };
}

}  // namespace lcis::app
