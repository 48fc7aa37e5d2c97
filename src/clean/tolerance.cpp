// Keeps the most weight in which no value is more than D below an earlier one (Elmasry 2010).
//
// Let best[s] be the most weight so far that has no value above s. A row of value v and weight w
// gives
//
//     best[s] += w                           for s from v to v + D,
//     best[s] = max(best[s], best[v + D])    for s above v + D.
//
// Only the rises of best are held. The row adds a rise of w at v, and takes w away from the first
// rises above v + D. Where that ends tells the traceback for which s the row is kept.
#include <bit>

#include "clean/series.hpp"
#include "rank/sorting.hpp"

namespace lcis::core {
namespace {

/// A set of ranks as a trie of 64-bit words.
class RankSet {
 public:
  RankSet(std::size_t ranks, Budget& memory) {
    do {
      ranks = ranks / 64 + 1;
      tiers_.emplace_back(ranks + 1, 0, memory);
    } while (ranks > 1);
  }

  void add(std::size_t rank) {
    for (auto tier = tiers_.begin(); tier != tiers_.end(); ++tier, rank /= 64) {
      std::uint64_t& word = (*tier)[rank / 64];
      if (std::exchange(word, word | std::uint64_t{1} << rank % 64) != 0) break;
    }
  }
  void remove(std::size_t rank) {
    for (auto tier = tiers_.begin(); tier != tiers_.end(); ++tier, rank /= 64) {
      if (((*tier)[rank / 64] &= ~(std::uint64_t{1} << rank % 64)) != 0) break;
    }
  }
  /// The least member above the rank, or no_point.
  [[nodiscard]] Rank after(std::size_t rank) const {
    for (std::size_t tier = 0; tier < tiers_.size(); ++tier, rank /= 64) {
      const std::uint64_t above = tiers_[tier][rank / 64] & ~std::uint64_t{1} << rank % 64;
      if (above == 0) continue;
      rank = rank / 64 * 64 + static_cast<unsigned>(std::countr_zero(above));
      while (tier-- > 0)
        rank = rank * 64 + static_cast<unsigned>(std::countr_zero(tiers_[tier][rank]));
      return static_cast<Rank>(rank);
    }
    return no_point;
  }

 private:
  std::vector<Buffer<std::uint64_t>> tiers_;
};

class ToleranceSearch {
 public:
  ToleranceSearch(const Series& series, double tolerance, const Task& task)
      : series_(series),
        context_(task.context),
        ranks_(ranks_of(series.levels, true, task)),
        reach_(std::size_t{std::ranges::max(ranks_)} + 1, task.memory()) {
    // An entry first holds a row of its rank, which is read before the entry is set.
    const std::span<Index> rows = reach_;
    for (Index point = 0; point < series.size(); ++point) rows[ranks_[point]] = series.rows[point];
    const StepLimit limit(series.rule.values, tolerance);
    const auto is_within = [&, keys = series.rule.values.keys()](Index a, Index b) {
      const int sign = keys[a] <= keys[b] ? limit.compare(a, b) : limit.compare(b, a);
      return series.rule.strict ? sign < 0 : sign <= 0;
    };
    for (Rank low = 0, high = 0; low < reach_.size(); ++low) {
      context_.poll_at(low);
      high = std::max(high, low);
      while (high + 1 < reach_.size() && is_within(rows[low], rows[high + 1])) ++high;
      reach_[low] = high;
    }
  }

  void run(KeptRows kept) {
    // A point's entry is first its score. It becomes the highest value before the point that it and
    // the kept points after it allow.
    Buffer<Rank> ceilings = score();
    Buffer<char> chosen(series_.size(), context_.memory());
    Rank ceiling = ceilings.back() = static_cast<Rank>(reach_.size() - 1);
    for (Index point = series_.size(); point-- > 0;) {
      chosen[point] = ranks_[point] <= ceiling && ceiling < ceilings[point] ? 1 : 0;
      if (chosen[point] != 0) ceiling = std::min(ceiling, reach_[ranks_[point]]);
      ceilings[point] = ceiling;
    }
    chain_.reserve(series_.size());
    // Of two choices that tie, that has taken the earlier and higher rows, which may be a spike.
    for (Index first = 0, end = 0; first < series_.size(); first = end) {
      context_.poll_at(first);
      while (end < series_.size() && chosen[end] == chosen[first]) ++end;
      if (chosen[first] == 0) {
        if (!is_better_than_last(first, end, ceilings[end])) continue;
        chain_.resize(chain_.size() - (end - first));
      }
      for (Index point = first; point < end; ++point)
        chain_.push_back({point, std::max(ranks_[point], chain_.empty() ? 0 : chain_.back().top)});
    }
    for (const Kept& own : chain_) kept.add(own.point);
  }

 private:
  struct Kept {
    Index point;
    Rank top;  // The highest value up to it.
  };

  /// For each point, the least s above its reach for which it adds nothing to best[s].
  Buffer<Rank> score() {
    Buffer<Rank> dropped_from(std::size_t{series_.size()} + 1, context_.memory());
    Buffer<double> rises(reach_.size(), 0, context_.memory());
    RankSet rising(reach_.size(), context_.memory());
    for (Index point = 0; point < series_.size(); ++point) {
      context_.poll_at(point);
      const double weight = series_.weight(point);
      Rank at = reach_[ranks_[point]];
      for (double left = weight; (at = rising.after(at)) != no_point;) {
        const double taken = std::min(left, rises[at]);
        if ((rises[at] -= taken) == 0) rising.remove(at);
        if ((left -= taken) == 0) break;
      }
      dropped_from[point] = at;
      if ((rises[ranks_[point]] += weight) > 0) rising.add(ranks_[point]);
    }
    return dropped_from;
  }

  /// Whether a run of dropped points can stand in for as many at the chain's end, and is smoother.
  [[nodiscard]] bool is_better_than_last(Index first, Index end, Rank ceiling) const {
    if (end - first > chain_.size()) return false;
    const std::size_t stays = chain_.size() - (end - first);
    Rank top = stays == 0 ? 0 : chain_[stays - 1].top;
    Index own_last = stays == 0 ? no_point : chain_[stays - 1].point;
    Index other_last = own_last;
    double more_weight = 0;
    double more_cost = 0;
    const auto take_steps = [&](Index own, Index other) {
      if (own_last != no_point) {
        const double own_step = series_.step(own_last, own);
        const double other_step = series_.step(other_last, other);
        more_cost += own_step * own_step - other_step * other_step;
      }
      own_last = own;
      other_last = other;
    };
    for (Index point = first; point < end; ++point) {
      top = std::max(top, ranks_[point]);
      if (top > reach_[ranks_[point]] || top > ceiling) return false;
      const Index other = chain_[stays + point - first].point;
      more_weight += series_.weight(point) - series_.weight(other);
      take_steps(point, other);
    }
    if (end < series_.size()) take_steps(end, end);
    return more_weight >= 0 && more_cost < 0;
  }

  const Series& series_;
  Context& context_;
  Buffer<Rank> ranks_;  // By point.
  Buffer<Rank> reach_;  // By rank: the highest that may stand before it.
  Buffer<Kept> chain_{context_.memory()};
};

}  // namespace

void keep_within_tolerance(const Series& series, double tolerance, KeptRows kept,
                           const Task& task) {
  task.context.note(Method::patience);
  ToleranceSearch(series, tolerance, task).run(kept);
}

}  // namespace lcis::core
