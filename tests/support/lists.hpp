// Random lists of items, and what trying every chain through them gives.
#pragma once

#include <map>
#include <set>

#include "checks.hpp"

namespace lists {

using List = lcis::List<Value, Value>;
using Rows = std::vector<std::size_t>;  ///< One in each list.

/// A few short lists with some of: ties, gaps, groups, repeats, weights and a match table.
inline std::vector<List> any(Random& random, std::size_t count, Value size) {
  std::vector<List> all(count);
  const bool repeats = random.below(3) == 0;
  const bool grouped = !repeats && random.below(4) == 0;
  for (List& list : all) {
    list.ids = repeats ? random.uniform(random.index(static_cast<std::size_t>(size)), size / 2 + 1)
                       : shapes::shuffled(size - random.below(2), random, random.coin() ? -1 : 1);
    if (random.coin()) std::ranges::reverse(list.ids);
    if (grouped) list.groups = random.uniform(list.ids.size(), 2);
    if (random.below(5) == 0) list.sort_order = lcis::SortOrder::desc;
    for (const Value at : random.uniform(random.coin() ? list.ids.size() : 0, size))
      list.positions.push_back(random.below(15) == 0 ? NAN : static_cast<double>(at) - 1.5);
  }
  for (const Value weight : random.uniform(random.below(3) == 0 ? all[0].ids.size() : 0, 9))
    all[0].weights.push_back(static_cast<double>(weight));
  for (Value row = random.below(3) == 0 ? size + 3 : 0; row > 0; --row) {
    for (List& list : all) list.match.push_back(random.below(size));
  }
  return all;
}

class Oracle {
 public:
  struct Rules {
    bool allow_reverse = true, circular = false;
    std::size_t min_size = 1;
    std::int64_t max_gap = 1000;
  };

  /// Any copy of an id may match any other.
  explicit Oracle(const std::vector<List>& all)
      : lists_(all), ranks_(all.size()), sizes_(all.size()) {
    Rows rows;
    find_candidates(rows);
    for (std::size_t s = 0; s < all.size(); ++s) {
      std::map<Value, std::set<double>> places;
      for (const Rows& candidate : left)
        places[group(s, candidate[s])].insert(position(s, candidate[s]));
      for (const Rows& candidate : left) {
        const auto& own = places[group(s, candidate[s])];
        ranks_[s][candidate[s]] = std::distance(own.begin(), own.find(position(s, candidate[s])));
        sizes_[s][candidate[s]] = std::ssize(own);
      }
    }
  }

  [[nodiscard]] Sequence ids(const Rows& rows) const {
    Sequence found;
    for (std::size_t s = 0; s < rows.size(); ++s) found.push_back(lists_[s].ids.at(rows[s]));
    return found;
  }
  [[nodiscard]] Sequence groups(const Rows& rows) const {
    Sequence found;
    for (std::size_t s = 0; s < rows.size(); ++s) found.push_back(group(s, rows[s]));
    return found;
  }
  [[nodiscard]] double weight(const std::vector<Rows>& chain) const {
    double sum = 0;
    for (const Rows& rows : chain)
      sum += lists_[0].weights.empty() ? 1 : lists_[0].weights[rows[0]];
    return sum;
  }

  /// Whether it is a chain of candidates that are left, from its first on, in these directions.
  [[nodiscard]] bool allows(const std::vector<Rows>& chain, const std::vector<bool>& reversed,
                            const Rules& rules) const {
    for (std::size_t t = 0; t < chain.size(); ++t) {
      if (!left.contains(chain[t]) ||
          !may_follow(std::span(chain).first(t), chain[t], reversed, rules))
        return false;
    }
    return !reversed[0];
  }

  /// The heaviest chain in each group that has one.
  [[nodiscard]] std::map<Sequence, double> heaviest(const Rules& rules) const {
    std::map<Sequence, double> best;
    std::vector<Rows> chain;
    for (unsigned turned = 0; turned < (rules.allow_reverse ? 1U << lists_.size() : 1U);
         turned += 2) {
      std::vector<bool> reversed;
      for (std::size_t s = 0; s < lists_.size(); ++s) reversed.push_back((turned >> s & 1U) != 0);
      extend(chain, reversed, rules, best);
    }
    return best;
  }

  std::set<Rows> left;

 private:
  [[nodiscard]] double position(std::size_t s, std::size_t row) const {
    const List& list = lists_[s];
    return (list.positions.empty() ? static_cast<double>(row) : list.positions[row]) *
           (list.sort_order == lcis::SortOrder::desc ? -1 : 1);
  }
  [[nodiscard]] Value group(std::size_t s, std::size_t row) const {
    return lists_[s].groups.empty() ? 0 : lists_[s].groups[row];
  }

  void find_candidates(Rows& rows) {
    if (const std::size_t s = rows.size(); s < lists_.size()) {
      for (std::size_t row = 0; row < lists_[s].ids.size(); ++row) {
        rows.push_back(row);
        if (!std::isnan(position(s, row))) find_candidates(rows);
        rows.pop_back();
      }
      return;
    }
    const Sequence own = ids(rows);
    bool matched = lists_[0].match.empty() && std::set(own.begin(), own.end()).size() == 1;
    for (std::size_t m = 0; m < lists_[0].match.size(); ++m)
      matched = matched || std::ranges::equal(own, lists_, {}, {},
                                              [&](const List& list) { return list.match[m]; });
    if (matched) left.insert(rows);
  }

  [[nodiscard]] bool may_follow(std::span<const Rows> chain, const Rows& next,
                                const std::vector<bool>& reversed, const Rules& rules) const {
    for (std::size_t s = 0; s < lists_.size() && !chain.empty(); ++s) {
      const auto from_first = [&](const Rows& rows) {
        const std::int64_t ahead =
            (ranks_[s].at(rows[s]) - ranks_[s].at(chain[0][s])) * (reversed[s] ? -1 : 1);
        return rules.circular && ahead < 0 ? ahead + sizes_[s].at(rows[s]) : ahead;
      };
      const std::int64_t step = from_first(next) - from_first(chain.back());
      if (step < 0 || step > rules.max_gap || group(s, next[s]) != group(s, chain[0][s]) ||
          std::ranges::any_of(chain, [&](const Rows& rows) {
            return lists_[s].ids[rows[s]] == lists_[s].ids[next[s]];
          }))
        return false;
    }
    return true;
  }

  void extend(std::vector<Rows>& chain, const std::vector<bool>& reversed, const Rules& rules,
              std::map<Sequence, double>& best) const {
    if (chain.size() >= rules.min_size)
      best[groups(chain[0])] = std::max(best[groups(chain[0])], weight(chain));
    for (const Rows& next : left) {
      if (!may_follow(chain, next, reversed, rules)) continue;
      chain.push_back(next);
      extend(chain, reversed, rules, best);
      chain.pop_back();
    }
  }

  const std::vector<List>& lists_;
  std::vector<std::map<std::size_t, std::int64_t>> ranks_, sizes_;  // By list, then row.
};

/// The library's indices by list, as rows by item.
inline std::vector<Rows> by_item(const std::vector<Rows>& by_list) {
  std::vector<Rows> items(by_list.at(0).size());
  for (const Rows& own : by_list) {
    for (std::size_t t = 0; t < items.size(); ++t) items[t].push_back(own.at(t));
  }
  return items;
}

}  // namespace lists
