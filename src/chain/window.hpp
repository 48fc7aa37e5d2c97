// The index for chains whose neighbours lie close together on one axis (chain/chains.hpp).
//
// It looks back through the window before a point, the nearest first. A point "leads" if none in
// its own window scores more. The rest of a later point's window lies within that one, so the
// search ends at a leader that is no better than what it has found. On points that mostly agree,
// that is after a step or two, and otherwise after as many as the window holds.
//
// Scores may fall, as when points are taken away. Scoring again each point whose window holds a
// changed one, in order, makes all of them right again.
#pragma once

#include <cmath>

#include "chain/chains.hpp"

namespace lcis::core {

/// The score of a point at which no chain can end, and the cost of a step that is not allowed.
inline constexpr double no_chain = -HUGE_VAL;
inline constexpr double forbidden_step = HUGE_VAL;

struct Window {
  std::span<const Rank> coordinates;  ///< Of each point on the one axis. They never fall.
  Rank width;                         ///< The most that a step may advance on it.
};

struct WindowChains : Chains<double> {
  WindowChains(std::size_t points, Budget& memory)
      : Chains(points, memory), leads(points, memory) {}

  Buffer<char> leads;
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
    Link<double> link{no_point, no_chain};
    for (Index q = p; q-- > 0 && is_within(q, p);) {
      const double best = from.best[q];
      if (best > link.score) {
        if (const double score = best - gap(q, p); score > link.score) link = {q, score};
      }
      if (from.leads[q] != 0 && best <= link.score) break;
    }
    return link.score < 0 && may_start(p) ? Link<double>{} : link;
  }

  void add(Index p) {
    bool leads = true;
    for (Index q = p; leads && q-- > 0 && is_within(q, p);) {
      leads = to.best[q] <= to.best[p];
      if (to.leads[q] != 0) break;
    }
    to.leads[p] = leads ? 1 : 0;
  }

  [[nodiscard]] bool is_within(Index q, Index p) const {
    return window.coordinates[p] - window.coordinates[q] <= window.width;
  }
};

template <class Gap, class MayStart>
WindowIndex(Window, const WindowChains&, WindowChains&, Gap, MayStart)
    -> WindowIndex<Gap, MayStart>;

}  // namespace lcis::core
