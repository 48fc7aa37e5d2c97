// Finds a counter's good points: the best chain, by the recurrence of chain/chains.hpp, in which a
// point is worth its readings and a change costs what changes.cpp says. Then whatever lies between
// two changes that cancel is dropped too, since a glitch comes back and a reset does not.
#include <cmath>

#include "chain/chains.hpp"
#include "meter/counter.hpp"

namespace lcis::core {
namespace {

/// How many points, or odd changes, are looked through for a partner.
constexpr Index most_tried = 64;

/// Tries the points shortly before, and the best one of all. So the time is linear.
class RecentPoints {
 public:
  RecentPoints(const Counter& counter, const Habits& habits, const Chains<double>& chains)
      : counter_(counter), habits_(habits), chains_(chains) {}

  [[nodiscard]] Link<double> best_before(Index point) const {
    Link<double> best;
    if (point == 0) return best;
    const auto offer = [&](Index from) {
      if (chains_.best[from] <= best.score) return;
      const double score = chains_.best[from] - cost(from, point);
      if (score > best.score) best = {from, score};
    };
    offer(leader_);
    if (leader_ + 1 == point && best.score > chains_.best[leader_] - 0.25) return best;
    for (Index from = point; from-- > point - std::min(point, most_tried);) offer(from);
    return best;
  }
  void add(Index point) {
    if (chains_.best[point] >= chains_.best[leader_]) leader_ = point;
  }

 private:
  /// As in `clean`, the smoothest of equally good chains wins.
  [[nodiscard]] double cost(Index from, Index to) const {
    const Change change = change_between(counter_, habits_, from, to);
    const double scale =
        habits_.rate * habits_.rate * counter_.interval * counter_.since_change(from, to);
    const double square = change.counted * change.counted;
    return change.cost + (square > 0 ? 0.01 * square / (square + scale) : 0);
  }

  const Counter& counter_;
  const Habits& habits_;
  const Chains<double>& chains_;
  Index leader_ = 0;
};

Buffer<Index> best_chain(const Counter& counter, const Habits& habits, const Task& task) {
  // A value that is held is likelier to be true, unless it is 0.
  constexpr Index most_counted = 5;
  Chains<double> chains(counter.points(), task.memory());
  RecentPoints index(counter, habits, chains);
  for (Index p = 0; p < chains.size(); task.context.poll_at(p++)) {
    const Index readings = counter.level(p) == 0 ? 1 : counter.last(p) - counter.first(p) + 1;
    score_point(chains, index, p, static_cast<double>(std::min(readings, most_counted)));
  }
  const auto last = static_cast<Index>(std::ranges::max_element(chains.best) - chains.best.begin());
  discard(chains.best);
  return chains.ending_at(last);
}

/// Pairs the odd changes of a chain as brackets are paired, the nearest first.
class GlitchFinder {
 public:
  GlitchFinder(const Counter& counter, const Habits& habits, Buffer<Index>& chain)
      : counter_(counter), habits_(habits), chain_(chain) {}

  /// Whether it dropped any point.
  bool drop_glitches(Context& context) {
    Buffer<Index> odd(context.memory());  // Places in the chain, each after a change.
    for (Index t = 1; t < chain_.size(); context.poll_at(t++)) {
      const Change::Kind kind = change_at(t).kind;
      if (kind == Change::Kind::use
              ? is_tenfold(t)
              : kind != Change::Kind::scheduled_reset && kind != Change::Kind::wrap)
        odd.push_back(t);
    }
    Buffer<std::pair<Index, Index>> pairs(context.memory());
    for (std::size_t a = 0; a < odd.size(); context.poll_at(a++)) {
      for (std::size_t b = a + 1; b < std::min<std::size_t>(odd.size(), a + most_tried); ++b) {
        if (!cancel(odd[a], odd[b])) continue;
        pairs.emplace_back(odd[a], odd[b]);
        break;
      }
    }
    if (pairs.empty()) return false;
    sort_polling(pairs, context, {},
                 [](auto pair) { return std::pair(pair.second - pair.first, pair.first); });
    for (const auto& [open, close] : pairs) {
      if (std::ranges::count(std::array{open - 1, open, close - 1, close}, no_point,
                             [&](Index t) { return chain_[t]; }) == 0)
        std::fill(chain_.data() + open, chain_.data() + close, no_point);
    }
    std::erase(chain_, no_point);
    return true;
  }

 private:
  [[nodiscard]] double level(Index t) const { return counter_.level(chain_[t]); }
  [[nodiscard]] Change change_at(Index t) const {
    return change_between(counter_, habits_, chain_[t - 1], chain_[t]);
  }
  [[nodiscard]] bool is_tenfold(Index t) const {
    return level(t - 1) > 0 && level(t) >= 9.999 * level(t - 1);
  }

  /// Whether the points from `open` up to `close` are a glitch.
  [[nodiscard]] bool cancel(Index open, Index close) const {
    const double away = level(open) - level(open - 1);
    const double back = level(close) - level(close - 1);
    if (away * back >= 0) return false;
    const double larger = std::max(std::abs(away), std::abs(back));
    // A short glitch may stand just where the counter also stepped a little.
    if (change_between(counter_, habits_, chain_[open - 1], chain_[close]).kind !=
            Change::Kind::use &&
        (close - open > 3 || std::abs(level(close) - level(open - 1)) > larger / 50))
      return false;
    // The decimal point may have slipped. In a young counter that makes no leap.
    const double factor = away > 0 ? 0.1 : 10;
    if (level(open - 1) <= 1.0001 * factor * level(open) &&
        factor * level(open) <= 2 * level(open - 1) &&
        factor * level(close - 1) <= 1.0001 * level(close) &&
        level(close) <= 2 * factor * level(close - 1))
      return true;
    const Change::Kind leap = change_at(away > 0 ? open : close).kind;
    // Bursts are common, so one that is far from the fall cancels it only by chance.
    if (close - open > most_tried)
      return leap == Change::Kind::step && std::abs(away + back) <= larger / 10;
    return leap != Change::Kind::use && std::abs(away + back) <= larger / 2;
  }

  const Counter& counter_;
  const Habits& habits_;
  Buffer<Index>& chain_;
};

Buffer<Index> chain_without_glitches(const Counter& counter, const Habits& habits,
                                     const Task& task) {
  constexpr int most_nested = 8;
  Buffer<Index> chain = best_chain(counter, habits, task);
  GlitchFinder finder(counter, habits, chain);
  for (int round = 0; round < most_nested && finder.drop_glitches(task.context); ++round) {
  }
  return chain;
}

}  // namespace

Buffer<Index> good_points(const Counter& counter, Habits& habits, const Task& task) {
  Buffer<Index> chain = chain_without_glitches(counter, habits, task);
  if (habits.is_rate_stated) return chain;
  const double rate = rate_along(counter, habits, chain);
  if (rate <= habits.rate) return chain;
  habits.rate = rate;
  discard(chain);
  return chain_without_glitches(counter, habits, task);
}

}  // namespace lcis::core
