// An anchor through every genome starts at a gene of the first. It grows by a genome at a time,
// through any pair of a block that joins one of its genes to that genome. So a hit is not needed
// between every two genomes.
#include <cmath>
#include <map>

#include "order/synteny/anchors.hpp"

namespace lcis::core {
namespace {

/// One side of a pair in a block.
struct Tie {
  Index from, to, label;
  bool reversed;
};

class AnchorGrower {
 public:
  AnchorGrower(const GeneOrder& order, std::span<const SyntenyBlock> blocks, Context& context)
      : order_(order),
        context_(context),
        ties_(context.memory()),
        reached_(order.genome_sizes.size()) {
    std::vector counts(reached_.size(), std::vector<std::size_t>(reached_.size()));
    for (const SyntenyBlock& block : blocks) {
      for (std::size_t at = 0; at < block.genes.size(); ++at) {
        ties_.push_back(
            {block.genes[at], block.genes[at ^ 1U], block.labels[at], block.reversed[1]});
        ++counts[order.genome_at(ties_.back().from)][order.genome_at(ties_.back().to)];
      }
    }
    std::ranges::stable_sort(ties_, {}, [](const Tie& tie) { return std::pair(tie.from, tie.to); });
    // The next genome is the one with the most ties to those before it.
    std::vector<double> pull(reached_.size());
    for (Index next = 0; turns_.size() < reached_.size();) {
      turns_.push_back(next);
      pull[next] = -HUGE_VAL;
      for (std::size_t g = 0; g < pull.size(); ++g) pull[g] += static_cast<double>(counts[next][g]);
      next = static_cast<Index>(std::ranges::max_element(pull) - pull.begin());
    }
  }

  std::vector<CommonAnchors> run() && {
    for (Index gene = 0; gene < order_.genome_sizes[0]; ++gene) {
      reached_[0] = {gene, gene, 0, false};
      grow(1);
    }
    return std::move(found_);
  }

 private:
  void grow(std::size_t turn) {
    context_.poll();
    if (turn == turns_.size()) return add();
    const Index genome = turns_[turn];
    // The earliest genome that has a tie decides, so that disagreements do not multiply.
    for (const Index earlier : std::span(turns_).first(turn)) {
      bool tied = false;
      for (const Tie& tie :
           std::span(std::ranges::lower_bound(ties_, reached_[earlier].to, {}, &Tie::from),
                     std::ranges::upper_bound(ties_, reached_[earlier].to, {}, &Tie::from))) {
        if (order_.genome_at(tie.to) != genome) continue;
        tied = true;
        reached_[genome] = {tie.from, tie.to, tie.label,
                            tie.reversed != reached_[earlier].reversed};
        if (turn == 1) reached_[0].label = tie.label;
        grow(turn + 1);
      }
      if (tied) return;
    }
  }

  void add() {
    std::vector<Index> key;
    std::vector<bool> reversed;
    for (const Tie& tie : reached_) {
      key.push_back(2 * order_.sequence_of[tie.to] + (tie.reversed ? 1 : 0));
      reversed.push_back(tie.reversed);
    }
    const auto [number, added] = numbers_.try_emplace(key, found_.size());
    if (added) found_.push_back({reversed, Anchors(reached_.size(), context_.memory())});
    Anchors& anchors = found_[number->second].anchors;
    for (const Tie& tie : reached_) {
      anchors.genes.push_back(tie.to);
      anchors.labels.push_back(tie.label);
    }
    anchors.next_copy.push_back(anchors.size());
    anchors.strengths.push_back(0);
  }

  const GeneOrder& order_;
  Context& context_;
  Buffer<Tie> ties_;
  std::vector<Tie> reached_;  // By genome: how the anchor at hand reaches it.
  std::vector<Index> turns_;  // The genomes, in the order in which an anchor gets them.
  std::map<std::vector<Index>, std::size_t> numbers_;
  std::vector<CommonAnchors> found_;
};

}  // namespace

std::vector<CommonAnchors> common_anchors(const GeneOrder& order,
                                          std::span<const SyntenyBlock> blocks, Context& context) {
  return AnchorGrower(order, blocks, context).run();
}

}  // namespace lcis::core
