#include "app/genomes/placed_hits.hpp"

namespace lcis::app {
namespace {

/// An id of a genome, to set beside those of the hits.
std::string example_of(const io::Genome& genome) {
  return genome.ids.size() == 0
             ? fmt::format("; {} names its genes by no key that lcis knows, such as ID or gene_id",
                           genome.name)
             : fmt::format("; {} has {}", genome.name, io::shown(genome.ids[0]));
}

}  // namespace

PlacedHits::PlacedHits(FileJob& of, const SyntenyRequest& asked)
    : job(of),
      request(asked),
      hits(of.memory),
      details(of.memory),
      identities(of.memory),
      spellings_(of.memory),
      meanings_(of.memory) {
  std::vector<std::string> paths;
  for (const io::Source& source : job.request.sources) {
    std::string bare = source.name;
    for (const std::string_view ending : {".gz", ".gff3", ".gff", ".gtf", ".bed"}) {
      if (bare.ends_with(ending) && bare.size() > ending.size())
        bare.resize(bare.size() - ending.size());
    }
    paths.push_back(std::ranges::count(paths, bare) == 0 ? bare : source.name);
  }
  labels = labels_for(request.drawing, paths);
  const std::string& encoding = job.request.reading[0].encoding;
  job.step("reading", [&](const auto& progress) {
    for (const io::Source& source : job.request.sources)
      add_genome(io::read_genome(source, encoding, job.memory));
    is_hit_.resize(order.sequence_of.size());
    for (const io::Source& source : request.hits)
      io::read_hits(source, encoding, job.memory, progress,
                    [&](const io::HitRow& row) { take(row, source); });
  });
  job.end_of_reading = std::chrono::steady_clock::now();
  report();
}

void PlacedHits::add_genome(io::Genome genome) {
  first_genes.push_back(static_cast<core::Index>(order.sequence_of.size()));
  order.add_genome(genome.genes.size(), [&](std::size_t g) { return genome.genes[g].sequence; });
  job.sizes.push_back(genome.genes.size());
  genomes.push_back(std::move(genome));
}

std::uint32_t PlacedHits::spelling_of(std::string_view id, const io::Source& source,
                                      io::Line line) {
  const std::uint32_t spelling = spellings_.add(id);
  if (spelling < meanings_.size()) return spelling;
  Meaning meaning{io::no_gene, io::no_gene};
  // An id that some genome has letter for letter is not sought under other spellings.
  const bool is_exact =
      std::ranges::any_of(genomes, [&](auto& genome) { return genome.ids.find(id).has_value(); });
  bool is_known = false;
  for (std::size_t g = 0; g < genomes.size(); ++g) {
    const auto gene =
        !is_exact || genomes[g].ids.find(id) ? genomes[g].gene_named(id) : std::nullopt;
    is_known = is_known || gene;
    if (gene.value_or(io::no_gene) == io::no_gene) continue;
    meaning[1] = first_genes[g] + *gene;
    if (meaning[0] == io::no_gene) meaning[0] = meaning[1];
  }
  if (std::string& example = is_known ? ambiguous_ : unknown_;
      meaning[0] == io::no_gene && example.empty())
    example = fmt::format("{} on line {}", io::shown(id), line);
  if (meaning[0] != meaning[1] && shared_.empty()) {
    shared_ = id;
    if (genomes.size() > 2 || request.rules.self) {
      throw io::InputError(
          source.name, line,
          fmt::format("{} names a gene in both {} and {}; give the ids of each genome a prefix of "
                      "their own",
                      io::shown(id), genome_at(meaning[0]).name, genome_at(meaning[1]).name));
    }
  }
  meanings_.push_back(meaning);
  return spelling;
}

void PlacedHits::take(const io::HitRow& row, const io::Source& source) {
  ++rows_;
  std::array spellings{spelling_of(row.ids[0], source, row.line),
                       spelling_of(row.ids[1], source, row.line)};
  std::array genes{meanings_[spellings[0]][0], meanings_[spellings[1]][1]};
  if (genes[0] == io::no_gene || genes[1] == io::no_gene) return;
  ++placed_;
  same_ids_ += spellings[0] == spellings[1] && genes[0] != genes[1] ? 1U : 0U;
  if (row.evalue > request.evalue) {
    ++weak_;
    return;
  }
  if (!order.compares(genes, request.rules)) return;
  if (genes[0] > genes[1]) {
    std::ranges::reverse(genes);
    std::ranges::reverse(spellings);
  }
  if (details.size() == max_input_size) throw LimitError("there are over 2,000,000,000 hits");
  is_hit_[genes[0]] = is_hit_[genes[1]] = true;
  if (job.request.format == Format::paf)
    identities.push_back(static_cast<float>(row.share_identical().value_or(std::nan(""))));
  const std::string_view digits = std::string_view(row.evalue.digits).substr(0, 3);
  const auto bits = static_cast<float>(row.bits);
  hits.push_back({genes, bits, static_cast<core::Index>(details.size())});
  details.push_back(
      {spellings, bits, static_cast<std::int16_t>(io::whole_number(digits).value_or(0)),
       static_cast<std::int16_t>(row.evalue.exponent +
                                 static_cast<int>(row.evalue.digits.size() - digits.size()))});
}

void PlacedHits::report() {
  const std::string& file = request.hits[0].name;
  if (rows_ == 0) throw io::InputError(file, 0, "there are no hits");
  std::string unplaced;
  if (!unknown_.empty()) unplaced += fmt::format("; the hits have {}, which no gene has", unknown_);
  if (!ambiguous_.empty())
    unplaced += fmt::format("; the hits have {}, which genes in several places have", ambiguous_);
  if (placed_ == 0) {
    for (const io::Genome& genome :
         std::span(genomes).first(std::min<std::size_t>(genomes.size(), 5)))
      unplaced += example_of(genome);
    throw io::InputError(file, 0, "no hit names two known genes" + unplaced);
  }
  for (std::size_t g = 0; g < genomes.size(); ++g) report_genome(g);
  io::Phrase note = fmt::format("placed {} of {}", placed_, io::counted(rows_, "hit"));
  if (weak_ > 0)
    note += io::phrase(", of which {} are too weak for {}", weak_, io::option("evalue"));
  if (4 * placed_ < rows_) note += ", which is few";
  job.tell({.words = note + unplaced, .doubts = 4 * placed_ < rows_});
  if (hits.empty() && weak_ < placed_)
    job.doubt(genomes.size() == 1 ? "every hit joins a gene to itself"
                                  : "no hit joins two of the genomes");
  if (!shared_.empty()) {
    job.inform(fmt::format(
        "both genomes have ids such as {}, so took the first id of such a hit to be in {}",
        io::shown(shared_), genomes[0].name));
  }
  // A search of one genome against itself finds each of its genes.
  const auto first_hit =
      std::count(is_hit_.begin(), is_hit_.begin() + std::ssize(genomes[0].genes), true);
  if (same_ids_ > 0 && 2 * same_ids_ > static_cast<std::size_t>(first_hit)) {
    job.doubt(fmt::format(
        "{} the same id twice; if they are self hits, from a search of one genome against itself, "
        "the blocks are false, so give the ids of each genome a prefix of their own and search "
        "again",
        io::counted(same_ids_, "hit") + (same_ids_ == 1 ? " has" : " have")));
  }
}

void PlacedHits::report_genome(std::size_t number) {
  const io::Genome& genome = genomes[number];
  const auto first = is_hit_.begin() + static_cast<std::ptrdiff_t>(first_genes[number]);
  const auto hit = std::count(first, first + std::ssize(genome.genes), true);
  std::string note = "read " + io::counted(genome.genes.size(), "gene");
  if (genome.isoforms > 0)
    note += fmt::format(
        " (taking {} for {}, by {} bounds)", io::counted(genome.isoforms, "more transcript"),
        genome.isoforms == 1 ? "an isoform" : "isoforms", genome.isoforms == 1 ? "its" : "their");
  if (genome.left_apart > 0)
    note +=
        fmt::format(" (of which {} may be isoforms of others, by their bounds)", genome.left_apart);
  note += hit > 0 ? fmt::format(", and the hits join {} of them to others", hit)
                  : ", but no hit joins any of them to another, so it can have no block" +
                        example_of(genome);
  job.tell({note, genome.name, 0, hit == 0});
}

std::string PlacedHits::main_id(core::Index number) const {
  const std::string_view id =
      genome_at(number).id_of(number - first_genes[order.genome_at(number)]);
  return id.empty()
             ? fmt::format("{}_{}_{}", sequence_name(number), gene(number).start, gene(number).end)
             : std::string(id);
}

std::pair<std::uint64_t, std::uint64_t> PlacedHits::extent(const core::SyntenyBlock& block,
                                                           std::size_t side) const {
  std::pair<std::uint64_t, std::uint64_t> both{UINT64_MAX, 0};
  for (std::size_t at = side; at < block.genes.size(); at += block.width()) {
    const io::Gene& one = gene(block.genes[at]);
    both = {std::min(both.first, one.start), std::max(both.second, one.end)};
  }
  return both;
}

std::string_view PlacedHits::id(const core::SyntenyBlock& block, std::size_t at) const {
  const auto [earlier, later] = details[block.labels[at]].spellings;
  const bool is_earlier =
      block.width() == 2 ? at % 2 == 0 : meanings_[earlier][0] == block.genes[at];
  return spellings_[is_earlier ? earlier : later];
}

}  // namespace lcis::app
