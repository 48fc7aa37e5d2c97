// Decides which chains between two sequences are blocks. docs/synteny.md explains the three tests.
#include "order/synteny/anchors.hpp"

namespace lcis::core {
namespace {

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

class ChainJudge {
 public:
  ChainJudge(const SequencePair& pair, const SyntenyOptions& rules, Context& context)
      : pair_(pair),
        all_(pair.anchors),
        rules_(rules),
        context_(context),
        is_in_block_(all_.size()) {}

  std::vector<SyntenyBlock> run(const std::array<BlockSearch, 2>& searches) && {
    usual_density_ = searches[0].density;
    search(all_, searches[0]);
    // A gene that is in a block with that sequence already would only add a copy of the block.
    std::array<std::vector<Index>, 2> taken;
    for (const SyntenyBlock& block : blocks_) {
      for (std::size_t at = 0; at < block.genes.size(); ++at)
        taken[at % 2].push_back(block.genes[at]);
    }
    for (std::vector<Index>& genes : taken) std::ranges::sort(genes);
    const auto is_left = [&](Index anchor) {
      return pair_.is_best[anchor] && !std::ranges::binary_search(taken[0], all_.gene(anchor, 0)) &&
             !std::ranges::binary_search(taken[1], all_.gene(anchor, 1));
    };
    search(all_.only(is_left, context_.memory()), searches[1]);
    return std::move(blocks_);
  }

 private:
  void search(const Anchors& anchors, const BlockSearch& how) {
    if (anchors.size() < rules_.min_size) return;
    const std::array<std::vector<bool>, 2> directions{{{false, false}, {false, true}}};
    const Scoring scoring(std::array{how.density}, how.least_next);
    std::vector<TakenChain> chains = take_chains(anchors, directions, scoring, how.max_gap,
                                                 least_score(rules_.expect), context_);
    for (TakenChain& chain : chains) {
      for (Index& anchor : chain.anchors)
        anchor = &anchors == &all_ ? anchor
                                   : number_of(anchors.gene(anchor, 0), anchors.gene(anchor, 1));
    }
    std::erase_if(chains, [&](const TakenChain& chain) {
      return chain.anchors.size() < rules_.min_size || overlaps_itself(all_, chain) ||
             accept(chain, how.starts, how);
    });
    if (!blocks_.empty() && !chains.empty()) try_beside_blocks(chains, how, &anchors != &all_);
  }

  /// Among all anchors, the first that is not before a pair of genes.
  [[nodiscard]] Index number_of(Index first, Index second) const {
    Index low = 0;
    for (Index high = all_.size(); low < high;) {
      const Index middle = low + (high - low) / 2;
      std::pair(all_.gene(middle, 0), all_.gene(middle, 1)) < std::pair(first, second)
          ? low = middle + 1
          : high = middle;
    }
    return low;
  }

  /// Beside a block there are far fewer starts, so a short inversion can stand out there. Counting
  /// them twice keeps such blocks as trustworthy as the others.
  void try_beside_blocks(std::span<const TakenChain> chains, const BlockSearch& how,
                         bool counts_best_hits) {
    const Surroundings around(blocks_, 2 * how.max_gap);
    const auto is_near = [&](Index a) { return around.holds(all_.gene(a, 0), all_.gene(a, 1)); };
    const auto is_best = [&](Index anchor) { return pair_.is_best[anchor]; };
    double starts = 0;
    for (Index anchor = 0; anchor < all_.size(); ++anchor)
      starts += (!counts_best_hits || is_best(anchor)) && is_near(anchor) ? 2 : 0;
    starts = std::max(2.0, 2 * starts / static_cast<double>(blocks_.size()));
    for (const TakenChain& chain : chains) {
      if (std::ranges::any_of(chain.anchors, is_near) &&
          (chain.anchors.size() > 2 || std::ranges::all_of(chain.anchors, is_best)))
        accept(chain, around.crosses(all_, chain) ? starts / tuning::starts_per_crossing : starts,
               how);
    }
  }

  /// Makes the chain a block if it stands out from so many starts, and from the anchors around it.
  bool accept(const TakenChain& chain, double starts, const BlockSearch& how) {
    if (expectation(chain.score, starts) > rules_.expect) return false;
    const double expect =
        expectation(std::min(chain.score, score_where_it_lies(chain, how)), starts);
    if (expect > rules_.expect) return false;
    for (const Index anchor : chain.anchors) is_in_block_[anchor] = true;
    blocks_.push_back(block_of(all_, chain, expect));
    return true;
  }

  /// Its score by the density of the other anchors in its bounds and a margin, if that is more than
  /// the sequences' density explains.
  [[nodiscard]] double score_where_it_lies(const TakenChain& chain, const BlockSearch& how) const {
    const auto margin = static_cast<Index>(usual_max_gap);
    std::array<Index, 2> low{};
    std::array<Index, 2> high{};
    double cells = 1;
    double skipped = 0;
    const auto size = static_cast<double>(chain.anchors.size());
    for (const std::size_t side : {0U, 1U}) {
      const auto [first, last] = std::minmax(
          {all_.gene(chain.anchors.front(), side), all_.gene(chain.anchors.back(), side)});
      low[side] = first - std::min(margin, first - pair_.first_genes[side]);
      high[side] = std::min(last + margin, pair_.end_genes[side] - 1);
      cells *= high[side] - low[side] + 1;
      skipped += last - first + 1 - size;
    }
    double others = -size;
    for (Index anchor = number_of(low[0], 0);
         anchor < all_.size() && all_.gene(anchor, 0) <= high[0]; ++anchor) {
      const Index second = all_.gene(anchor, 1);
      others += second >= low[1] && second <= high[1] && !is_in_block_[anchor] ? 1 : 0;
    }
    context_.poll();
    if (others < tuning::fewest_in_dense_region + 2 * usual_density_ * cells) return chain.score;
    const Scoring usual(std::array{how.density}, how.least_next);
    const Scoring here(std::array{others / cells}, how.least_next);
    return here.anchor * (chain.score + usual.skip * skipped) / usual.anchor - here.skip * skipped;
  }

  const SequencePair& pair_;
  const Anchors& all_;
  const SyntenyOptions& rules_;
  Context& context_;
  double usual_density_ = 0;
  std::vector<bool> is_in_block_;  // By anchor.
  std::vector<SyntenyBlock> blocks_;
};

}  // namespace

SyntenyBlock block_of(const Anchors& anchors, const TakenChain& chain, double expect) {
  SyntenyBlock block{chain.reversed, {}, {}, chain.score, expect};
  for (const Index anchor : chain.anchors) {
    block.strengths.push_back(anchors.strengths[anchor]);
    for (std::size_t side = 0; side < anchors.width; ++side) {
      block.genes.push_back(anchors.gene(anchor, side));
      block.labels.push_back(anchors.labels[anchor * anchors.width + side]);
    }
  }
  return block;
}

std::vector<SyntenyBlock> blocks_between(const SequencePair& pair,
                                         const std::array<BlockSearch, 2>& searches,
                                         const SyntenyOptions& rules, Context& context) {
  return ChainJudge(pair, rules, context).run(searches);
}

}  // namespace lcis::core
