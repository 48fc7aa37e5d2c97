// Chains that may break the rule at a cost:
//
//     best[p] = weight(p) + max(0, the best point that p may follow, the best earlier one - cost).
//
// Of equally good chains the smoothest wins, and the step at a restart does not count for that.
//
// Points at one position may stand in any order, so a restart may also lie among them. They are
// scored together, and each notes at which of them its best chain enters that position.
#include "clean/smooth_index.hpp"
#include "rank/sorting.hpp"

namespace lcis::core {
namespace {

class RestartSearch {
 public:
  RestartSearch(const Series& series, double cost, const Task& task)
      : series_(series), task_(task), restart_{-cost, -1, 0} {}

  Buffer<Index> run() && {
    const Rule& rule = series_.rule;
    Points points{{ranks_of(series_.levels, rule.strict, task_)}, series_.size()};
    if (has_greatest_rate_) {
      Buffer<Key> by_point(series_.size(), task_.memory());
      std::ranges::transform(series_.rows, by_point.begin(),
                             [&](Index row) { return rule.second_levels[row]; });
      points.axes.push_back(ranks_of(by_point, false, task_));
    }
    // The index also looks at the earlier points of the position at hand, which must not count.
    std::ranges::fill(chains_.best, SmoothIndex::unscored);
    SmoothIndex index(points, series_, chains_, task_.context);
    Index best = no_point;
    for (Index first = 0, end = 0; first < series_.size(); first = end) {
      task_.context.poll_at(first);
      end = position_of(first).second;
      entries_.clear();
      for (Index point = first; point < end; ++point) {
        Link<Merit> fresh;  // The chain starts here, or restarts.
        if (best != no_point && chains_.best[best] + restart_ > fresh.score)
          fresh = {best, chains_.best[best] + restart_};
        const Link<Merit> link = index.best_before(point, fresh);
        follows_restart_[point] = fresh.point != no_point && !(link.score > fresh.score) ? 1 : 0;
        chains_.previous[point] = link.point;
        entries_.push_back(link.score);
      }
      score_in_order(first, end);
      if (end - first > 1)
        has_greatest_rate_ ? score_by_values(first, end) : score_round(first, end);
      for (Index point = first; point < end; ++point) {
        index.add(point);
        if (best == no_point || chains_.best[point] > chains_.best[best]) best = point;
      }
    }
    return segments_up_to(best);
  }

 private:
  /// The range of points around this one for which `same` holds.
  template <class Same>
  [[nodiscard]] std::pair<Index, Index> range_around(Index point, Same same) const {
    Index first = point;
    Index end = point + 1;
    while (first > 0 && same(first - 1)) --first;
    while (end < series_.size() && same(end)) ++end;
    return {first, end};
  }
  [[nodiscard]] bool share_position(Index a, Index b) const {
    const KeySpan positions = series_.rule.positions;
    return !positions.empty() && positions[series_.rows[a]] == positions[series_.rows[b]];
  }
  [[nodiscard]] std::pair<Index, Index> position_of(Index point) const {
    return range_around(point, [&](Index other) { return share_position(point, other); });
  }
  /// The points with its position and its value, and what they are worth.
  [[nodiscard]] std::tuple<Index, Index, Worth> equals_of(Index point) const {
    const auto [first, end] = range_around(point, [&](Index other) {
      return share_position(point, other) && series_.levels[point] == series_.levels[other];
    });
    Worth sum;
    for (Index other = first; other < end; ++other) sum = sum + series_.worth(other);
    return {first, end, sum};
  }

  void offer(Index point, Merit merit, Index entry) {
    if (!(merit > chains_.best[point])) return;
    chains_.best[point] = merit;
    entered_at_[point] = entry;
  }

  /// Without a restart among them. A greatest rate allows no step at all within one position.
  void score_in_order(Index first, Index end) {
    for (Index point = first; point < end; ++point) {
      chains_.best[point] = entries_[point - first] + series_.worth(point);
      entered_at_[point] = point;
      if (point > first &&
          (!has_greatest_rate_ || series_.levels[point - 1] == series_.levels[point]))
        offer(point,
              chains_.best[point - 1] +
                  Merit(series_.worth(point), series_.squared_step(point - 1, point)),
              entered_at_[point - 1]);
    }
  }

  /// The chain takes the higher points, restarts, and takes the lower ones.
  void score_round(Index first, Index end) {
    Worth lower;
    for (Index point = first; point < end; ++point) lower = lower + series_.worth(point);
    Worth higher;
    Link<Merit> best;
    for (Index point = end - 1; point > first; --point) {
      higher = higher + series_.worth(point);
      lower = lower - series_.worth(point);
      if (const Merit merit = entries_[point - first] + higher; merit > best.score)
        best = {point, merit};
      offer(point - 1, best.score + restart_ + lower, best.point);
    }
  }

  /// What a segment of its own would add for points that are worth so much.
  [[nodiscard]] Worth gain_alone(Worth worth) const { return std::max(Worth{}, worth + restart_); }

  /// The chain enters at one value, restarts for each other that pays, and leaves at another.
  void score_by_values(Index first, Index end) {
    Worth gains;
    std::array<std::optional<Link<Merit>>, 2> best;  // The two best values to enter at.
    for (Index point = first; point < end;) {
      const auto [low, high, worth] = equals_of(point);
      gains = gains + gain_alone(worth);
      std::optional link = Link<Merit>{low, entries_[low - first] + (worth - gain_alone(worth))};
      for (auto& held : best) {
        if (link && (!held || link->score > held->score)) std::swap(link, held);
      }
      point = high;
    }
    for (Index point = first; point < end;) {
      const auto [low, high, worth] = equals_of(point);
      if (const auto& entry = best[best[0] && best[0]->point == low ? 1 : 0])
        offer(high - 1, entry->score + (gains - gain_alone(worth) + restart_ + worth),
              entry->point);
      point = high;
    }
  }

  Buffer<Index> segments_up_to(Index last) {
    Buffer<Index> segments(series_.size(), no_point, task_.memory());
    Index segment = 0;
    const auto fill = [&](Index first, Index end) {
      std::fill(segments.data() + first, segments.data() + end, segment);
    };
    for (Index point = last; point != no_point;) {
      const Index entry = entered_at_[point];
      const auto [first, end] = position_of(point);
      if (has_greatest_rate_ && series_.levels[entry] != series_.levels[point]) {
        fill(std::get<0>(equals_of(point)), point + 1);
        for (Index other = first; other < end;) {
          const auto [low, high, worth] = equals_of(other);
          if (low != entry && high != point + 1 && gain_alone(worth) > Worth{}) {
            ++segment;
            fill(low, high);
          }
          other = high;
        }
        ++segment;
        fill(entry, std::get<1>(equals_of(entry)));
      } else if (entry > point) {
        fill(first, point + 1);
        ++segment;
        fill(entry, end);
      } else {
        fill(entry, point + 1);
      }
      segment += follows_restart_[entry] != 0 ? 1U : 0U;
      point = chains_.previous[entry];
    }
    // Each other point joins the segment after it, where it may yet make a smoother chain.
    segment = 0;
    for (Index end = series_.size(); end > 0;) {
      const Index first = position_of(end - 1).first;
      const std::span<Index> tied = std::span(segments).subspan(first, end - first);
      for (const Index member : tied)
        segment = member == no_point ? segment : std::max(segment, member);
      std::ranges::replace(tied, no_point, segment);
      end = first;
    }
    return segments;
  }

  const Series& series_;
  Task task_;
  Worth restart_;
  bool has_greatest_rate_ = !series_.rule.second_levels.empty();
  // `previous` is for a chain that enters the point's position at that point.
  Chains<Merit> chains_{series_.size(), task_.memory()};
  Buffer<char> follows_restart_ = Buffer<char>(series_.size(), 0, task_.memory());
  Buffer<Index> entered_at_ = Buffer<Index>(series_.size(), task_.memory());
  Buffer<Merit> entries_{task_.memory()};  // Before each point of the position at hand.
};

}  // namespace

Buffer<Index> segments_between_restarts(const Series& series, double cost, const Task& task) {
  task.context.note(Method::chain);
  return RestartSearch(series, cost, task).run();
}

}  // namespace lcis::core
