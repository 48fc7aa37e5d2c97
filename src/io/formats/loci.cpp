#include "io/formats/loci.hpp"

#include <numeric>

namespace lcis::io {
namespace {

using Level = GeneFeature::Level;

class LocusFinder {
 public:
  LocusFinder(std::span<const GeneFeature> features, Memory& memory)
      : features_(features), memory_(memory), parents_(features.size(), memory) {
    separate_all();
  }

  Loci run(std::span<ExonBound> bounds, bool only_spans) && {
    join_by_names();
    join_by_enclosure();
    mark_stated();
    std::size_t alike = join_by_bounds(bounds);
    alike += join_by_spans();
    // In a list of genes, about one in a hundred shares a bound or most of its span with another.
    constexpr std::size_t most_rows_per_isoform = 20;
    const bool lists_genes = only_spans && alike * most_rows_per_isoform < features_.size();
    if (lists_genes) separate_all();
    for (std::uint32_t f = 0; f < parents_.size(); ++f) parents_[f] = root(f);
    return {std::move(parents_), lists_genes ? 0 : alike, lists_genes ? alike : 0};
  }

 private:
  void separate_all() { std::iota(parents_.begin(), parents_.end(), 0); }

  std::uint32_t root(std::uint32_t f) {
    while (parents_[f] != f) f = parents_[f] = parents_[parents_[f]];
    return f;
  }

  /// Gives 1 if they were apart, and else 0.
  std::size_t join(std::uint32_t a, std::uint32_t b) {
    const auto [first, other] = std::minmax({root(a), root(b)});
    parents_[other] = first;
    return first != other ? 1 : 0;
  }

  /// Features that have a name in common, as their own or as their gene's, and that overlap.
  void join_by_names() {
    Buffer<std::pair<std::uint32_t, std::uint32_t>> named(memory_);  // A name and a feature.
    for (std::uint32_t f = 0; f < features_.size(); ++f) {
      for (const std::uint32_t name : {features_[f].id, features_[f].key}) {
        if (name != no_gene) named.emplace_back(name, f);
      }
    }
    std::ranges::sort(named, {}, [&](auto entry) {
      const Gene& place = features_[entry.second].place;
      return std::tuple(entry.first, place.sequence, place.start);
    });
    for (std::size_t t = 1, longest = 0; t < named.size(); ++t) {
      const auto [name, f] = named[t];
      const std::uint32_t other = named[longest].second;  // It reaches furthest so far.
      const bool joins =
          name == named[longest].first && overlap(features_[f].place, features_[other].place);
      if (joins && !are_of_two_genes(features_[f], features_[other])) {
        join(f, other);
        const auto [whole, part] =
            features_[f].id == name ? std::pair(f, other) : std::pair(other, f);
        has_named_parts_[whole] = true;
        if (features_[part].level == Level::transcript) has_named_transcripts_[whole] = true;
      }
      if (!joins || features_[f].place.end > features_[other].place.end) longest = t;
    }
  }

  /// Whether each locus has a row for its gene, by its root.
  std::vector<bool> with_gene_rows() {
    std::vector<bool> found(features_.size());
    for (std::uint32_t f = 0; f < features_.size(); ++f) {
      if (features_[f].level == Level::gene) found[root(f)] = true;
    }
    return found;
  }

  /// Whether a feature that names no gene row may be part of this gene or transcript.
  [[nodiscard]] bool may_enclose(std::uint32_t holder, const GeneFeature& inner) const {
    const GeneFeature& outer = features_[holder];
    if (outer.level >= inner.level || outer.place.end < inner.place.end ||
        !strands_agree(inner.strand, outer.strand))
      return false;
    if (outer.level == Level::transcript) return outer.key == no_gene || inner.key == no_gene;
    return !(inner.level == Level::parts ? has_named_parts_ : has_named_transcripts_)[holder];
  }

  /// Each feature that names no gene row, and the shortest that may enclose it.
  void join_by_enclosure() {
    constexpr std::size_t most_compared = 256;
    const std::vector<bool> has_gene_row = with_gene_rows();
    Buffer<std::uint32_t> holders(memory_);
    Buffer<std::uint32_t> loose(memory_);
    for (std::uint32_t f = 0; f < features_.size(); ++f) {
      if (features_[f].level != Level::parts) holders.push_back(f);
      if (features_[f].level != Level::gene && !has_gene_row[root(f)]) loose.push_back(f);
    }
    const auto start_of = [&](std::uint32_t f) {
      return std::pair(features_[f].place.sequence, features_[f].place.start);
    };
    std::ranges::stable_sort(holders, {}, start_of);
    for (const std::uint32_t f : loose) {
      // Of equally short ones, the last above it in the file is taken.
      const auto size_of = [&](std::uint32_t holder) {
        return std::pair(features_[holder].place.end - features_[holder].place.start, f - holder);
      };
      const std::span before(holders.begin(),
                             std::ranges::upper_bound(holders, start_of(f), {}, start_of));
      std::uint32_t best = no_gene;
      for (const std::uint32_t holder : before.last(std::min(before.size(), most_compared))) {
        if (start_of(holder).first == start_of(f).first && may_enclose(holder, features_[f]) &&
            (best == no_gene || size_of(holder) < size_of(best)))
          best = holder;
      }
      if (best != no_gene) join(f, best);
    }
  }

  /// The file has said what the gene of these features is, so their bounds are no evidence.
  void mark_stated() {
    std::vector<bool> by_root = with_gene_rows();
    for (std::uint32_t f = 0; f < features_.size(); ++f) {
      if (features_[f].key != no_gene) by_root[root(f)] = true;
    }
    for (std::uint32_t f = 0; f < features_.size(); ++f) is_stated_[f] = by_root[root(f)];
  }

  /// Features on one strand of which an exon starts, or ends, at the same base.
  std::size_t join_by_bounds(std::span<ExonBound> all) {
    const std::span bounds(all.begin(),
                           std::remove_if(all.begin(), all.end(), [&](const ExonBound& bound) {
                             return is_stated_[bound.feature];
                           }));
    const auto place_of = [&](const ExonBound& bound) {
      const GeneFeature& feature = features_[bound.feature];
      return std::tuple(feature.place.sequence, bound.position, bound.is_end, feature.strand);
    };
    std::ranges::sort(bounds, {}, place_of);
    std::size_t joined = 0;
    for (std::size_t t = 1; t < bounds.size(); ++t) {
      if (place_of(bounds[t - 1]) == place_of(bounds[t]))
        joined += join(bounds[t - 1].feature, bounds[t].feature);
    }
    return joined;
  }

  /// Transcripts on one strand whose introns are not given, and that share most of the longer one.
  std::size_t join_by_spans() {
    constexpr std::size_t most_compared = 32;
    Buffer<std::uint32_t> sorted(memory_);
    for (std::uint32_t f = 0; f < features_.size(); ++f) {
      if (!is_stated_[f] && !features_[f].has_introns && features_[f].level == Level::transcript)
        sorted.push_back(f);
    }
    std::ranges::sort(sorted, {}, [&](std::uint32_t f) {
      return std::tuple(features_[f].place.sequence, features_[f].strand, features_[f].place.start,
                        f);
    });
    std::size_t joined = 0;
    for (std::size_t t = 1; t < sorted.size(); ++t) {
      const GeneFeature& later = features_[sorted[t]];
      for (std::size_t u = t - std::min(t, most_compared); u < t; ++u) {
        const GeneFeature& earlier = features_[sorted[u]];
        if (earlier.strand != later.strand || !overlap(earlier.place, later.place)) continue;
        const std::uint64_t shared =
            std::min(earlier.place.end, later.place.end) - later.place.start;
        if (shared >
            std::max(earlier.place.end - earlier.place.start, later.place.end - later.place.start) /
                2)
          joined += join(sorted[u], sorted[t]);
      }
    }
    return joined;
  }

  std::span<const GeneFeature> features_;
  Memory& memory_;
  Buffer<std::uint32_t> parents_;  // By feature, as disjoint sets. A root is the first of its set.
  std::vector<bool> has_named_parts_ = std::vector<bool>(features_.size());
  std::vector<bool> has_named_transcripts_ = std::vector<bool>(features_.size());
  std::vector<bool> is_stated_ = std::vector<bool>(features_.size());
};

}  // namespace

Loci find_loci(std::span<const GeneFeature> features, std::span<ExonBound> bounds, bool only_spans,
               Memory& memory) {
  return LocusFinder(features, memory).run(bounds, only_spans);
}

}  // namespace lcis::io
