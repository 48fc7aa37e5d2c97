// Answers found the slow, plain way, sharing no code with the library.
#pragma once

#include <set>

#include "shapes.hpp"

namespace oracle {

using shapes::Sequence;
using shapes::Value;

struct Order {
  bool weak = false;
  bool decreasing = false;

  [[nodiscard]] bool allows(Value earlier, Value later) const {
    return earlier == later ? weak : (earlier < later) != decreasing;
  }
};

inline bool holds(const Sequence& input, const Sequence& values) {
  std::size_t found = 0;
  for (const Value value : input) {
    if (found < values.size() && values[found] == value) ++found;
  }
  return found == values.size();
}

/// Every longest answer, by trying each subset of the first input.
inline std::set<Sequence> every_answer(const std::vector<Sequence>& inputs, Order order) {
  std::set<Sequence> best{{}};
  Sequence chosen;
  const std::function<void(std::size_t)> extend = [&](std::size_t from) {
    if (!std::all_of(inputs.begin(), inputs.end(), [&](const auto& s) { return holds(s, chosen); }))
      return;
    if (chosen.size() > best.begin()->size()) best.clear();
    if (best.empty() || chosen.size() == best.begin()->size()) best.insert(chosen);
    for (std::size_t i = from; i < inputs[0].size(); ++i) {
      if (!chosen.empty() && !order.allows(chosen.back(), inputs[0][i])) continue;
      chosen.push_back(inputs[0][i]);
      extend(i + 1);
      chosen.pop_back();
    }
  };
  extend(0);
  return best;
}

/// The length by the textbook's two rows, in O(nm).
inline std::size_t length(const Sequence& x, const Sequence& y, Order order) {
  std::vector<std::uint32_t> before(y.size());
  std::vector<std::uint32_t> after(y.size());
  for (const Value value : x) {
    std::uint32_t best = 0;
    for (std::size_t j = 0; j < y.size(); ++j) {
      after[j] = y[j] == value ? best + 1 : before[j];
      best = std::max(best, order.allows(y[j], value) ? before[j] : 0);
    }
    before.swap(after);
  }
  return before.empty() ? 0 : *std::max_element(before.begin(), before.end());
}

/// The length for one input, by patience sorting as textbooks have it.
inline std::size_t own_length(const Sequence& x, Order order) {
  Sequence tops;
  for (const Value value : x) {
    const auto pile = std::partition_point(tops.begin(), tops.end(),
                                           [&](Value top) { return order.allows(top, value); });
    pile == tops.end() ? tops.push_back(value) : void(*pile = value);
  }
  return tops.size();
}

/// The longest chain of points that rise strictly on every axis, by the O(k·n²) programme.
/// The points must be sorted on some axis.
inline std::size_t longest_chain(const std::vector<Sequence>& points) {
  std::vector<std::size_t> lengths(points.size(), 1);
  for (std::size_t b = 0; b < points.size(); ++b) {
    for (std::size_t a = 0; a < b; ++a) {
      if (lengths[a] >= lengths[b] &&
          std::equal(points[a].begin(), points[a].end(), points[b].begin(), std::less<>())) {
        lengths[b] = lengths[a] + 1;
      }
    }
  }
  return lengths.empty() ? 0 : *std::max_element(lengths.begin(), lengths.end());
}

}  // namespace oracle
