#include "io/formats/genes.hpp"

#include "io/formats/features.hpp"
#include "io/formats/loci.hpp"

namespace lcis::io {
namespace {

enum class GeneFormat { unknown, gff, bed, mcscanx };

/// Four columns of which the last three are numbers may be BED or MCScanX's. A gene is shorter than
/// the distance from its id to its position, which tells them apart.
bool has_numbers_for_ids(std::string_view lines) {
  std::vector<std::string_view> cells;
  double excess = 0;  // Of the genes' lengths as BED over those as MCScanX's columns.
  while (!lines.empty()) {
    const std::string_view row = trim(take_line(lines));
    if (row.empty() || is_feature_remark(row)) continue;
    split_words(row, cells);
    std::array<double, 4> numbers{};
    for (std::size_t c = 1; c < numbers.size(); ++c) {
      const auto number = cells.size() == numbers.size() ? whole_number(cells[c]) : std::nullopt;
      if (!number) return false;
      numbers[c] = static_cast<double>(*number);
    }
    excess += std::abs(numbers[2] - numbers[1]) - std::abs(numbers[3] - numbers[2]);
  }
  return excess > 0;
}

/// Turns the rows into features, and in the end gives each name its gene.
class GeneReader {
 public:
  GeneReader(const Source& source, GeneFormat format, Memory& memory)
      : genome_(source.name, memory), memory_(memory), format_(format) {}

  /// False once the features have ended.
  bool take(std::string_view row, Line line) {
    using enum GeneFormat;
    if (row.starts_with("##FASTA") || (format_ == gff && row.starts_with('>'))) return false;
    if (row.starts_with("##sequence-region")) {
      split_words(row, cells_);
      if (cells_.size() == 4)
        state_length(sequence_named(cells_[1]), whole_number(cells_[3]).value_or(0));
    }
    if (row.empty() || is_feature_remark(row)) return true;
    has(row, "\t") ? split_at('\t', row, cells_) : split_words(row, cells_);
    if (format_ == unknown) {
      format_ = format_of_cells();
      const bool is_header = line == 1 && fold(row).find("start") != std::string::npos;
      if (format_ == unknown && is_header) return true;
    }
    const std::size_t at = format_ == gff ? 3 : format_ == bed ? 1 : 2;
    const std::size_t width = format_ == gff ? 9 : 4;
    const auto start = cells_.size() >= width ? whole_number(cells_[at]) : std::nullopt;
    const auto end = start ? whole_number(cells_[at + 1]) : std::nullopt;
    if (format_ == unknown || !start || !end) {
      throw InputError(
          genome_.name, line,
          shown(row) + (format_ == unknown
                            ? " is not GFF3, GTF, BED with names, or MCScanX's four columns"
                            : " lacks a column, a start or an end that the rows above it have"));
    }
    const Gene place{std::min(*start, *end), std::max(*start, *end), sequence_named(cells_[0])};
    format_ == gff ? take_annotation(place)
                   : take_interval(place, cells_[format_ == bed ? 3 : 1], line);
    return true;
  }

  Genome finish() && {
    if (features_.empty()) throw InputError(genome_.name, 0, "there are no genes");
    genome_.counts_from_one = format_ != GeneFormat::bed;
    for (std::uint32_t f = 0; f < features_.size(); ++f) {
      if (!has_exons_[f]) add_bounds(features_[f].place, f);
    }
    const bool only_spans = format_ != GeneFormat::gff && std::ranges::count(has_exons_, true) == 0;
    const Loci loci = find_loci(features_, bounds_, only_spans, memory_);
    genome_.isoforms = loci.isoforms;
    genome_.left_apart = loci.left_apart;
    Buffer<std::uint32_t> firsts(memory_);
    for (std::uint32_t f = 0; f < features_.size(); ++f) {
      if (loci.first_feature[f] == f) firsts.push_back(f);
      widen(features_[loci.first_feature[f]].place, features_[f].place);
    }
    std::ranges::sort(firsts, {}, [&](std::uint32_t f) {
      const Gene& place = features_[f].place;
      return std::tuple(place.sequence, place.start, place.end, f);
    });
    Buffer<std::uint32_t> numbers(features_.size(), memory_);
    genome_.genes.reserve(firsts.size());
    for (const std::uint32_t f : firsts) {
      numbers[f] = static_cast<std::uint32_t>(genome_.genes.size());
      genome_.genes.push_back(features_[f].place);
      genome_.genes.back().strand = features_[f].strand;
      state_length(features_[f].place.sequence, features_[f].place.end);
    }
    name_genes([&](std::uint32_t feature) { return numbers[loci.first_feature[feature]]; });
    return std::move(genome_);
  }

 private:
  using Level = GeneFeature::Level;

  /// What the last column of GFF3 or GTF says of a row's names.
  struct Names {
    std::uint32_t id = no_gene, parent = no_gene, gene = no_gene, transcript = no_gene;
    std::vector<std::uint32_t> all{};
  };

  static void widen(Gene& place, const Gene& other) {
    place = {std::min(place.start, other.start), std::max(place.end, other.end), place.sequence};
  }

  [[nodiscard]] GeneFormat format_of_cells() const {
    const auto is_interval = [&](std::size_t at) {
      return cells_.size() > std::max<std::size_t>(at + 1, 3) && whole_number(cells_[at]) &&
             whole_number(cells_[at + 1]);
    };
    return is_interval(1)                         ? GeneFormat::bed
           : cells_.size() >= 9 && is_interval(3) ? GeneFormat::gff
           : is_interval(2)                       ? GeneFormat::mcscanx
                                                  : GeneFormat::unknown;
  }

  [[nodiscard]] char strand_at(std::size_t column) const {
    return column < cells_.size() && is_among(cells_[column], {"+", "-"}) ? cells_[column][0] : '.';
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
    last_with_id_.resize(genome_.ids.size(), no_gene);
    return number;
  }

  std::uint32_t add_feature(const GeneFeature& feature) {
    const auto added = static_cast<std::uint32_t>(features_.size());
    features_.push_back(feature);
    has_exons_.push_back(false);
    same_id_before_.push_back(
        feature.id == no_gene ? no_gene : std::exchange(last_with_id_[feature.id], added));
    return added;
  }

  void add_bounds(const Gene& place, std::uint32_t feature) {
    if (features_[feature].key != no_gene || features_[feature].level == Level::gene) return;
    bounds_.push_back({place.start, feature, false});
    bounds_.push_back({place.end, feature, true});
  }

  void take_interval(const Gene& place, std::string_view name, Line line) {
    const std::uint32_t id = name == "." ? no_gene : id_named(name);
    if (const std::uint32_t same = id == no_gene ? no_gene : last_with_id_[id]; same != no_gene) {
      if (overlap(features_[same].place, place)) return widen(features_[same].place, place);
      throw InputError(genome_.name, line,
                       fmt::format("{} also names a gene in another place, so its hits could "
                                   "mean either; give each gene a name of its own",
                                   shown(name)));
    }
    const std::uint32_t feature = add_feature({place, Level::transcript, strand_at(5), false, id});
    if (format_ != GeneFormat::bed || cells_.size() < 12) return;
    std::vector<std::string_view> sizes;
    std::vector<std::string_view> starts;
    split_at(',', cells_[10], sizes);
    split_at(',', cells_[11], starts);
    for (std::size_t exon = 0; exon < std::min(sizes.size(), starts.size()); ++exon) {
      const auto size = whole_number(sizes[exon]);
      const auto start = whole_number(starts[exon]);
      if (!size || !start) break;
      add_bounds({place.start + *start, place.start + *start + *size, place.sequence}, feature);
      features_[feature].has_introns = exon > 0;
      has_exons_[feature] = true;
    }
  }

  Names names_in(std::string_view attributes, bool is_exon) {
    Names names;
    const auto take_name = [&](std::string_view text) {
      return names.all.emplace_back(id_named(without_escapes(text)));
    };
    each_attribute(attributes, [&](std::string_view key, std::string_view value, bool /*is_list*/) {
      if (key == "Parent" || key == "Derives_from") {
        names.parent = id_named(without_escapes(value.substr(0, value.find(','))));
      } else if (key == "gene_id" || key == "geneID") {
        names.gene = take_name(value);
      } else if (key == "transcript_id") {
        names.transcript = take_name(value);
      } else if (key == "ID" && !is_exon) {
        names.id = take_name(value);
        // Prodigal numbers its sequences in the gene file, and names them in the proteins' file.
        // Hits have the second form, so it comes first where a sequence is named by another's
        // number.
        if (attributes.find(";partial=") != std::string_view::npos && has(value, "_") &&
            is_digit(value[0]))
          names.id = take_name(fmt::format("{}{}", cells_[0], value.substr(value.rfind('_'))));
      } else if (!is_exon && is_among(key, {"protein_id", "locus_tag", "Name"})) {
        take_name(value);
      }
    });
    // AUGUSTUS writes a bare id on the lines of genes and transcripts.
    if (!is_exon && !has(attributes, "=\" ") && attributes != ".") names.id = take_name(attributes);
    if (names.parent != no_gene && containers_.find(genome_.ids[names.parent]))
      names.parent = no_gene;
    return names;
  }

  /// Notes the id of a row that is no part of a gene, such as an operon. It may yet be a Parent.
  void note_container(std::string_view attributes) {
    if (attributes.find("Parent=") != std::string_view::npos) return;
    each_attribute(attributes, [&](std::string_view key, std::string_view value, bool /*is_list*/) {
      if (key == "ID") containers_.add(without_escapes(value));
    });
  }

  /// The feature with the same id that a row belongs to, if any. Rows that state a gene or a
  /// transcript must overlap, and other parts may be an intron apart.
  [[nodiscard]] std::uint32_t continued_by(const GeneFeature& row, bool may_interleave) const {
    constexpr std::uint64_t longest_intron = 2'500'000;
    constexpr int most_tries = 16;
    std::uint32_t f = row.id == no_gene ? no_gene : last_with_id_[row.id];
    for (int tries = 0; f != no_gene && tries < most_tries; f = same_id_before_[f], ++tries) {
      const GeneFeature& other = features_[f];
      if (are_of_two_genes(other, row)) continue;
      if (overlap(other.place, row.place)) return f;
      if (other.level != Level::parts || row.level != Level::parts || other.strand != row.strand ||
          other.place.sequence != row.place.sequence ||
          (!may_interleave && f + 1 != features_.size()))
        continue;
      if (std::max(other.place.start, row.place.start) - std::min(other.place.end, row.place.end) <=
          longest_intron)
        return f;
    }
    return no_gene;
  }

  void take_annotation(const Gene& place) {
    const std::string_view type = cells_[2];
    if (place.start == 1 &&
        is_among(type, {"region", "chromosome", "scaffold", "supercontig", "contig"}))
      state_length(place.sequence, place.end);
    const bool is_part = is_among(type, {"exon", "CDS", "polypeptide", "protein"});
    const bool is_gene = type.ends_with("gene");
    if (!is_part && !is_gene && !type.ends_with("RNA") && !type.ends_with("transcript") &&
        !type.ends_with("gene_segment"))
      return note_container(cells_[8]);
    const Names names = names_in(cells_[8], type == "exon");
    const auto first_of = [](std::initializer_list<std::uint32_t> choices) {
      const auto* found = std::ranges::find_if(choices, [](auto name) { return name != no_gene; });
      return found == choices.end() ? no_gene : *found;
    };
    GeneFeature row{place,
                    is_gene   ? Level::gene
                    : is_part ? Level::parts
                              : Level::transcript,
                    strand_at(6)};
    // A part goes by the name of its transcript, if it gives one.
    row.id = is_gene   ? first_of({names.id, names.gene})
             : is_part ? first_of({names.parent, names.transcript, names.id, names.gene})
                       : first_of({names.id, names.transcript, names.gene});
    row.key = row.level == Level::transcript ? first_of({names.parent, names.gene}) : names.gene;
    if (row.key == row.id)
      row.key = no_gene;  // UCSC's tables give each transcript as a gene by itself.
    if (type == "exon" && row.id == no_gene) return;

    std::uint32_t number = continued_by(row, row.id != names.id);
    if (number == no_gene) {
      number = add_feature(row);
    } else if (GeneFeature& feature = features_[number]; row.level < feature.level) {
      widen(row.place, feature.place);
      row.has_introns = feature.has_introns;
      feature = row;
    } else {
      widen(feature.place, place);
      if (feature.key == no_gene) feature.key = row.key;
    }
    if (is_part) {
      features_[number].has_introns |=
          place.start != features_[number].place.start || place.end != features_[number].place.end;
      has_exons_[number] = true;
      add_bounds(place, number);
    }
    for (const std::uint32_t name : names.all) {
      const std::pair alias(name, number);
      const auto recent = std::span(aliases_).last(std::min<std::size_t>(aliases_.size(), 4));
      if (name != row.id && std::ranges::count(recent, alias) == 0) aliases_.push_back(alias);
    }
  }

  /// A name counts only if one gene alone has it. A feature's own id comes before any other use.
  template <class GeneOf>
  void name_genes(GeneOf gene_of) {
    Buffer<std::pair<std::uint32_t, std::uint32_t>> own_ids(memory_);
    for (std::uint32_t f = 0; f < features_.size(); ++f) {
      if (features_[f].id != no_gene) own_ids.emplace_back(features_[f].id, f);
      if (features_[f].key != no_gene) aliases_.emplace_back(features_[f].key, f);
    }
    for (const auto* names : {&aliases_, &own_ids}) {
      for (std::size_t t = 0, count = names->size(); t < count; ++t) {
        const auto [name, feature] = (*names)[t];
        const std::string bare(without_prefix(genome_.ids[name]));
        if (bare != genome_.ids[name]) aliases_.emplace_back(id_named(bare), feature);
      }
    }
    genome_.gene_of.assign(genome_.ids.size(), no_gene);
    for (const auto* names : {&aliases_, &own_ids}) {
      std::vector<bool> seen(genome_.ids.size());
      for (const auto& [name, feature] : *names) {
        const bool agrees = !seen[name] || genome_.gene_of[name] == gene_of(feature);
        genome_.gene_of[name] = agrees ? gene_of(feature) : no_gene;
        seen[name] = true;
      }
    }
    // A gene's own row names it best, then the name that its parts give for it, and then theirs.
    genome_.main_ids.assign(genome_.genes.size(), no_gene);
    for (const int choice : {0, 1, 2}) {
      for (std::uint32_t f = 0; f < features_.size(); ++f) {
        const std::uint32_t name = choice == 1 ? features_[f].key : features_[f].id;
        std::uint32_t& main = genome_.main_ids[gene_of(f)];
        if (main == no_gene && name != no_gene && genome_.gene_of[name] == gene_of(f) &&
            (choice > 0 || features_[f].level == Level::gene))
          main = name;
      }
    }
    genome_.index_versions();
  }

  Genome genome_;
  Memory& memory_;
  GeneFormat format_;
  std::vector<std::string_view> cells_;
  Buffer<GeneFeature> features_{memory_};
  std::vector<bool> has_exons_;                    // By feature.
  Buffer<std::uint32_t> same_id_before_{memory_};  // By feature.
  Buffer<std::uint32_t> last_with_id_{memory_};    // By id.
  Buffer<ExonBound> bounds_{memory_};
  Buffer<std::pair<std::uint32_t, std::uint32_t>> aliases_{memory_};  // A name and its feature.
  NameTable containers_{memory_};
};

}  // namespace

Genome read_genome(const Source& source, const std::string& encoding, Memory& memory) {
  Text text(source, encoding, memory);
  refuse_other_format(text);
  GeneReader reader(
      source, has_numbers_for_ids(text.whole_lines()) ? GeneFormat::mcscanx : GeneFormat::unknown,
      memory);
  each_line(text, {},
            [&](std::string_view row, Line line) { return reader.take(trim(row), line); });
  return std::move(reader).finish();
}

}  // namespace lcis::io
