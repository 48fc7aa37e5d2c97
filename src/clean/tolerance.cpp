// Keeps the most weight in which no value is more than D below an earlier one (Elmasry 2010).
//
// Let best[s] be the most weight so far that has no value above s. A row of value v and weight w
// gives
//
//     best[s] += w                           for s from v to v + D,
//     best[s] = max(best[s], best[v + D])    for s above v + D.
//
// Only the rises of best are held. The row adds a rise of w at v, and takes w away from the first
// rises above v + D. Where that ends tells for which s a best answer may keep the row, and for
// which it may drop it. Of equal weights, more rows count as more.
//
// The traceback goes from the last row to the first with a ceiling s. Where it may both keep and
// drop a row it follows both choices, and in the end takes the one with the least sum of squared
// steps. Choices that come to the same ceiling and the same row have the same future, so the
// rougher goes.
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
    const Buffer<Ceilings> ceilings =
        series_.rule.weights.empty()
            ? score<std::int32_t>([](Index /*point*/) { return 1; })
            : score<Worth>([&](Index point) { return series_.worth(point); });
    Buffer<Index> later_choices(series_.size(), context_.memory());
    Index choice = smoothest_choices(ceilings, later_choices);
    Buffer<char> chosen(series_.size(), 0, context_.memory());
    for (; choice != no_point; choice = later_choices[choice]) chosen[choice] = 1;
    Rank ceiling = highest();
    for (Index point = series_.size(); point-- > 0;) {
      if (ceiling < ranks_[point] ||
          (ceiling >= ceilings[point].dropped_from && chosen[point] == 0))
        continue;
      kept.add(point);
      ceiling = std::min(ceiling, reach_[ranks_[point]]);
    }
  }

 private:
  /// Under which ceilings a best answer may drop a point that fits, and under which it may keep it.
  struct Ceilings {
    Rank dropped_from, kept_below;
  };

  /// The end of a best answer, from some point on.
  struct Ending {
    Rank ceiling;  // The highest value that it allows before it.
    Index first;   // Of its points.
    Index choice;  // The first that it keeps though it might have dropped it.
    double roughness;
  };

  [[nodiscard]] Rank highest() const { return static_cast<Rank>(reach_.size() - 1); }

  template <class Weight, class WeightOf>
  Buffer<Ceilings> score(WeightOf weight_of) {
    Buffer<Ceilings> ceilings(series_.size(), context_.memory());
    Buffer<Weight> rises(reach_.size(), Weight{}, context_.memory());
    RankSet rising(reach_.size(), context_.memory());
    for (Index point = 0; point < series_.size(); ++point) {
      context_.poll_at(point);
      const Weight weight = weight_of(point);
      Rank at = reach_[ranks_[point]];
      for (Weight left = weight; (at = rising.after(at)) != no_point;) {
        const Weight taken = std::min(left, rises[at]);
        if ((rises[at] = rises[at] - taken) == Weight{}) rising.remove(at);
        if ((left = left - taken) == Weight{}) break;
      }
      // If the last rise is used up, keeping and dropping are worth the same up to the next.
      ceilings[point] = {at, at != no_point && rises[at] == Weight{} ? rising.after(at) : at};
      rises[ranks_[point]] = rises[ranks_[point]] + weight;
      rising.add(ranks_[point]);
    }
    return ceilings;
  }

  /// Gives the first choice of the smoothest answer, and links each of its choices to the next.
  Index smoothest_choices(std::span<const Ceilings> ceilings,
                          std::span<Index> later_choices) const {
    std::vector<Ending> endings{{highest(), no_point, no_point, 0}};  // By ceiling.
    std::vector<Ending> next;
    for (Index point = series_.size(); point-- > 0;) {
      context_.poll_at(point);
      const Rank reach = reach_[ranks_[point]];
      const auto [dropped_from, kept_below] = ceilings[point];
      if (Ending& only = endings[0];
          endings.size() == 1 && (only.ceiling < dropped_from || only.ceiling >= kept_below)) {
        // With nothing to compare it to, its roughness does not matter.
        if (only.ceiling >= ranks_[point] && only.ceiling < kept_below)
          only = {std::min(only.ceiling, reach), point, only.choice, 0};
        continue;
      }
      next.clear();
      for (const Ending& ending : endings) {
        if (ending.ceiling < ranks_[point]) next.push_back(ending);
        if (ending.ceiling < ranks_[point] || ending.ceiling >= kept_below) continue;
        const Ending kept{
            std::min(ending.ceiling, reach), point,
            ending.ceiling >= dropped_from ? point : ending.choice,
            ending.roughness +
                (ending.first == no_point ? 0 : series_.squared_step(point, ending.first))};
        if (next.empty() || next.back().ceiling != kept.ceiling) {
          next.push_back(kept);
        } else if (kept.roughness < next.back().roughness) {
          next.back() = kept;
        } else {
          continue;
        }
        if (kept.choice == point) later_choices[point] = ending.choice;
      }
      std::ranges::copy_if(
          endings, std::back_inserter(next),
          [from = dropped_from](const Ending& ending) { return ending.ceiling >= from; });
      if (next.size() > tuning::most_open_choices)
        next.erase(std::ranges::max_element(next, {}, &Ending::roughness));
      endings.swap(next);
    }
    return std::ranges::min(endings, {}, &Ending::roughness).choice;
  }

  const Series& series_;
  Context& context_;
  Buffer<Rank> ranks_;  // By point.
  Buffer<Rank> reach_;  // By rank: the highest that may stand before it.
};

}  // namespace

void keep_within_tolerance(const Series& series, double tolerance, KeptRows kept,
                           const Task& task) {
  task.context.note(Method::patience);
  ToleranceSearch(series, tolerance, task).run(kept);
}

}  // namespace lcis::core
