#include "baselines.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <climits>
#include <cstdint>
#include <numeric>
#include <span>
#include <tuple>

namespace baselines {
namespace {

std::size_t at(int i) { return static_cast<std::size_t>(i); }

int alphabet_of(const Ranks& x, const Ranks& y) {
  return 1 + std::max(x.empty() ? 0 : std::ranges::max(x), y.empty() ? 0 : std::ranges::max(y));
}

/// The columns of each value, in one array.
class Occurrences {
 public:
  Occurrences(const Ranks& y, int alphabet) : starts_(at(alphabet) + 2), columns_(y.size()) {
    for (const int value : y) ++starts_[at(value) + 2];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    for (std::size_t j = 0; j < y.size(); ++j)
      columns_[starts_[at(y[j]) + 1]++] = static_cast<int>(j);
  }
  [[nodiscard]] std::span<const int> of(int value) const {
    return {columns_.data() + starts_[at(value)], columns_.data() + starts_[at(value) + 1]};
  }

 private:
  std::vector<std::size_t> starts_;
  std::vector<int> columns_;
};

template <bool weak>
Ranks last_row(const Ranks& x, const Ranks& y, std::size_t stride) {
  Ranks lengths(y.size());
  for (std::size_t i = 0; i < x.size(); i += stride) {
    const int value = x[i];
    int best = 0;
    for (std::size_t j = 0; j < y.size(); ++j) {
      const int before = lengths[j];
      if (value == y[j]) lengths[j] = best + 1;
      if ((weak ? value >= y[j] : value > y[j]) && best < before) best = before;
    }
  }
  return lengths;
}

Ranks mirrored(std::span<const int> values) {
  Ranks mirror(values.size());
  std::transform(values.rbegin(), values.rend(), mirror.begin(), std::negate<>());
  return mirror;
}

Ranks between(std::span<const int> values, int low, int high) {
  Ranks kept;
  std::ranges::copy_if(values, std::back_inserter(kept),
                       [&](int v) { return low <= v && v <= high; });
  return kept;
}

void halve(const Ranks& x, const Ranks& y, Ranks& answer) {
  if (x.empty() || y.empty()) return;
  if (x.size() == 1) {
    if (std::ranges::find(y, x[0]) != y.end()) answer.push_back(x[0]);
    return;
  }
  const auto top = std::span(x).first(x.size() / 2);
  const auto bottom = std::span(x).subspan(top.size());
  const Ranks forward = last_row<false>({top.begin(), top.end()}, y, 1);
  const Ranks backward = last_row<false>(mirrored(bottom), mirrored(y), 1);
  std::vector<int> lowest{
      INT_MIN};  // The least value that ends each length, in the columns so far.
  std::size_t best = 0;
  std::size_t column = y.size();
  int cut = INT_MAX;  // The least value of the second part.
  for (std::size_t j = 0; j < y.size(); ++j) {
    const std::size_t total =
        at(backward[y.size() - 1 - j]) - 1 +
        static_cast<std::size_t>(std::ranges::lower_bound(lowest, y[j]) - lowest.begin());
    if (total > best) std::tie(best, column, cut) = std::tuple(total, j, y[j]);
    if (at(forward[j]) == lowest.size()) lowest.push_back(y[j]);
    lowest[at(forward[j])] = std::min(lowest[at(forward[j])], y[j]);
  }
  if (lowest.size() - 1 > best) std::tie(column, cut) = std::pair(y.size(), INT_MAX);
  halve(between(top, INT_MIN, cut - 1), between(std::span(y).first(column), INT_MIN, cut - 1),
        answer);
  halve(between(bottom, cut, INT_MAX), between(std::span(y).subspan(column), cut, INT_MAX), answer);
}

/// Maps from values to columns, with predecessor and successor searches, in one pool of nodes.
class Tries {
 public:
  struct Entry {
    int value = -1, column = 0;
  };

  explicit Tries(int alphabet)
      : top_((static_cast<int>(std::bit_width(at(alphabet))) - 1) / 6 * 6) {}

  int add_node() {
    if (free_.empty()) {
      nodes_.emplace_back();
      return static_cast<int>(nodes_.size()) - 1;
    }
    const int node = free_.back();
    free_.pop_back();
    return node;
  }

  void set(int node, int value, int column) {
    for (int shift = top_;; shift -= 6) {
      const int digit = value >> shift & 63;
      if (shift == 0 || (nodes_[at(node)].present >> digit & 1U) == 0) {
        const int child = shift == 0 ? column : add_node();
        nodes_[at(node)].children[at(digit)] = child;
        nodes_[at(node)].present |= std::uint64_t{1} << digit;
      }
      if (shift == 0) return;
      node = nodes_[at(node)].children[at(digit)];
    }
  }

  void erase(int root, int value) { erase(root, value, top_); }

  /// The nearest entry strictly above or below the value.
  template <bool above>
  [[nodiscard]] Entry nearest(int node, int value) const {
    const auto pick = [](std::uint64_t bits) {
      return above ? std::countr_zero(bits) : 63 - std::countl_zero(bits);
    };
    int branch = -1;
    int branch_shift = 0;
    int found = 0;
    for (int shift = top_; shift >= 0; shift -= 6) {
      const Node& here = nodes_[at(node)];
      const int digit = value >> shift & 63;
      if (const auto side = here.present & (above ? ~std::uint64_t{1} << digit
                                                  : (std::uint64_t{1} << digit) - 1)) {
        branch = here.children[at(pick(side))];
        branch_shift = shift;
        found = (value >> shift & ~63) | pick(side);
      }
      if ((here.present >> digit & 1U) == 0) break;
      node = here.children[at(digit)];
    }
    if (branch < 0) return {};
    for (; branch_shift > 0; branch_shift -= 6) {
      const int digit = pick(nodes_[at(branch)].present);
      found = found << 6 | digit;
      branch = nodes_[at(branch)].children[at(digit)];
    }
    return {found, branch};
  }

 private:
  struct Node {
    std::uint64_t present = 0;
    std::array<int, 64> children{};
  };

  bool erase(int node, int value, int shift) {
    const int digit = value >> shift & 63;
    const int child = nodes_[at(node)].children[at(digit)];
    if (shift > 0 && !erase(child, value, shift - 6)) return false;
    if (shift > 0) free_.push_back(child);
    return (nodes_[at(node)].present &= ~(std::uint64_t{1} << digit)) == 0;
  }

  int top_;
  std::vector<Node> nodes_;
  std::vector<int> free_;
};

}  // namespace

std::size_t paper_loop(const Ranks& x, const Ranks& y, bool weak, std::size_t stride) {
  const Ranks lengths = weak ? last_row<true>(x, y, stride) : last_row<false>(x, y, stride);
  return lengths.empty() ? 0 : at(std::ranges::max(lengths));
}

Ranks quadratic_with_traceback(const Ranks& x, const Ranks& y) {
  Ranks answer;
  halve(x, y, answer);
  return answer;
}

// For each length in turn, one sweep of X finds the first column at which each row can end it.
// A Fenwick tree over the values gives the first column of a shorter one with a lower value.
std::size_t by_lengths(const Ranks& x, const Ranks& y) {
  const int alphabet = alphabet_of(x, y);
  const Occurrences occurrences(y, alphabet);
  std::vector<std::pair<int, int>>
      ends;  // Value and column, in the order of X, of rows still alive.
  for (const int value : x) {
    if (!occurrences.of(value).empty()) ends.emplace_back(value, occurrences.of(value)[0]);
  }
  std::vector<int> tree(at(alphabet) + 1);
  std::size_t length = 0;
  for (; !ends.empty(); ++length) {
    std::ranges::fill(tree, INT_MAX);
    std::size_t alive = 0;
    for (const auto& end : ends) {
      const auto [value, column] = end;
      int first = INT_MAX;
      for (int v = value; v > 0; v &= v - 1) first = std::min(first, tree[at(v)]);
      for (int v = value + 1; v <= alphabet && tree[at(v)] > column; v += v & -v)
        tree[at(v)] = column;
      const auto columns = occurrences.of(value);
      if (first < columns.back())
        ends[alive++] = {value, *std::ranges::upper_bound(columns, first)};
    }
    ends.resize(alive);
  }
  return length;
}

std::size_t by_matches(const Ranks& x, const Ranks& y) {
  const int alphabet = alphabet_of(x, y);
  const Occurrences occurrences(y, alphabet);
  Tries tries(alphabet);
  std::vector<int> staircases;  // The root for each length.
  std::vector<std::size_t> lengths(y.size());
  for (const int value : x) {
    std::size_t length = 0;  // It never falls along a row.
    for (const int column : occurrences.of(value)) {
      const auto extends = [&](int root) {
        const auto below = tries.nearest<false>(root, value);
        return below.value >= 0 && below.column < column;
      };
      const auto from =
          staircases.begin() + static_cast<std::ptrdiff_t>(std::max(length, lengths[at(column)]));
      if (from != staircases.begin() && !extends(from[-1])) continue;
      const auto level = static_cast<std::size_t>(
          std::partition_point(from, staircases.end(), extends) - staircases.begin());
      length = lengths[at(column)] = level + 1;
      if (level == staircases.size()) staircases.push_back(tries.add_node());
      const int root = staircases[level];
      if (const auto rival = tries.nearest<false>(root, value + 1);
          rival.value >= 0 && rival.column <= column)
        continue;
      for (Tries::Entry above;
           (above = tries.nearest<true>(root, value)).value >= 0 && above.column >= column;) {
        tries.erase(root, above.value);
      }
      tries.set(root, value, column);
    }
  }
  return staircases.size();
}

}  // namespace baselines
