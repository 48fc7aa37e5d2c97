#include "order/synteny/synteny.hpp"

#include <cmath>

#include "base/parallel.hpp"
#include "order/synteny/anchors.hpp"

namespace lcis::core {
namespace {

/// As in blocks_between.
enum Search : std::size_t { usual_blocks, old_blocks };

/// Two sequences that have hits between them.
struct Comparison {
  std::span<const Hit> hits;
  std::array<Index, 2> sequences;
  std::array<std::size_t, 2> anchors{};  ///< For each search.
  std::vector<SyntenyBlock> blocks{};
};

class SyntenySearch {
 public:
  SyntenySearch(const GeneOrder& order, const SyntenyOptions& rules, Context& context)
      : order_(order),
        rules_(rules),
        context_(context),
        genomes_(order.genome_sizes.size()),
        anchors_between_(genomes_ * genomes_) {}

  std::vector<SyntenyBlock> run(std::span<Hit> hits) {
    compare_sequences(hits);
    threads_ = context_.threads_for(hits.size());
    // The anchors are made twice, since holding them all would take more memory than the hits do.
    each_comparison(0.3, [&](Comparison& compared) {
      const Anchors anchors = anchors_for(compared);
      compared.anchors[usual_blocks] = anchors.size();
      for (Index anchor = 0; anchor < anchors.size(); ++anchor)
        compared.anchors[old_blocks] += is_best_hit(anchors, anchor) ? 1U : 0U;
    });
    for (const Comparison& compared : comparisons_) {
      for (const Search search : {usual_blocks, old_blocks}) {
        anchors_between_[genome_pair(compared.sequences)][search] +=
            static_cast<double>(compared.anchors[search]);
        starts_[search] += 2 * static_cast<double>(compared.anchors[search]);
      }
    }
    each_comparison(0.7, [&](Comparison& compared) { find_blocks(compared); });
    std::vector<SyntenyBlock> blocks;
    for (Comparison& compared : comparisons_)
      std::ranges::move(compared.blocks, std::back_inserter(blocks));
    if (rules_.quota) apply_quota(blocks, order_, *rules_.quota, rules_.min_size, context_);
    if (rules_.common && genomes_ > 2) {
      blocks = common_blocks(blocks);
      if (rules_.quota) apply_quota(blocks, order_, *rules_.quota, rules_.min_size, context_);
    }
    std::ranges::stable_sort(blocks, std::greater{}, &SyntenyBlock::score);
    return blocks;
  }

 private:
  [[nodiscard]] std::array<Index, 2> sequences_of(const Hit& hit) const {
    return {order_.sequence_of[hit.genes[0]], order_.sequence_of[hit.genes[1]]};
  }
  [[nodiscard]] std::size_t genome_pair(std::array<Index, 2> sequences) const {
    return order_.genome_of[sequences[0]] * genomes_ + order_.genome_of[sequences[1]];
  }

  [[nodiscard]] std::size_t partner_slot(Index gene, Index partner) const {
    return gene * genomes_ + order_.genome_at(partner);
  }
  /// Whether one of its genes has no stronger hit in the other's genome.
  [[nodiscard]] bool is_best_hit(const Anchors& anchors, Index anchor) const {
    const Index a = anchors.gene(anchor, 0);
    const Index b = anchors.gene(anchor, 1);
    return anchors.strengths[anchor] >=
           std::min(strongest_[partner_slot(a, b)], strongest_[partner_slot(b, a)]);
  }

  /// Leaves each pair of genes once, as its strongest hit, and sorts them by their sequences.
  void compare_sequences(std::span<Hit> hits) {
    std::ranges::sort(hits, {}, [](const Hit& hit) { return hit.genes[0]; });
    for (auto first = hits.begin(); first != hits.end();) {
      context_.poll();
      const Index limit = order_.first_gene[sequences_of(*first)[0] + 1];
      const auto end =
          std::partition_point(first, hits.end(), [&](auto& h) { return h.genes[0] < limit; });
      std::sort(first, end, [](const Hit& a, const Hit& b) { return a.genes[1] < b.genes[1]; });
      while (first != end) {
        const auto sequences = sequences_of(*first);
        const std::span between(first, std::find_if(first, end, [&](const Hit& hit) {
                                  return hit.genes[1] >= order_.first_gene[sequences[1] + 1];
                                }));
        first = between.end();
        std::ranges::sort(between, {}, [](const Hit& hit) {
          return std::tuple(std::uint64_t{hit.genes[0]} << 32U | hit.genes[1], -hit.strength,
                            hit.label);
        });
        const auto same = [](const Hit& a, const Hit& b) { return a.genes == b.genes; };
        comparisons_.push_back(
            {{between.begin(), std::unique(between.begin(), between.end(), same)}, sequences});
      }
    }
    hit_count_ = hits.size();
    strongest_.assign(order_.sequence_of.size() * genomes_, 0);
    for (const Hit& hit : hits) {
      for (const std::size_t side : {0U, 1U}) {
        float& strongest = strongest_[partner_slot(hit.genes[side], hit.genes[1 - side])];
        strongest = std::max(strongest, hit.strength);
      }
    }
  }

  template <class Work>
  void each_comparison(double share, Work work) {
    run_each(context_, threads_, comparisons_.size(), [&](std::size_t c) {
      work(comparisons_[c]);
      context_.advance(share * static_cast<double>(comparisons_[c].hits.size()) /
                       static_cast<double>(hit_count_));
    });
  }

  [[nodiscard]] Anchors anchors_for(const Comparison& compared) const {
    return anchors_of(compared.hits, compared.sequences[0] == compared.sequences[1], context_);
  }

  /// The anchors in a cell, between two genomes.
  [[nodiscard]] double genome_density(std::size_t a, std::size_t b, Search search) const {
    const double cells = static_cast<double>(order_.genome_sizes[a]) * order_.genome_sizes[b];
    return anchors_between_[a * genomes_ + b][search] / (a == b ? cells / 2 : cells);
  }

  /// Between two sequences. Those that are too short to show their density get the genomes'.
  [[nodiscard]] double density(const Comparison& compared, Search search) const {
    const auto [a, b] = compared.sequences;
    const auto size = [&](Index s) { return order_.first_gene[s + 1] - order_.first_gene[s]; };
    const double cells = static_cast<double>(size(a)) * size(b) / (a == b ? 2 : 1);
    const double usual = genome_density(order_.genome_of[a], order_.genome_of[b], search);
    return (static_cast<double>(compared.anchors[search]) +
            usual * tuning::cells_of_usual_density) /
           (cells + tuning::cells_of_usual_density);
  }

  [[nodiscard]] Index max_gap(Search search) const {
    return static_cast<Index>(std::min<std::size_t>(
        rules_.max_gap.value_or(search == old_blocks ? 2 * usual_max_gap : usual_max_gap),
        100'000'000));
  }

  void find_blocks(Comparison& compared) const {
    if (compared.anchors[usual_blocks] < rules_.min_size) return;
    const auto [a, b] = compared.sequences;
    const std::vector<Index>& firsts = order_.first_gene;
    SequencePair pair{
        anchors_for(compared), {}, {firsts[a], firsts[b]}, {firsts[a + 1], firsts[b + 1]}};
    for (Index anchor = 0; anchor < pair.anchors.size(); ++anchor)
      pair.is_best.push_back(is_best_hit(pair.anchors, anchor));
    const auto search = [&](Search kind, double least_next, double share) {
      return BlockSearch{density(compared, kind), least_next, starts_[kind] / share, max_gap(kind)};
    };
    compared.blocks = blocks_between(
        pair,
        {search(usual_blocks, tuning::sparse_next_anchor, 1 - tuning::old_blocks_share),
         search(old_blocks, tuning::old_next_anchor, tuning::old_blocks_share)},
        rules_, context_);
  }

  [[nodiscard]] std::vector<SyntenyBlock> common_blocks(
      std::span<const SyntenyBlock> of_pairs) const {
    // Each later genome is taken to be as dense in hits as it is with any other.
    std::vector<double> densities(genomes_ - 1);
    double starts = order_.genome_sizes[0];
    for (std::size_t g = 1; g < genomes_; ++g) {
      for (std::size_t other = 0; other < genomes_; ++other) {
        densities[g - 1] = std::max(
            densities[g - 1], genome_density(std::min(g, other), std::max(g, other), usual_blocks));
      }
      starts = std::min(starts * 2 * densities[g - 1] * order_.genome_sizes[g], 1e300);
    }
    std::vector<SyntenyBlock> blocks;
    for (const auto& [reversed, anchors] : common_anchors(order_, of_pairs, context_)) {
      for (const TakenChain& chain :
           take_chains(anchors, {&reversed, 1}, Scoring(densities), max_gap(usual_blocks),
                       least_score(rules_.expect), context_)) {
        const double expect = expectation(chain.score, starts);
        if (chain.anchors.size() >= rules_.min_size && expect <= rules_.expect)
          blocks.push_back(block_of(anchors, chain, expect));
      }
    }
    return blocks;
  }

  const GeneOrder& order_;
  const SyntenyOptions& rules_;
  Context& context_;
  std::size_t genomes_, hit_count_ = 0;
  unsigned threads_ = 1;
  std::vector<std::array<double, 2>> anchors_between_;  // By the earlier genome, then the later.
  std::array<double, 2> starts_{};              // Of chains in the whole run: two for each anchor.
  Buffer<float> strongest_{context_.memory()};  // By gene, then the genome that it hits.
  Buffer<Comparison> comparisons_{context_.memory()};
};

}  // namespace

std::vector<SyntenyBlock> find_synteny(const GeneOrder& order, std::span<Hit> hits,
                                       const SyntenyOptions& rules, const Options& options) {
  Context context(options);
  const ThreadPool pool(context);
  context.note(Method::chain);
  std::vector<SyntenyBlock> blocks = SyntenySearch(order, rules, context).run(hits);
  context.finish();
  return blocks;
}

}  // namespace lcis::core
