// Private. The algorithms of Zhu, Wang, Wang and Wang, in their notation, and a traceback that
// makes their Theorem 2 true. docs/traceback.md works an example and has the proofs.
//
// The inputs are x(1) to x(n) and y(1) to y(m), of any ordered type. An index i in X is a row, and
// an index j in Y is a column. f(i, j) is the length of the longest common increasing subsequence
// of x(1) to x(i) and y(1) to y(j) that ends at y(j). By Theorem 1,
//
//     f(i, j) = f(i - 1, j)                                             if x(i) ≠ y(j),
//     f(i, j) = 1 + the greatest f(i - 1, t) with t < j and y(t) < x(i)   if x(i) = y(j).
//
// Everything here takes O(nm) time. Algorithm 1 keeps the table f. Algorithm 2 and the traceback
// keep only the m + 1 counters L(0) to L(m).
#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace lcis::detail::paper {

using Index = std::size_t;

/// The indices from `first` to `last`, both included.
struct Range {
  Index first, last;

  [[nodiscard]] Index size() const { return last + 1 - first; }
  [[nodiscard]] bool has(Index k) const { return first <= k && k <= last; }
  /// The first half has the middle index of an odd range.
  [[nodiscard]] Range first_half() const { return {first, last - size() / 2}; }
  [[nodiscard]] Range second_half() const { return {first_half().last + 1, last}; }
};

/// A counter for each of some columns, side by side in memory.
struct Row {
  Range columns;
  std::size_t* counters;

  std::size_t& operator()(Index j) const { return counters[j - columns.first]; }
  void clear() const { std::fill_n(counters, columns.size(), 0); }
};

/// What the algorithms are given.
template <class X, class Y, class Less, class Tick>
struct Problem {
  Index n, m;
  X x;
  Y y;
  Less less;  ///< The paper's <.
  bool weak;  ///< Whether a value may follow an equal one, which the paper does not allow.
  Tick tick;  ///< Is told of each so many steps, and may throw to stop the work.

  [[nodiscard]] bool equal(const auto& a, const auto& b) const {
    return !less(a, b) && !less(b, a);
  }
  /// Whether b may follow a in an answer.
  [[nodiscard]] bool rises(const auto& a, const auto& b) const {
    return weak ? !less(b, a) : less(a, b);
  }
};

/// The inner loop of Algorithms 1 and 2. It turns L(j) from f(i - 1, j) into f(i, j).
void take_row(const auto& x_i, const auto& y, const auto& L, Range columns, const auto& less,
              bool weak) {
  std::size_t theta = 0;
  for (Index j = columns.first; j <= columns.last; ++j) {
    if (less(y(j), x_i)) {
      theta = std::max(theta, L(j));
    } else if (!less(x_i, y(j))) {
      const std::size_t before = L(j);
      L(j) = theta + 1;
      if (weak) theta = std::max(theta, before);
    }
  }
}

/// Algorithm 1 gives the table, with f(i, j) at [i - 1][j - 1].
std::vector<std::vector<std::size_t>> algorithm_1(const auto& p) {
  const Range columns{1, p.m};
  std::vector<std::vector<std::size_t>> f;
  f.reserve(p.n);
  for (Index i = 1; i <= p.n; ++i) {
    f.push_back(i == 1 ? std::vector<std::size_t>(p.m) : f.back());
    take_row(p.x(i), p.y, Row{columns, f.back().data()}, columns, p.less, p.weak);
    p.tick(p.m + 1);
  }
  return f;
}

/// Algorithm 2 gives the length.
std::size_t algorithm_2(const auto& p) {
  std::vector<std::size_t> counters(p.m + 1);
  const Row L{{0, p.m}, counters.data()};
  for (Index i = 1; i <= p.n; ++i) {
    take_row(p.x(i), p.y, L, {1, p.m}, p.less, p.weak);
    p.tick(p.m + 1);
  }
  return *std::max_element(counters.begin(), counters.end());
}

/// The traceback gives the subsequence, in place of the paper's Algorithm 3, which is wrong.
///
/// It halves the rows, finds the last column a that the answer takes with a row of the first half,
/// and goes on with the part before a and then the part after it. The columns that wait for their
/// turn need no stack: L(a) holds the last row of that first half, and all other counters hold 0.
template <class P>
class Traceback {
 public:
  explicit Traceback(const P& problem) : p(problem), counters_(p.m + 1) {}

  /// If wants(length) is true, calls print(j) with each column of the answer, from left to right.
  void run(auto wants, auto print) {
    run(wants, print, [](const auto& /*part*/, const auto& /*crossing*/) {});
  }
  /// Also calls watch(part, crossing) at each turn, for the page to show.
  void run(auto wants, auto print, auto watch) {
    const Row L{{0, p.m}, counters_.data()};
    Part part = part_after(0, 0);
    Crossing best = find_crossing(part);
    if (!wants(best.length)) return;
    while (true) {
      watch(part, best);
      const Index next = part.columns.last + 1;
      if (best.a != 0) {  // Let a wait, and go on before it.
        L(best.a) = part.rows.first_half().last;
        part = part_after(part.rows.first - 1, part.columns.first - 1);
      } else if (best.length != 0) {  // The first half adds nothing.
        part.rows = part.rows.second_half();
      } else if (next <= p.m) {  // Nothing is left before the next column that waits.
        print(next);
        part = part_after(std::exchange(L(next), 0), next);
      } else {
        return;
      }
      best = find_crossing(part);
    }
  }

 private:
  /// The rows and columns in which the next piece of the answer lies. The column on each side of
  /// them is in the answer, unless it is 0 or m + 1.
  struct Part {
    Range rows, columns;
  };

  /// The length of a part's answer, and its last column with a row of the first half, or 0.
  struct Crossing {
    std::size_t length = 0;
    Index a = 0;
  };

  /// The part from after row i and column j to before the next column that waits. Its rows end
  /// before the last one that this column can take.
  [[nodiscard]] Part part_after(Index i, Index j) const {
    Index a = j + 1;
    while (a <= p.m && counters_[a] == 0) ++a;
    if (a > p.m) return {{i + 1, p.n}, {j + 1, p.m}};
    Index row = counters_[a];
    while (!p.equal(p.x(row), p.y(a))) --row;
    return {{i + 1, row - 1}, {j + 1, a - 1}};
  }

  /// Whether x(i) may stand between the answer's values on the two sides of the part.
  [[nodiscard]] bool fits(Index i, const Part& part) const {
    const Index before = part.columns.first - 1;
    const Index after = part.columns.last + 1;
    return (before == 0 || p.rises(p.y(before), p.x(i))) &&
           (after > p.m || p.rises(p.x(i), p.y(after)));
  }

  /// Algorithm 2 on the first half: F(a) becomes the length of the longest that ends at y(a).
  void forward(const Part& part, Row F) const {
    const Range rows = part.rows.first_half();
    F.clear();
    for (Index i = rows.first; i <= rows.last; ++i) {
      if (fits(i, part)) take_row(p.x(i), p.y, F, F.columns, p.less, p.weak);
      p.tick(F.columns.size() + 1);
    }
  }

  /// Its mirror image on the second half: B(b) becomes that of the longest that starts at y(b).
  void backward(const Part& part, Row B) const {
    const Range rows = part.rows.second_half();
    const Index sum = B.columns.first + B.columns.last;
    const auto mirrored_y = [&](Index j) -> decltype(auto) { return p.y(sum - j); };
    const auto mirrored_B = [&](Index j) -> std::size_t& { return B(sum - j); };
    const auto greater = [&](const auto& a, const auto& b) { return p.less(b, a); };
    B.clear();
    for (Index i = rows.last; i >= rows.first; --i) {
      if (fits(i, part)) take_row(p.x(i), mirrored_y, mirrored_B, B.columns, greater, p.weak);
      p.tick(B.columns.size() + 1);
    }
  }

  /// Improves `best` by each F(a) + B(b) in which y(b) may follow y(a), and by each term alone.
  /// This is Algorithm 2's loop again: θ follows F, and a match at b offers θ + B(b).
  void join(const Part& part, Row F, Row B, Crossing& best) const {
    for (Index a = F.columns.first; a <= F.columns.last; ++a) {
      if (F(a) > best.length) best = {F(a), a};
    }
    const auto take = [&](const auto& value) {
      Crossing theta;
      for (Index j = F.columns.first; j <= B.columns.last; ++j) {
        if (B.columns.has(j) && theta.length + B(j) > best.length && p.equal(value, p.y(j)))
          best = {theta.length + B(j), theta.a};
        if (F.columns.has(j) && F(j) > theta.length && p.rises(p.y(j), value)) theta = {F(j), j};
      }
      p.tick(B.columns.last + 2 - F.columns.first);
    };
    // The values that matter are among both the rows' and the columns', so the fewer will do.
    const Range rows = part.rows.second_half();
    if (rows.size() < B.columns.size()) {
      for (Index i = rows.first; i <= rows.last; ++i) take(p.x(i));
    } else {
      for (Index b = B.columns.first; b <= B.columns.last; ++b) take(p.y(b));
    }
  }

  /// F and B together would take two counters for each column. But F at a column depends only on
  /// the columns to its left, and B only on those to its right, so half of each can be made at a
  /// time. The part's counters and the one before them hold two halves, and are left at 0.
  Crossing find_crossing(const Part& part) {
    Crossing best;
    if (part.rows.size() == 0 || part.columns.size() == 0) return best;
    const Range left = part.columns.first_half();
    const Range right = part.columns.second_half();
    std::size_t* const low = &counters_[left.first - 1];
    std::size_t* const high = low + left.size();
    const Row all{part.columns, low};

    backward(part, all);  // Both a and b are on the left.
    forward(part, {left, high});
    join(part, {left, high}, {left, low}, best);

    backward(part, {right, low});  // Only a is on the left.
    join(part, {left, high}, {right, low}, best);

    forward(part, all);  // Both are on the right.
    backward(part, {right, low});
    join(part, {right, high}, {right, low}, best);

    std::fill_n(low, part.columns.size() + 1, 0);
    return best;
  }

  const P& p;
  std::vector<std::size_t> counters_;
};

}  // namespace lcis::detail::paper
