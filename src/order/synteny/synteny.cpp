#include "order/synteny/synteny.hpp"

#include <cmath>

#include "base/parallel.hpp"
#include "order/synteny/anchors.hpp"

namespace lcis::core {
namespace {

/// Two sequences that have hits between them.
struct Comparison {
  std::span<const Hit> hits;
  std::array<Index, 2> sequences;
  std::size_t anchors = 0;
  std::vector<SyntenyBlock> blocks{};
};

SyntenyBlock block_of(const Anchors& anchors, const TakenChain& chain, double expect) {
  SyntenyBlock block{chain.reversed, {}, {}, chain.score, expect};
  for (const Index anchor : chain.anchors) {
    for (std::size_t side = 0; side < anchors.width; ++side) {
      block.genes.push_back(anchors.gene(anchor, side));
      block.labels.push_back(anchors.labels[anchor * anchors.width + side]);
    }
  }
  return block;
}

/// Whether its two stretches share a gene of one sequence, as a run of tandem arrays does.
bool overlaps_itself(const Anchors& anchors, const TakenChain& chain) {
  const Index last = chain.anchors.back();
  return anchors.gene(last, 0) >=
         std::min(anchors.gene(chain.anchors[0], 1), anchors.gene(last, 1));
}

/// Says which anchors lie near some blocks and have no gene of theirs.
class Surroundings {
 public:
  Surroundings(std::span<const SyntenyBlock> blocks, Index reach) : reach_(reach) {
    for (const SyntenyBlock& block : blocks) {
      for (std::size_t at = 0; at < block.genes.size(); at += 2) {
        pairs_.emplace_back(block.genes[at], block.genes[at + 1]);
        seconds_.push_back(block.genes[at + 1]);
      }
    }
    std::ranges::sort(pairs_);
    std::ranges::sort(seconds_);
  }

  [[nodiscard]] bool holds(Index first, Index second) const {
    bool near = false;
    auto pair =
        std::ranges::lower_bound(pairs_, std::pair(first - std::min(first, reach_), Index{0}));
    for (; pair != pairs_.end() && pair->first <= first + reach_; ++pair) {
      if (pair->first == first) return false;
      near = near || pair->second - second + reach_ <= 2 * reach_;
    }
    return near && !std::ranges::binary_search(seconds_, second);
  }

  /// Whether a pair of a block lies within a chain's bounds or touches them. The block around an
  /// inversion takes one of its anchors in that way.
  [[nodiscard]] bool crosses(const Anchors& anchors, const TakenChain& chain) const {
    const Index front = chain.anchors.front();
    const Index back = chain.anchors.back();
    const auto [low, high] = std::minmax({anchors.gene(front, 1), anchors.gene(back, 1)});
    auto pair = std::ranges::lower_bound(
        pairs_, std::pair(std::max<Index>(anchors.gene(front, 0), 1) - 1, Index{0}));
    for (; pair != pairs_.end() && pair->first <= anchors.gene(back, 0) + 1; ++pair) {
      if (pair->second + 1 >= low && pair->second <= high + 1) return true;
    }
    return false;
  }

 private:
  Index reach_;
  std::vector<std::pair<Index, Index>> pairs_;
  std::vector<Index> seconds_;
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
    each_comparison(0.3,
                    [&](Comparison& compared) { compared.anchors = anchors_for(compared).size(); });
    for (const Comparison& compared : comparisons_) {
      anchors_between_[genome_pair(compared.sequences)] += static_cast<double>(compared.anchors);
      starts_ += 2 * static_cast<double>(compared.anchors);
    }
    each_comparison(0.7, [&](Comparison& compared) { find_blocks(compared); });
    std::vector<SyntenyBlock> blocks;
    for (Comparison& compared : comparisons_)
      std::ranges::move(compared.blocks, std::back_inserter(blocks));
    if (rules_.common && genomes_ > 2) blocks = common_blocks(blocks);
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
  [[nodiscard]] double genome_density(std::size_t a, std::size_t b) const {
    const double cells = static_cast<double>(order_.genome_sizes[a]) * order_.genome_sizes[b];
    return anchors_between_[a * genomes_ + b] / (a == b ? cells / 2 : cells);
  }

  /// Between two sequences. Those that are too short to show their density get the genomes'.
  [[nodiscard]] double density(const Comparison& compared) const {
    const auto [a, b] = compared.sequences;
    const auto size = [&](Index s) { return order_.first_gene[s + 1] - order_.first_gene[s]; };
    const double cells = static_cast<double>(size(a)) * size(b) / (a == b ? 2 : 1);
    const double usual = genome_density(order_.genome_of[a], order_.genome_of[b]);
    return (static_cast<double>(compared.anchors) + usual * tuning::cells_of_usual_density) /
           (cells + tuning::cells_of_usual_density);
  }

  /// No chain with a lower score can be a block, even if it has the only start.
  [[nodiscard]] double least_score() const {
    double score = 0.5;
    while (expectation(score + 0.5, 2) > rules_.expect) score += 0.5;
    return score;
  }

  void find_blocks(Comparison& compared) const {
    if (compared.anchors < rules_.min_size) return;
    const Anchors anchors = anchors_for(compared);
    const std::array<std::vector<bool>, 2> directions{{{false, false}, {false, true}}};
    std::vector<TakenChain> chains =
        take_chains(anchors, directions, Scoring(std::array{density(compared)}), max_gap_,
                    least_score_, context_);
    std::erase_if(chains, [&](const TakenChain& chain) {
      if (chain.anchors.size() < rules_.min_size || overlaps_itself(anchors, chain)) return true;
      const double expect = expectation(chain.score, starts_);
      if (expect <= rules_.expect) compared.blocks.push_back(block_of(anchors, chain, expect));
      return expect <= rules_.expect;
    });
    if (compared.blocks.empty()) return;
    // Beside a block there are far fewer starts, so a short inversion can stand out there.
    // Counting them twice keeps such blocks as trustworthy as the others.
    const Surroundings around(compared.blocks, 2 * max_gap_);
    const auto is_near = [&](Index a) {
      return around.holds(anchors.gene(a, 0), anchors.gene(a, 1));
    };
    double starts = 0;
    for (Index anchor = 0; anchor < anchors.size(); ++anchor) starts += is_near(anchor) ? 2 : 0;
    starts = std::max(2.0, 2 * starts / static_cast<double>(compared.blocks.size()));
    for (const TakenChain& chain : chains) {
      const double expect = expectation(chain.score, around.crosses(anchors, chain)
                                                         ? starts / tuning::starts_per_crossing
                                                         : starts);
      const auto best_hits = std::ranges::count_if(
          chain.anchors, [&](Index anchor) { return is_best_hit(anchors, anchor); });
      if (expect <= rules_.expect && std::ranges::any_of(chain.anchors, is_near) &&
          (chain.anchors.size() > 2 || best_hits == 2))
        compared.blocks.push_back(block_of(anchors, chain, expect));
    }
  }

  [[nodiscard]] std::vector<SyntenyBlock> common_blocks(
      std::span<const SyntenyBlock> of_pairs) const {
    // Each later genome is taken to be as dense in hits as it is with any other.
    std::vector<double> densities(genomes_ - 1);
    double starts = order_.genome_sizes[0];
    for (std::size_t g = 1; g < genomes_; ++g) {
      for (std::size_t other = 0; other < genomes_; ++other) {
        densities[g - 1] =
            std::max(densities[g - 1], genome_density(std::min(g, other), std::max(g, other)));
      }
      starts = std::min(starts * 2 * densities[g - 1] * order_.genome_sizes[g], 1e300);
    }
    std::vector<SyntenyBlock> blocks;
    for (const auto& [reversed, anchors] : common_anchors(order_, of_pairs, context_)) {
      for (const TakenChain& chain : take_chains(anchors, {&reversed, 1}, Scoring(densities),
                                                 max_gap_, least_score_, context_)) {
        const double expect = expectation(chain.score, starts);
        if (chain.anchors.size() >= rules_.min_size && expect <= rules_.expect)
          blocks.push_back(block_of(anchors, chain, expect));
      }
    }
    return blocks;
  }

  const GeneOrder& order_;
  const SyntenyOptions& rules_;
  Index max_gap_ = static_cast<Index>(std::min<std::size_t>(rules_.max_gap, 100'000'000));
  Context& context_;
  std::size_t genomes_, hit_count_ = 0;
  unsigned threads_ = 1;
  double least_score_ = least_score();
  std::vector<double> anchors_between_;         // By the earlier genome, then the later.
  double starts_ = 0;                           // Of chains in the whole run: two for each anchor.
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
