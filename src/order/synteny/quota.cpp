// A block is strong if its pairs are about the best that their genes have in any block. Its score
// would not do, since a long block of paralogs outscores a short one of orthologs.
#include "order/synteny/synteny.hpp"

namespace lcis::core {
namespace {

class QuotaKeeper {
 public:
  QuotaKeeper(const GeneOrder& order, Quota quota, Budget& memory)
      : order_(order),
        quota_(quota),
        best_(order.sequence_of.size() * order.genome_sizes.size(), 0, memory),
        uses_(best_.size(), 0, memory) {}

  void note_strengths(const SyntenyBlock& block) {
    for (std::size_t at = 0; at < block.genes.size(); ++at)
      best_[slot(block, at)] =
          std::max(best_[slot(block, at)], block.strengths[at / block.width()]);
  }

  /// The mean of its pairs' strengths over the best. A short block has less to show.
  [[nodiscard]] double strength_of(const SyntenyBlock& block) const {
    double sum = 0;
    for (std::size_t t = 0; t < block.size(); ++t) {
      const float best = std::max(best_[slot(block, t * block.width())],
                                  best_[slot(block, t * block.width() + 1)]);
      sum += best > 0 ? block.strengths[t] / best : 1;
    }
    return sum / (static_cast<double>(block.size()) + 0.2);
  }

  /// Leaves out the pairs that have no room. False if that is too many for it to stay.
  bool take(SyntenyBlock& block, std::size_t min_size) {
    SyntenyBlock kept{block.reversed, {}, {}, block.score, block.expect};
    std::vector<std::size_t> earlier;  // For each pair that is kept, the most uses of its genes.
    for (std::size_t first = 0; first < block.genes.size(); first += block.width()) {
      std::size_t most = 0;
      bool has_room = true;
      for (std::size_t at = first; at < first + block.width(); ++at) {
        has_room = has_room && uses_[slot(block, at)] < room(block, at);
        most = std::max<std::size_t>(most, uses_[slot(block, at)]);
      }
      if (!has_room) continue;
      earlier.push_back(most);
      kept.strengths.push_back(block.strengths[first / block.width()]);
      for (std::size_t at = first; at < first + block.width(); ++at) {
        kept.genes.push_back(block.genes[at]);
        kept.labels.push_back(block.labels[at]);
      }
    }
    if (kept.size() < min_size || 4 * kept.size() < 3 * block.size()) return false;
    std::ranges::sort(earlier);
    kept.rank = 1 + earlier[earlier.size() * 3 / 4];
    block = std::move(kept);
    for (std::size_t at = 0; at < block.genes.size(); ++at) ++uses_[slot(block, at)];
    return true;
  }

 private:
  /// The genome that a gene is paired in. In a block through all genomes that is the first, and for
  /// the first the second.
  [[nodiscard]] Index other_genome(const SyntenyBlock& block, std::size_t at) const {
    return order_.genome_at(block.genes[at % block.width() == 0 ? 1 : 0]);
  }
  [[nodiscard]] std::size_t slot(const SyntenyBlock& block, std::size_t at) const {
    return block.genes[at] * order_.genome_sizes.size() + other_genome(block, at);
  }
  [[nodiscard]] std::size_t room(const SyntenyBlock& block, std::size_t at) const {
    const Index other = other_genome(block, at);
    if (other == order_.genome_at(block.genes[at])) return std::max(quota_.first, quota_.second);
    return other == 0 ? quota_.first : quota_.second;
  }

  const GeneOrder& order_;
  Quota quota_;
  Buffer<float> best_;  // These two are by gene, and then by the genome that it is paired in.
  Buffer<Index> uses_;
};

}  // namespace

void apply_quota(std::vector<SyntenyBlock>& blocks, const GeneOrder& order, Quota quota,
                 std::size_t min_size, Context& context) {
  QuotaKeeper keeper(order, quota, context.memory());
  for (const SyntenyBlock& block : blocks) keeper.note_strengths(block);
  std::vector<std::tuple<double, double, std::size_t>> ranked;
  ranked.reserve(blocks.size());
  for (const SyntenyBlock& block : blocks)
    ranked.emplace_back(-keeper.strength_of(block), -block.score, ranked.size());
  std::ranges::sort(ranked);
  for (const auto& [strength, score, b] : ranked) {
    context.poll();
    if (!keeper.take(blocks[b], min_size)) blocks[b].genes.clear();
  }
  std::erase_if(blocks, [](const SyntenyBlock& block) { return block.genes.empty(); });
}

}  // namespace lcis::core
