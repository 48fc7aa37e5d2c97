// The index for chains whose neighbours lie close together on one axis (chain/chains.hpp).
//
// It looks back through the window before a point, the nearest first. A point "leads" if none in
// its window scores more. The rest of a later point's window lies within that one, so the
// search ends at a leader that is no better than what it has found. On points that mostly agree,
// that is after a step or two, and otherwise after as many as the window holds.
//
// Where many points share each coordinate, a window holds thousands. The points of one coordinate
// are then a tie. The search goes from tie to tie, skips those whose best score is too low, and
// looks in the others only at the points that are near on a second axis too.
//
// Scores may fall, as when points are taken away. Scoring again, in order, each point whose chain
// no longer stands makes all of them right again.
#pragma once

#include <cmath>

#include "base/search.hpp"
#include "chain/chains.hpp"

namespace lcis::core {

/// The score of a point at which no chain can end, and the cost of a step that is not allowed.
inline constexpr double no_chain = -HUGE_VAL;
inline constexpr double forbidden_step = HUGE_VAL;

/// Where the points that share a coordinate stand. It is empty unless they are many, and are sorted
/// on the second axis.
struct Ties {
  /// second_of(p) is a point's coordinate on that axis.
  Ties(std::span<const Rank> coordinates, auto second_of, Budget& memory)
      : first_of(memory), seconds(memory) {
    std::size_t count = 0;
    for (Index p = 0; p < coordinates.size(); ++p) {
      const bool is_tied = p > 0 && coordinates[p] == coordinates[p - 1];
      if (is_tied && second_of(p) < second_of(p - 1)) return;
      count += is_tied ? 0 : 1;
    }
    if (coordinates.size() < tuning::least_points_per_tie * count ||
        !is_on(Optimization::tied_windows))
      return;
    for (Index p = 0; p < coordinates.size(); ++p) {
      first_of.push_back(p > 0 && coordinates[p] == coordinates[p - 1] ? first_of.back() : p);
      seconds.push_back(second_of(p));
    }
  }

  Buffer<Index> first_of;  ///< By point: the first of its tie.
  Buffer<Rank> seconds;    ///< By point.
};

struct Window {
  std::span<const Rank> coordinates;  ///< Of each point on the one axis. They never fall.
  Rank width;                         ///< The most that a step may advance on it, or on the second.
  const Ties& ties;
  bool second_falls = false;  ///< Whether chains run backward on the second axis.
  double cost_to_skip = 0;    ///< The least that a step costs for each coordinate that it skips.
  /// Whether steps are free, and are allowed by these two axes alone. A chain can then take in any
  /// point that lies between two of its own.
  bool has_free_steps = false;
};

struct WindowChains : Chains<double> {
  WindowChains(const Window& window, Budget& memory)
      : Chains(window.coordinates.size(), memory),
        leads(window.ties.first_of.empty() ? size() : 0, memory),
        best_in_tie(window.ties.first_of.size(), no_chain, memory) {}

  Buffer<char> leads;
  Buffer<double> best_in_tie;  ///< By a tie's first point. No point of it has ever scored more.
};

/// gap(q, p) is never negative. may_start(p) says whether a chain may begin at p.
template <class Gap, class MayStart>
struct WindowIndex {
  Window window;
  /// The chains that are extended, and those that they become. They differ only where chains are
  /// told apart by their number of points.
  const WindowChains& from;
  WindowChains& to;
  Gap gap;
  MayStart may_start;

  [[nodiscard]] Link<double> best_before(Index p) const {
    const Link<double> link = has_ties() ? search_ties(p) : search_points(p);
    return link.score < 0 && may_start(p) ? Link<double>{} : link;
  }

  void add(Index p) {
    if (has_ties()) {
      double& best = to.best_in_tie[window.ties.first_of[p]];
      best = std::max(best, to.best[p]);
      return;
    }
    bool leads = true;
    for (Index q = p; leads && q-- > 0 && is_within(q, p);) {
      leads = to.best[q] <= to.best[p];
      if (to.leads[q] != 0) break;
    }
    to.leads[p] = leads ? 1 : 0;
  }

  /// Whether a point of this weight still has the score that it was given.
  [[nodiscard]] bool stands(Index p, double weight) const {
    const Index q = to.previous[p];
    return to.best[p] == no_chain ||
           to.best[p] == weight + (q == no_point ? 0 : from.best[q] - gap(q, p));
  }

  [[nodiscard]] bool has_ties() const { return !window.ties.first_of.empty(); }
  [[nodiscard]] bool is_within(Index q, Index p) const {
    return window.coordinates[p] - window.coordinates[q] <= window.width;
  }

  void offer(Index q, Index p, Link<double>& link) const {
    if (const double best = from.best[q]; best > link.score) {
      if (const double score = best - gap(q, p); score > link.score) link = {q, score};
    }
  }

  [[nodiscard]] Link<double> search_points(Index p) const {
    Link<double> link{no_point, no_chain};
    for (Index q = p; q-- > 0 && is_within(q, p);) {
      offer(q, p, link);
      if (from.leads[q] != 0 && from.best[q] <= link.score) break;
    }
    return link;
  }

  [[nodiscard]] Link<double> search_ties(Index p) const {
    const Rank* seconds = window.ties.seconds.data();
    const Rank second = seconds[p];
    Rank low = window.second_falls ? second : second - std::min(second, window.width);
    const Rank high = window.second_falls ? second + window.width : second;
    const double least = may_start(p) ? 0 : no_chain;
    Link<double> link{no_point, no_chain};
    for (Index end = p, first = 0; end > 0 && low <= high && is_within(end - 1, p); end = first) {
      first = window.ties.first_of[end - 1];
      const Rank skipped = std::max<Rank>(window.coordinates[p] - window.coordinates[first], 1) - 1;
      const double most = from.best_in_tie[first] - window.cost_to_skip * skipped;
      if (most <= link.score || most < least) continue;
      for (auto q = static_cast<Index>(first + count_below(seconds + first, end - first, high + 1));
           q-- > first && seconds[q] >= low;) {
        offer(q, p, link);
        // Its chain is at least as good as that of any earlier point which is no higher.
        if (window.has_free_steps && from.best[q] != no_chain) low = seconds[q] + 1;
      }
    }
    return link;
  }
};

template <class Gap, class MayStart>
WindowIndex(Window, const WindowChains&, WindowChains&, Gap, MayStart)
    -> WindowIndex<Gap, MayStart>;

}  // namespace lcis::core
