#include "io/formats/genes.hpp"

#include <numeric>

#include "io/formats/features.hpp"

namespace lcis::io {
namespace {

/// Without the word that Ensembl or NCBI puts before an id.
std::string_view without_prefix(std::string_view id) {
  for (const std::string_view prefix :
       {"gene:", "transcript:", "CDS:", "gene-", "rna-", "cds-", "lcl|"}) {
    if (skip(id, prefix)) break;
  }
  return id;
}

std::string_view without_suffix(std::string_view id) { return id.substr(0, id.rfind('.')); }

/// Every line that can name a gene is a feature, and belongs to another feature or to none. Those
/// that belong to none are the genes.
class GeneReader {
 public:
  GeneReader(const Source& source, Memory& memory)
      : genome_(source.name, memory), memory_(memory) {}

  /// False once the features have ended.
  bool take(std::string_view row, Line line) {
    if (row.starts_with("##FASTA") || (format_ == Format::gff && row.starts_with('>')))
      return false;
    if (row.starts_with("##sequence-region")) {
      split_words(row, cells_);
      if (cells_.size() == 4)
        state_length(sequence_named(cells_[1]), whole_number(cells_[3]).value_or(0));
    }
    if (row.empty() || is_feature_remark(row)) return true;
    has(row, "\t") ? split_at('\t', row, cells_) : split_words(row, cells_);
    if (format_ == Format::unknown) {
      format_ = format_of_cells();
      const bool is_header = line == 1 && fold(row).find("start") != std::string::npos;
      if (format_ == Format::unknown && is_header) return true;
    }
    const std::size_t at = format_ == Format::gff ? 3 : format_ == Format::bed ? 1 : 2;
    const std::size_t width = format_ == Format::gff ? 9 : 4;
    const auto start = cells_.size() >= width ? whole_number(cells_[at]) : std::nullopt;
    const auto end = start ? whole_number(cells_[at + 1]) : std::nullopt;
    if (format_ == Format::unknown || !start || !end) {
      throw InputError(
          genome_.name, line,
          shown(row) + (format_ == Format::unknown
                            ? " is not GFF3, GTF, BED with names, or MCScanX's four columns"
                            : " lacks a column, a start or an end that the rows above it have"));
    }
    const Gene place{std::min(*start, *end), std::max(*start, *end), sequence_named(cells_[0])};
    format_ == Format::gff ? take_annotation(place)
                           : take_interval(place, cells_[format_ == Format::bed ? 3 : 1], line);
    return true;
  }

  Genome finish() && {
    genome_.counts_from_one = format_ != Format::bed;
    std::vector<std::uint32_t> gene_of(features_.size());  // By feature: first its root.
    std::vector<std::uint32_t> roots;
    for (std::uint32_t f = 0; f < features_.size(); ++f) {
      const std::uint32_t root = gene_of[f] = root_of(f);
      if (root == f) roots.push_back(f);
      Gene& place = features_[root].place;
      const Gene& own = features_[f].place;
      if (own.sequence == place.sequence)
        place = {std::min(place.start, own.start), std::max(place.end, own.end), own.sequence};
    }
    if (roots.empty()) throw InputError(genome_.name, 0, "there are no genes");
    std::ranges::stable_sort(roots, {}, [&](std::uint32_t f) {
      const Gene& place = features_[f].place;
      return std::tuple(place.sequence, place.start, place.end);
    });
    std::vector<std::uint32_t> numbers(features_.size());
    genome_.genes.reserve(roots.size());
    for (const std::uint32_t f : roots) {
      const Gene& place = features_[f].place;
      const bool is_isoform = format_ != Format::gff && !genome_.genes.empty() &&
                              is_isoform_of(features_[f], genome_.genes.back());
      if (is_isoform) {
        genome_.genes.back().end = std::max(genome_.genes.back().end, place.end);
      } else {
        genome_.genes.push_back(place);
        last_id_ = features_[f].id;
      }
      numbers[f] = static_cast<std::uint32_t>(genome_.genes.size() - 1);
      state_length(place.sequence, place.end);
    }
    name_genes([&](std::uint32_t feature) { return numbers[gene_of[feature]]; });
    return std::move(genome_);
  }

 private:
  enum class Format { unknown, gff, bed, mcscanx };

  struct Feature {
    Gene place;
    std::uint32_t id = no_gene, parent_id = no_gene;
    std::uint32_t enclosing =
        no_gene;  // The feature to belong to if its parent is not in the file.
  };

  [[nodiscard]] Format format_of_cells() const {
    const auto is_interval = [&](std::size_t at) {
      return cells_.size() > std::max<std::size_t>(at + 1, 3) && whole_number(cells_[at]) &&
             whole_number(cells_[at + 1]);
    };
    return is_interval(1)                         ? Format::bed
           : cells_.size() >= 9 && is_interval(3) ? Format::gff
           : is_interval(2)                       ? Format::mcscanx
                                                  : Format::unknown;
  }

  std::uint32_t sequence_named(std::string_view name) {
    const std::uint32_t number = genome_.sequences.add(name);
    genome_.lengths.resize(genome_.sequences.size());
    return number;
  }
  void state_length(std::uint32_t sequence, std::uint64_t length) {
    genome_.lengths[sequence] = std::max(genome_.lengths[sequence], length);
  }

  std::uint32_t id_named(std::string_view id) {
    const std::uint32_t number = genome_.ids.add(id);
    feature_of_.resize(genome_.ids.size(), no_gene);
    return number;
  }

  /// A feature with an id that has come before is another part of that one.
  std::uint32_t add_feature(const Feature& feature) {
    const auto added = static_cast<std::uint32_t>(features_.size());
    if (feature.id != no_gene && feature_of_[feature.id] != no_gene) {
      Gene& place = features_[feature_of_[feature.id]].place;
      if (place.sequence == feature.place.sequence) {
        place.start = std::min(place.start, feature.place.start);
        place.end = std::max(place.end, feature.place.end);
      }
      return feature_of_[feature.id];
    }
    if (feature.id != no_gene) feature_of_[feature.id] = added;
    features_.push_back(feature);
    return added;
  }

  void take_interval(const Gene& place, std::string_view name, Line line) {
    Feature feature{place, name == "." ? no_gene : id_named(name)};
    if (feature.id != no_gene && feature_of_[feature.id] != no_gene) {
      const Gene& other = features_[feature_of_[feature.id]].place;
      if (other.sequence != place.sequence || other.end < place.start || place.end < other.start) {
        throw InputError(genome_.name, line,
                         fmt::format("{} also names a gene in another place, so its hits could "
                                     "mean either; give each gene a name of its own",
                                     shown(name)));
      }
    }
    add_feature(feature);
  }

  /// Rows such as g1.1 and g1.2 that overlap are one gene.
  [[nodiscard]] bool is_isoform_of(const Feature& feature, const Gene& gene) const {
    return feature.place.sequence == gene.sequence && feature.place.start < gene.end &&
           feature.id != no_gene && last_id_ != no_gene &&
           without_suffix(genome_.ids[feature.id]) == without_suffix(genome_.ids[last_id_]);
  }

  void take_annotation(const Gene& place) {
    const std::string_view type = cells_[2];
    if (place.start == 1 &&
        is_among(type, {"region", "chromosome", "scaffold", "supercontig", "contig"}))
      return state_length(place.sequence, place.end);
    const bool is_gene = type.ends_with("gene");
    const bool is_gtf = cells_[8].find('"') < cells_[8].find('=');
    if (!is_gene && !type.ends_with("RNA") && !type.ends_with("transcript") &&
        !type.ends_with("gene_segment") && !is_among(type, {"CDS", "polypeptide", "protein"}) &&
        !(is_gtf && type == "exon"))
      return;
    Feature feature{place};
    std::vector<std::uint32_t> others;
    each_attribute(cells_[8], [&](std::string_view key, std::string_view value, bool /*is_list*/) {
      if (key == (is_gtf ? "gene_id" : "ID")) {
        feature.id = id_named(without_escapes(value));
      } else if (key == "Parent" || key == "Derives_from") {
        feature.parent_id = id_named(without_escapes(value.substr(0, value.find(','))));
      } else if (is_among(key, {"gene_id", "transcript_id", "protein_id", "locus_tag", "Name"})) {
        others.push_back(id_named(without_escapes(value)));
      }
    });
    // AUGUSTUS writes a bare id on the lines of genes and transcripts.
    if (feature.id == no_gene && !has(cells_[8], "=\" ") && cells_[8] != ".")
      feature.id = id_named(cells_[8]);
    if (!is_gene && last_gene_ != no_gene && !(is_gtf && feature.id != no_gene)) {
      const Gene& gene = features_[last_gene_].place;
      if (gene.sequence == place.sequence && gene.start <= place.start && place.end <= gene.end)
        feature.enclosing = last_gene_;
    }
    const std::uint32_t own = add_feature(feature);
    if (is_gene || (feature.enclosing == no_gene && feature.parent_id == no_gene)) last_gene_ = own;
    for (const std::uint32_t id : others) {
      const std::pair alias(id, own);
      const auto recent = std::span(aliases_).last(std::min<std::size_t>(aliases_.size(), 4));
      if (std::ranges::count(recent, alias) == 0) aliases_.push_back(alias);
    }
  }

  std::uint32_t root_of(std::uint32_t feature) {
    constexpr int most_depth = 16;
    for (int depth = 0; depth < most_depth; ++depth) {
      const Feature& own = features_[feature];
      // The first child of a parent that the file lacks stands in for it.
      if (own.parent_id != no_gene && feature_of_[own.parent_id] == no_gene)
        feature_of_[own.parent_id] = own.enclosing != no_gene ? own.enclosing : feature;
      const std::uint32_t parent =
          own.parent_id != no_gene ? feature_of_[own.parent_id] : own.enclosing;
      if (parent == no_gene || parent == feature) return feature;
      feature = parent;
    }
    throw InputError(genome_.name, 0, "some features are each other's Parent");
  }

  /// An ID comes first. Any other name counts only if one gene alone has it.
  template <class GeneOf>
  void name_genes(GeneOf gene_of) {
    for (std::uint32_t id = 0, count = static_cast<std::uint32_t>(feature_of_.size()); id < count;
         ++id) {
      const std::string bare(without_prefix(genome_.ids[id]));
      if (feature_of_[id] != no_gene && bare != genome_.ids[id])
        aliases_.emplace_back(id_named(bare), feature_of_[id]);
    }
    genome_.gene_of.assign(feature_of_.size(), no_gene);
    std::vector<bool> seen(feature_of_.size());
    for (const auto& [id, feature] : aliases_) {
      const bool agrees = !seen[id] || genome_.gene_of[id] == gene_of(feature);
      genome_.gene_of[id] = agrees ? gene_of(feature) : no_gene;
      seen[id] = true;
    }
    for (std::size_t id = 0; id < feature_of_.size(); ++id) {
      if (feature_of_[id] != no_gene) genome_.gene_of[id] = gene_of(feature_of_[id]);
    }
  }

  Genome genome_;
  Memory& memory_;
  Format format_ = Format::unknown;
  std::vector<std::string_view> cells_;
  Buffer<Feature> features_{memory_};
  Buffer<std::uint32_t> feature_of_{memory_};                         // By id.
  Buffer<std::pair<std::uint32_t, std::uint32_t>> aliases_{memory_};  // An id and its feature.
  std::uint32_t last_gene_ = no_gene, last_id_ = no_gene;
};

}  // namespace

std::uint32_t Genome::gene_named(std::string_view id) const {
  const std::string_view bare = without_prefix(id);
  for (const std::string_view spelling : {id, bare, without_suffix(bare)}) {
    if (const auto number = ids.find(spelling)) return gene_of[*number];
  }
  return no_gene;
}

Genome read_genome(const Source& source, const std::string& encoding, Memory& memory) {
  Text text(source, encoding, memory);
  GeneReader reader(source, memory);
  each_line(text, {},
            [&](std::string_view row, Line line) { return reader.take(trim(row), line); });
  return std::move(reader).finish();
}

}  // namespace lcis::io
