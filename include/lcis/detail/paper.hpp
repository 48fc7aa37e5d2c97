// Private. The algorithms of Zhu, Wang, Wang and Wang, for any ordered type, with a traceback
// that is right (docs/traceback.md). O(nm) time; the inputs are never copied.
#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <vector>

#include "lcis/detail/limits.hpp"
#include "lcis/detail/ticker.hpp"
#include "lcis/detail/values.hpp"

namespace lcis::detail {

/// The inner loop of Algorithms 1 and 2. L[j] is the length of the longest common increasing
/// subsequence so far that ends at y(j), for j from 1; L[0] is θ.
template <class T, class Y, class Less>
void paper_row(const T& x, const Y& y, std::span<std::size_t> L, bool weak, const Less& less) {
  std::size_t theta = 0;
  for (std::size_t j = 1; j < L.size(); ++j) {
    if (less(y(j), x)) {
      theta = std::max(theta, L[j]);
    } else if (!less(x, y(j))) {
      const std::size_t before = L[j];
      L[j] = theta + 1;
      if (weak) theta = std::max(theta, before);
    }
  }
  L[0] = theta;
}

/// `less`, or its mirror image when `flipped`.
template <class Less>
auto directed(const Less& less, bool flipped) {
  return
      [&less, flipped](const auto& a, const auto& b) { return flipped ? less(b, a) : less(a, b); };
}

template <class X, class Y>
double cells_of(const X& x, const Y& y) {
  return static_cast<double>(x.size()) * static_cast<double>(y.size());
}

/// Algorithm 2 in y.size() + 1 counters. `each_row` sees L[1..m] after every row.
template <class X, class Y, class Less, class EachRow>
std::size_t paper_rows(const X& x, const Y& y, const Options& options, const Less& less,
                       EachRow each_row) {
  require_counters(1, y.size() + 1, options);
  Ticker ticker(options, cells_of(x, y));
  std::vector<std::size_t> L(y.size() + 1);
  const auto column = [&](std::size_t j) -> decltype(auto) { return y[j - 1]; };
  for (std::size_t i = 0; i < x.size(); ++i) {
    paper_row(x[i], column, L, options.weak, directed(less, options.decreasing));
    each_row(std::span<const std::size_t>(L).subspan(1));
    ticker.tick(L.size());
  }
  ticker.finish();
  return *std::max_element(L.begin(), L.end());
}

inline void note_paper(const Options& options, std::size_t counters) {
  if (options.stats == nullptr) return;
  *options.stats = {.engines = "paper",
                    .instruction_set = "scalar",
                    .peak_memory = counters * sizeof(std::size_t)};
}

template <class X, class Y, class Less>
std::size_t paper_length(const X& x, const Y& y, const Options& options, const Less& less) {
  reject_nan(x, 0);
  reject_nan(y, 1);
  note_paper(options, std::min(x.size(), y.size()) + 1);
  const auto ignore = [](auto /*row*/) {};
  const std::size_t length = x.size() >= y.size() ? paper_rows(x, y, options, less, ignore)
                                                  : paper_rows(y, x, options, less, ignore);
  return length < options.min_length ? 0 : length;
}

/// Theorem 2: a subsequence in 2·(min(n, m) + 1) counters, by always halving the longer side.
template <class X, class Y, class Less>
class PaperTraceback {
 public:
  PaperTraceback(const X& x, const Y& y, const Options& options, const Less& less)
      : x_(x), y_(y), options_(options), less_(less), ticker_(options, 2 * cells_of(x, y)) {}

  Result run() && {
    reject_nan(x_, 0);
    reject_nan(y_, 1);
    const std::size_t width = std::min(x_.size(), y_.size()) + 1;
    require_counters(2, width, options_);
    note_paper(options_, 2 * width);
    counters_.resize(2 * width);
    result_.indices.resize(2);
    solve({{{{0, x_.size()}, {0, y_.size()}}}, {}, {}});
    ticker_.finish();
    if (result_.size() < options_.min_length) result_.indices = {{}, {}};
    return std::move(result_);
  }

 private:
  /// An element of input 0 or 1. The default is no element: an open bound.
  struct Element {
    int side = -1;
    std::size_t index = 0;
  };
  struct Range {
    std::size_t begin, end;
    [[nodiscard]] std::size_t size() const { return end - begin; }
  };
  struct Part {
    std::array<Range, 2> ranges;
    Element low, high;  // Inclusive bounds on values.
  };
  /// The best join of the halves: columns from 1, with 0 for an empty half.
  struct Split {
    std::size_t left = 0, right = 0, length = 0;
  };

  [[nodiscard]] bool before(Element a, Element b) const {
    const auto less = directed(less_, options_.decreasing);
    const auto below = [&](const auto& value) {
      return b.side == 0 ? less(value, x_[b.index]) : less(value, y_[b.index]);
    };
    return a.side == 0 ? below(x_[a.index]) : below(y_[a.index]);
  }

  [[nodiscard]] bool equal(Element a, Element b) const { return !before(a, b) && !before(b, a); }

  [[nodiscard]] bool within(const Part& part, Element element) const {
    return (part.low.side < 0 || !before(element, part.low)) &&
           (part.high.side < 0 || !before(part.high, element));
  }

  /// Appends a value at its earliest free position in each input.
  void emit(Element value) {
    for (const int side : {0, 1}) {
      auto& indices = result_.indices[static_cast<std::size_t>(side)];
      std::size_t next = indices.empty() ? 0 : indices.back() + 1;
      while (!equal({side, next}, value)) ++next;
      indices.push_back(next);
    }
  }

  template <class Rows, class Columns>
  Split split(const Rows& rows, const Columns& columns, const Part& part, int side) {
    const Range down = part.ranges[static_cast<std::size_t>(side)];
    const Range across = part.ranges[static_cast<std::size_t>(1 - side)];
    const std::size_t m = across.size();
    const std::size_t middle = down.begin + down.size() / 2;
    const auto F = std::span(counters_).first(m + 1);
    const auto B = std::span(counters_).subspan(m + 1, m + 1);  // Counts from the right.
    std::fill_n(counters_.begin(), 2 * (m + 1), 0);
    const auto ahead = [&](std::size_t j) -> decltype(auto) {
      return columns[across.begin + j - 1];
    };
    const auto behind = [&](std::size_t j) -> decltype(auto) { return columns[across.end - j]; };
    const auto up = directed(less_, options_.decreasing);
    const auto back = directed(less_, !options_.decreasing);
    for (std::size_t i = down.begin; i < middle; ++i, ticker_.tick(m)) {
      if (within(part, {side, i})) paper_row(rows[i], ahead, F, options_.weak, up);
    }
    for (std::size_t i = down.end; i-- > middle; ticker_.tick(m)) {
      if (within(part, {side, i})) paper_row(rows[i], behind, B, options_.weak, back);
    }
    Split best;
    for (std::size_t a = 1; a <= m; ++a, ticker_.tick(m / 8)) {
      if (B[m + 1 - a] > best.length) best = {0, a, B[m + 1 - a]};
      if (F[a] > best.length) best = {a, 0, F[a]};
      for (std::size_t b = a + 1; F[a] > 0 && b <= m; ++b) {
        if (F[a] + B[m + 1 - b] > best.length &&
            (options_.weak ? !up(ahead(b), ahead(a)) : up(ahead(a), ahead(b)))) {
          best = {a, b, F[a] + B[m + 1 - b]};
        }
      }
    }
    return best;
  }

  void solve(const Part& part) {
    const std::size_t longer = part.ranges[0].size() >= part.ranges[1].size() ? 0 : 1;
    const int side = static_cast<int>(longer);
    const Range down = part.ranges[longer];
    const Range across = part.ranges[1 - longer];
    if (across.size() == 0) return;
    if (down.size() == 1) {
      const Element only{side, down.begin};
      if (within(part, only) && equal(only, {1 - side, across.begin})) emit(only);
      return;
    }
    const Split best = side == 0 ? split(x_, y_, part, 0) : split(y_, x_, part, 1);
    for (auto& indices : result_.indices) indices.reserve(best.length);
    const std::size_t middle = down.begin + down.size() / 2;
    if (best.left > 0) {
      Part left = part;
      left.ranges[longer].end = middle;
      left.ranges[1 - longer].end = across.begin + best.left;
      left.high = {1 - side, across.begin + best.left - 1};
      solve(left);
    }
    if (best.right > 0) {
      Part right = part;
      right.ranges[longer].begin = middle;
      right.ranges[1 - longer].begin = across.begin + best.right - 1;
      right.low = {1 - side, across.begin + best.right - 1};
      solve(right);
    }
  }

  const X& x_;
  const Y& y_;
  const Options& options_;
  const Less& less_;
  Ticker ticker_;
  std::vector<std::size_t> counters_;
  Result result_;
};

}  // namespace lcis::detail
