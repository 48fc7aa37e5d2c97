#include "order/common_subsequence.hpp"

#include "base/parallel.hpp"
#include "chain/points.hpp"
#include "lis/lengths.hpp"
#include "order/edits.hpp"

namespace lcis::core {
namespace {

/// A part of the problem, read from its start or from its end.
struct Stretches {
  Ranks x, y;
  std::span<const double> weights;
  bool backward = false;

  template <class T>
  [[nodiscard]] T at(std::span<const T> values, std::size_t i) const {
    return values[backward ? values.size() - 1 - i : i];
  }
  [[nodiscard]] Stretches part(std::size_t x_first, std::size_t x_size, std::size_t y_first,
                               std::size_t y_size) const {
    return {x.subspan(x_first, x_size), y.subspan(y_first, y_size),
            weights.empty() ? weights : weights.subspan(x_first, x_size)};
  }
};

/// The work of one thread. Between calls, every entry of `by_value_` is 0.
class RowPasses {
 public:
  RowPasses(Rank alphabet, Context& context)
      : context_(context), by_value_(alphabet, 0, context.memory()) {}

  std::uint64_t count_pairs(const Stretches& part) {
    for (const Rank value : part.y) ++by_value_[value];
    std::uint64_t pairs = 0;
    for (const Rank value : part.x) pairs += by_value_[value];
    forget(part.y);
    return pairs;
  }

  /// Calls visit(i, j) for each equal pair, with i rising, and for one i with j falling.
  template <class Visit>
  void each_pair(const Stretches& part, Visit visit) {
    Buffer<Index> earlier(part.y.size(), context_.memory());  // Places count from 1 here.
    for (Index j = 0; j < part.y.size(); ++j)
      earlier[j] = std::exchange(by_value_[part.at(part.y, j)], j + 1);
    std::size_t steps = 0;
    for (Index i = 0; i < part.x.size(); ++i) {
      for (Index j = by_value_[part.at(part.x, i)]; j > 0; j = earlier[j - 1]) {
        context_.poll_at(++steps);
        visit(i, j - 1);
      }
    }
    forget(part.y);
  }

  /// For each j, the best of all of X and the first j values of Y. It uses a Fenwick tree.
  Buffer<Total> row_by_pairs(const Stretches& part) {
    Buffer<Total> row(part.y.size() + 1, Total{}, context_.memory());
    each_pair(part, [&](Index i, Index j) {
      Total best;
      for (Index k = j; k > 0; k &= k - 1) best = std::max(best, row[k]);
      best = best + Total{part.weights.empty() ? 0 : part.at(part.weights, i), 1};
      for (std::size_t k = j + 1; k < row.size() && row[k] < best; k += k & -k) row[k] = best;
    });
    for (std::size_t j = 1; j < row.size(); ++j) row[j] = std::max(row[j], row[j - 1]);
    return row;
  }

  /// The same without weights. A bit is 0 where the row rises. Y is taken a strip at a time, so
  /// that the table of its values' columns stays small, and each i hands a carry to the next strip.
  Buffer<Total> row_by_bits(const Stretches& part) {
    using Strip = std::array<std::uint64_t, 8>;
    constexpr std::size_t width = 64 * Strip().size();
    Buffer<Total> row(part.y.size() + 1, Total{}, context_.memory());
    Buffer<unsigned char> carries(part.x.size(), 0, context_.memory());
    Buffer<Strip> columns(context_.memory());
    for (std::size_t first = 0; first < part.y.size(); first += width) {
      context_.poll();
      const std::size_t count = std::min(width, part.y.size() - first);
      columns.assign(1, Strip{});
      for (std::size_t j = 0; j < count; ++j) {
        Index& number = by_value_[part.at(part.y, first + j)];
        if (number == 0) {
          number = static_cast<Index>(columns.size());
          columns.push_back(Strip{});
        }
        columns[number][j / 64] |= std::uint64_t{1} << j % 64;
      }
      Strip bits;
      bits.fill(UINT64_MAX);
      for (std::size_t i = 0; i < part.x.size(); ++i) {
        const Index number = by_value_[part.at(part.x, i)];
        std::uint64_t carry = carries[i];
        if ((number | carry) == 0) continue;
        for (std::size_t w = 0; w < bits.size(); ++w) {
          const std::uint64_t equal = bits[w] & columns[number][w];
          const std::uint64_t sum = bits[w] + equal + carry;
          carry = (equal | (bits[w] & ~sum)) >> 63U;
          bits[w] = sum | (bits[w] - equal);
        }
        carries[i] = static_cast<unsigned char>(carry);
      }
      for (std::size_t j = 0; j < count; ++j) {
        row[first + j + 1].points =
            row[first + j].points + static_cast<Index>(~bits[j / 64] >> j % 64 & 1U);
        by_value_[part.at(part.y, first + j)] = 0;
      }
    }
    return row;
  }

 private:
  void forget(Ranks values) {
    for (const Rank value : values) by_value_[value] = 0;
  }

  Context& context_;
  Buffer<Index> by_value_;
};

class SubsequenceSearch {
 public:
  SubsequenceSearch(const Stretches& whole, Rank alphabet, const Task& task)
      : whole_(whole),
        task_(task),
        passes_{RowPasses(alphabet, task.context), RowPasses(alphabet, task.context)} {}

  Pairs run() && {
    solve(whole_, task_.share);
    return std::move(found_);
  }

 private:
  void add(const Stretches& part, Index i, Index j) {
    found_.push_back({static_cast<Index>(part.x.data() - whole_.x.data()) + i,
                      static_cast<Index>(part.y.data() - whole_.y.data()) + j});
  }

  void solve_as_chain(const Stretches& part, std::size_t pairs) {
    Buffer<Index> in_x(task_.memory());
    Points points{{Buffer<Index>(task_.memory())}, static_cast<Index>(part.y.size())};
    Buffer<Index>& in_y = points.axes[0];
    Buffer<double> weights(task_.memory());
    in_x.reserve(pairs);
    in_y.reserve(pairs);
    passes_[0].each_pair(part, [&](Index i, Index j) {
      in_x.push_back(i);
      in_y.push_back(j);
      if (!part.weights.empty()) weights.push_back(part.weights[i]);
    });
    Buffer<Index> chain(task_.memory());
    if (weights.empty()) {
      task_.context.note(Method::patience);
      Buffer<Index> lengths(pairs, task_.memory());
      chain.resize(increasing_lengths({in_y, points.extent}, lengths, task_.context));
      trace_increasing(lengths, static_cast<Index>(chain.size()),
                       [&](Index t, std::size_t point) { chain[t] = static_cast<Index>(point); });
    } else {
      chain = heaviest_chain(points, weights, task_.portion(0));
    }
    for (const Index point : chain) add(part, in_x[point], in_y[point]);
  }

  /// Where an answer crosses the middle of X.
  Cut cut_by_passes(const Stretches& part, std::uint64_t pairs) {
    const std::size_t n = part.x.size();
    const std::size_t m = part.y.size();
    const bool by_bits =
        part.weights.empty() && pairs * tuning::cells_per_pair > std::uint64_t{n} * m;
    const std::size_t half = n / 2;
    std::array rows{Buffer<Total>(task_.memory()), Buffer<Total>(task_.memory())};
    run_both(task_.context, task_.forks_for(n / 16 * (m / 16)), [&](unsigned side) {
      Stretches half_part = side == 0 ? part.part(0, half, 0, m) : part.part(half, n - half, 0, m);
      half_part.backward = side == 1;
      rows[side] =
          by_bits ? passes_[side].row_by_bits(half_part) : passes_[side].row_by_pairs(half_part);
    });
    std::size_t cut = 0;
    for (std::size_t j = 1; j <= m; ++j) {
      if (rows[0][j] + rows[1][m - j] > rows[0][cut] + rows[1][m - cut]) cut = j;
    }
    return {half, cut};
  }

  /// Without weights, equal values at the start or the end of both are in some answer. False if
  /// there are none.
  bool solve_equal_ends(const Stretches& part, double share) {
    const auto n = static_cast<Index>(part.x.size());
    const auto m = static_cast<Index>(part.y.size());
    Index start = 0;
    Index end = 0;
    while (start < std::min(n, m) && part.x[start] == part.y[start]) ++start;
    while (start + end < std::min(n, m) && part.x[n - 1 - end] == part.y[m - 1 - end]) ++end;
    if (start + end == 0) return false;
    for (Index t = 0; t < start; ++t) add(part, t, t);
    solve(part.part(start, n - start - end, start, m - start - end), share);
    for (Index t = end; t > 0; --t) add(part, n - t, m - t);
    return true;
  }

  void solve(const Stretches& part, double share) {
    const std::size_t n = part.x.size();
    const std::size_t m = part.y.size();
    const std::uint64_t pairs = passes_[0].count_pairs(part);
    if (pairs <= std::min<std::uint64_t>(tuning::most_listed_pairs * (n + m), max_input_size)) {
      if (pairs > 0) solve_as_chain(part, static_cast<std::size_t>(pairs));
      return task_.context.advance(share);
    }
    std::optional<Cut> cut;
    if (part.weights.empty() && is_on(Optimization::few_edits)) {
      if (solve_equal_ends(part, share)) return;
      const std::uint64_t cells = std::min(std::uint64_t{n} * m, pairs * tuning::cells_per_pair);
      cut = cut_between_edits(part.x, part.y, cells / tuning::cells_per_edit_step, task_.context);
    }
    const auto [i, j] = cut ? *cut : cut_by_passes(part, pairs);
    task_.context.advance(share / 2);
    solve(part.part(0, i, 0, j), share / 4);
    solve(part.part(i, n - i, j, m - j), share / 4);
  }

  Stretches whole_;
  Task task_;
  std::array<RowPasses, 2> passes_;
  Pairs found_{task_.memory()};
};

}  // namespace

Pairs common_subsequence(Ranks x, Ranks y, Rank alphabet, std::span<const double> weights,
                         const Task& task) {
  assert(!task.context.weak());
  return SubsequenceSearch({x, y, weights}, alphabet, task).run();
}

}  // namespace lcis::core
