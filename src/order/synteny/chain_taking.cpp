// Each direction has the score of the best chain that ends at each anchor (chain/window.hpp). When
// a chain is taken out, the anchors just after those that went are scored again, and so on for as
// long as scores change. Scores only fall, so a heap that holds old ones still finds the best.
#include <queue>

#include "chain/window.hpp"
#include "order/synteny/anchors.hpp"

namespace lcis::core {
namespace {

Buffer<Rank> first_genes(const Anchors& anchors, Budget& memory) {
  Buffer<Rank> genes(anchors.size(), memory);
  for (Index anchor = 0; anchor < anchors.size(); ++anchor) genes[anchor] = anchors.gene(anchor, 0);
  return genes;
}

class ChainTaker {
 public:
  ChainTaker(const Anchors& anchors, std::span<const std::vector<bool>> directions, Scoring scoring,
             Index max_gap, Context& context)
      : anchors_(anchors),
        directions_(directions),
        scoring_(scoring),
        max_gap_(max_gap),
        context_(context),
        weights_(anchors.size(), no_chain, context.memory()),
        firsts_(first_genes(anchors, context.memory())),
        ties_(
            firsts_, [&](Index anchor) { return anchors.gene(anchor, 1); }, context.memory()) {
    for (Index anchor = 0; anchor < anchors.size(); ++anchor) {
      if (weights_[anchor] != no_chain) continue;
      // A whole tandem array is worth one anchor. Strength is too small a part to do more than
      // break ties.
      double copies = 0;
      each_copy(anchor, [&](Index /*copy*/) { ++copies; });
      each_copy(anchor, [&](Index copy) {
        const double strength = anchors.strengths[copy];
        weights_[copy] = scoring.anchor / copies + 1e-6 * strength / (strength + 500);
      });
    }
    for (const std::vector<bool>& reversed : directions)
      signs_.emplace_back(reversed.begin(), reversed.end());
  }

  std::vector<TakenChain> run(double least_score) {
    using End = std::tuple<double, Index, std::size_t>;  // A score, its anchor and its direction.
    std::priority_queue<End, Buffer<End>> ends(std::less<End>{}, Buffer<End>(context_.memory()));
    const auto offer = [&](Index anchor, std::size_t direction) {
      const double best = chains_[direction].best[anchor];
      if (best >= least_score + scoring_.anchor) ends.emplace(best, anchor, direction);
    };
    for (std::size_t direction = 0; direction < directions_.size(); ++direction) {
      chains_.emplace_back(window(direction), context_.memory());
      for (Index anchor = 0; anchor < anchors_.size(); ++anchor) {
        score(anchor, direction, false);
        offer(anchor, direction);
      }
    }
    std::vector<TakenChain> taken;
    while (!ends.empty()) {
      const auto [best, anchor, direction] = ends.top();
      ends.pop();
      if (best != chains_[direction].best[anchor]) {
        offer(anchor, direction);
        continue;
      }
      const Buffer<Index> chain = chains_[direction].ending_at(anchor);
      taken.push_back(
          {{chain.begin(), chain.end()}, directions_[direction], best - scoring_.anchor});
      score_after(take_out(chain));
    }
    return taken;
  }

 private:
  template <class Visit>
  void each_copy(Index anchor, Visit visit) const {
    Index copy = anchor;
    do {
      visit(copy);
    } while ((copy = anchors_.next_copy[copy]) != anchor);
  }

  [[nodiscard]] Window window(std::size_t direction) const {
    return {firsts_, max_gap_ + 1, ties_, signs_[direction][1] != 0, scoring_.skip};
  }

  /// If it is scored `again`, a chain that still stands is left as it is.
  void score(Index anchor, std::size_t direction, bool again) {
    context_.poll_at(steps_ += 16);
    const auto gap = [&, backward = signs_[direction].data()](Index q, Index p) {
      std::size_t skipped = 0;
      for (std::size_t side = anchors_.width; side-- > 0;) {
        const Index ahead = anchors_.gene(p, side) - anchors_.gene(q, side);
        const Index between = (backward[side] != 0 ? -ahead : ahead) - 1;
        if (between > max_gap_) return forbidden_step;
        skipped += between;
      }
      return scoring_.skip * static_cast<double>(skipped);
    };
    WindowChains& chains = chains_[direction];
    WindowIndex index{window(direction), chains, chains, gap, [](Index) { return true; }};
    if (!again || !index.stands(anchor, weights_[anchor]))
      score_point(chains, index, anchor, weights_[anchor]);
  }

  /// With the chain go its tandem copies, and the anchors within its bounds that share a gene with
  /// it. Gives all of them, in order.
  std::vector<Index> take_out(std::span<const Index> chain) {
    std::vector<Index> gone;
    const auto remove = [&](Index anchor) {
      if (std::exchange(weights_[anchor], no_chain) != no_chain) gone.push_back(anchor);
    };
    for (const Index anchor : chain) {
      if (weights_[anchor] != no_chain) each_copy(anchor, remove);
    }
    std::vector<std::vector<Index>> genes(anchors_.width);
    for (std::size_t side = 0; side < anchors_.width; ++side) {
      for (const Index anchor : chain) genes[side].push_back(anchors_.gene(anchor, side));
      if (genes[side].front() > genes[side].back()) std::ranges::reverse(genes[side]);
    }
    const auto first = std::ranges::lower_bound(firsts_, genes[0].front()) - firsts_.begin();
    for (auto anchor = static_cast<Index>(first);
         anchor < anchors_.size() && firsts_[anchor] <= genes[0].back(); ++anchor) {
      bool inside = weights_[anchor] != no_chain;
      bool shares = false;
      for (std::size_t side = anchors_.width; inside && side-- > 0;) {
        const Index gene = anchors_.gene(anchor, side);
        inside = gene >= genes[side].front() && gene <= genes[side].back();
        shares = shares || (inside && std::ranges::binary_search(genes[side], gene));
      }
      if (inside && shares) remove(anchor);
    }
    std::ranges::sort(gone);
    return gone;
  }

  void score_after(std::span<const Index> gone) {
    for (std::size_t direction = 0; direction < directions_.size(); ++direction) {
      Index anchor = 0;
      for (const Index start : gone) {
        if (start < anchor) continue;
        anchor = start;
        for (Index changed = start;
             anchor < anchors_.size() && firsts_[anchor] - firsts_[changed] <= max_gap_ + 1;
             ++anchor) {
          const double before = chains_[direction].best[anchor];
          score(anchor, direction, true);
          if (chains_[direction].best[anchor] != before) changed = anchor;
        }
      }
    }
  }

  const Anchors& anchors_;
  std::span<const std::vector<bool>> directions_;
  Scoring scoring_;
  Index max_gap_;
  Context& context_;
  Buffer<double> weights_;  // `no_chain` for an anchor that is gone.
  Buffer<Rank> firsts_;
  Ties ties_;
  std::vector<std::vector<char>> signs_;  // The directions, in a form that is quick to read.
  std::vector<WindowChains> chains_;
  std::size_t steps_ = 15;
};

}  // namespace

std::vector<TakenChain> take_chains(const Anchors& anchors,
                                    std::span<const std::vector<bool>> directions, Scoring scoring,
                                    Index max_gap, double least_score, Context& context) {
  return ChainTaker(anchors, directions, scoring, max_gap, context).run(least_score);
}

}  // namespace lcis::core
