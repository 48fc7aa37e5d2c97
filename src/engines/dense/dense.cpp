// The dense engine fills the paper's table (Algorithm 2 of Zhu, Wang, Wang and Wang).
//
// L[j] is the length of the longest common increasing subsequence so far that ends at y[j]. A row
// with the value x sets L[j] = 1 + max(L[i] for i < j with y[i] < x) wherever y[j] = x:
//
//     for each x in X:
//       theta = 0
//       for each column j:
//         if y[j] < x:  theta = max(theta, L[j])
//         if y[j] == x: L[j] = theta + 1
//
// It departs from that loop in four steps.
//
// 1. It takes a chunk of rows through one tile of columns before it goes on to the next tile, so
//    that the tile stays in the cache. Only each row's theta passes from tile to tile.
// 2. Within a tile, each lane of a vector has its strip of columns (engines/dense/kernel.hpp).
// 3. A chunk visits only the columns from its first match to its last. Those to the left cannot
//    change, so the best length below each value there gives every row its first theta.
// 4. Each thread has a stripe of tiles, and takes a chunk as soon as the thread to its left has.
//
// Invariant: after each chunk, `lengths` is the paper's L. Time O(nm / lanes), space O(m).
#include "engines/dense/dense.hpp"

#include <array>
#include <limits>
#include <numeric>

#include "base/parallel.hpp"
#include "engines/kernels.hpp"

namespace lcis::core {
namespace {

void run_tile(const DenseTile<std::uint16_t>& tile) { kernels().narrow_tile(tile); }
void run_tile(const DenseTile<std::uint32_t>& tile) { kernels().wide_tile(tile); }

/// The columns that one thread takes every chunk through.
class Stripe {
 public:
  Stripe(Oriented y, std::span<Index> lengths, Interval stripe, Context& context)
      : y_(y),
        lengths_(lengths),
        stripe_(stripe),
        folded_(stripe.begin),
        context_(context),
        best_by_value_(context.memory()),
        codes_(context.memory()) {}

  /// `theta` has one entry a step: it comes from the stripe on the left and goes to the right.
  /// No length is above `longest` yet. Returns the longest that the chunk leaves in its columns.
  Index run(std::span<const Step> steps, Interval matches, std::span<Index> theta, Index longest) {
    if (matches.end <= stripe_.begin) return 0;
    const Interval active{std::clamp(matches.begin, stripe_.begin, stripe_.end),
                          std::min(matches.end, stripe_.end)};
    start_theta(steps, active.begin, theta);
    if (active.begin == active.end) return 0;
    assign_codes(steps);
    // Each row adds at most one to the longest length.
    longest = std::max(longest, std::ranges::max(theta));
    return longest + steps.size() <= std::numeric_limits<std::uint16_t>::max()
               ? run_tiles<std::uint16_t>(steps, active, theta)
               : run_tiles<std::uint32_t>(steps, active, theta);
  }

 private:
  /// Raises each θ to the best length in this stripe's columns before `end`.
  void start_theta(std::span<const Step> steps, Index end, std::span<Index> theta) {
    if (end == stripe_.begin) {
      folded_ = no_column;  // The chunk may change columns that were folded in.
      return;
    }
    if (best_by_value_.empty() || end < folded_) {
      best_by_value_.assign(std::size_t{y_.alphabet} + 1, 0);
      folded_ = stripe_.begin;
    }
    for (; folded_ < end; ++folded_) {
      Index& best = best_by_value_[y_[folded_] + 1];
      best = std::max(best, lengths_[folded_]);
    }
    for (std::size_t v = 1; v < best_by_value_.size(); ++v) {
      best_by_value_[v] = std::max(best_by_value_[v], best_by_value_[v - 1]);
    }
    const Rank own_value = context_.weak() ? 1 : 0;
    for (std::size_t i = 0; i < steps.size(); ++i) {
      theta[i] = std::max(theta[i], best_by_value_[steps[i].value + own_value]);
    }
  }

  /// Codes fit 15 bits and are above 0. A large alphabet gets even codes for the chunk's own
  /// values, and the odd code between for all others.
  void assign_codes(std::span<const Step> steps) {
    if (y_.alphabet < std::numeric_limits<std::int16_t>::max() - 1) return;
    codes_.assign(y_.alphabet, 0);
    for (const Step& step : steps) codes_[step.value] = 1;
    std::uint16_t next = 1;
    for (std::uint16_t& code : codes_) {
      const std::uint16_t present = code;
      code = static_cast<std::uint16_t>(next + present);
      next = static_cast<std::uint16_t>(next + 2 * present);
    }
  }

  [[nodiscard]] Rank code(Rank value) const { return codes_.empty() ? value + 1 : codes_[value]; }

  template <class Length>
  Index run_tiles(std::span<const Step> steps, Interval active, std::span<Index> theta) {
    using Code = typename DenseTile<Length>::Code;
    constexpr std::size_t width = dense_tile_bytes / sizeof(Length);
    const RowLayout down(steps.size(), kernels().vector_bytes / sizeof(Length));
    Buffer<Code> rows(down.size(), 0, context_.memory());
    Buffer<Length> carried(down.size(), 0, context_.memory());
    for (std::size_t i = 0; i < steps.size(); ++i) {
      rows[down.offset(i)] = static_cast<Code>(code(steps[i].value));
      carried[down.offset(i)] = static_cast<Length>(theta[i]);
    }
    alignas(64) std::array<Code, width> columns;
    alignas(64) std::array<Length, width> lengths;
    Index longest = 0;
    for (Index start = active.begin; start < active.end; start += width) {
      context_.poll();
      const ColumnLayout across(std::min<std::size_t>(width, active.end - start), down.lanes);
      std::fill_n(columns.begin(), across.size(), std::numeric_limits<Code>::max());
      std::fill_n(lengths.begin(), across.size(), 0);
      across.each([&](std::size_t j, std::size_t at) {
        columns[at] = static_cast<Code>(code(y_[start + static_cast<Index>(j)]));
        lengths[at] = static_cast<Length>(lengths_[start + j]);
      });
      run_tile(DenseTile<Length>{columns.data(), lengths.data(), across.depth, rows.data(),
                                 carried.data(), down.stride, context_.weak()});
      across.each([&](std::size_t j, std::size_t at) {
        assert(lengths[at] >= lengths_[start + j]);  // No length falls, or overflows.
        lengths_[start + j] = lengths[at];
        longest = std::max<Index>(longest, lengths[at]);
      });
    }
    for (std::size_t i = 0; i < steps.size(); ++i) theta[i] = carried[down.offset(i)];
    return longest;
  }

  Oriented y_;
  std::span<Index> lengths_;
  Interval stripe_;
  Index folded_;  // best_by_value_ covers the columns from stripe_.begin up to here.
  Context& context_;
  Buffer<Index> best_by_value_;
  Buffer<std::uint16_t> codes_;
};

class Dense final : public Engine {
 public:
  Dense(const EngineSetup& setup, const Ends& start, unsigned threads)
      : setup_(setup), threads_(threads), row_(setup.columns.view, setup.context.memory()) {
    setup.journal.drop();
    row_.longest = start.longest();
    for (Index length = 1; length <= start.longest(); ++length) {
      for (const Corner corner : start.of(length)) row_.lengths[column_of(corner) - 1] = length;
    }
  }

  std::size_t advance(std::span<const Step> steps) override {
    row_.advance(
        steps, [&](std::span<const Step> some) { return hull(some, setup_.columns); },
        setup_.context, threads_);
    return steps.size();
  }

  [[nodiscard]] Index longest() const override { return row_.longest; }

  [[nodiscard]] Ends ends() const override {
    Ends ends(setup_.context.memory());
    ends.first.assign(std::size_t{row_.longest} + 1, 0);
    each_minimal_end([&](Index length, Corner /*corner*/) { ++ends.first[length]; });
    std::partial_sum(ends.first.begin(), ends.first.end(), ends.first.begin());
    ends.corners.resize(ends.first.back());
    Buffer<Index> unfilled = copy_of(ends.first);
    each_minimal_end(
        [&](Index length, Corner corner) { ends.corners[--unfilled[length]] = corner; });
    return ends;
  }

 private:
  /// By rising column, and so for each length by falling value.
  template <class Visit>
  void each_minimal_end(Visit visit) const {
    Buffer<Rank> lowest(std::size_t{row_.longest} + 1, UINT32_MAX, setup_.context.memory());
    lowest[0] = 0;
    for (Index j = 0; j < row_.y.size(); ++j) {
      setup_.context.poll_at(j);
      const Index length = row_.lengths[j];
      if (row_.y[j] < lowest[length]) visit(length, corner_of(lowest[length] = row_.y[j], j + 1));
    }
  }

  EngineSetup setup_;
  unsigned threads_;
  DenseRow row_;
};

}  // namespace

Interval hull(std::span<const Step> steps, const Columns& columns) {
  Interval all{no_column, 0};
  for (const Step& step : steps) {
    all.begin = std::min(all.begin, columns.column[step.first] - 1);
    all.end = std::max(all.end, columns.column[step.last - 1]);
  }
  return all;
}

void DenseRow::advance(std::span<const Step> steps,
                       const std::function<Interval(std::span<const Step>)>& matches,
                       Context& context, unsigned threads) {
  const Interval all = matches(steps);
  const std::size_t chunks = (steps.size() + dense_chunk_rows - 1) / dense_chunk_rows;
  const std::size_t width = all.end - all.begin;
  const auto stripes = static_cast<unsigned>(
      std::clamp<std::size_t>(std::min(width / (dense_tile_bytes / 4), chunks), 1,
                              is_on(Optimization::dense_pipeline) ? threads : 1));
  const auto edge = [&](unsigned s) {
    return s == 0 ? 0 : static_cast<Index>(all.begin + width * s / stripes);
  };
  Buffer<Index> theta(steps.size(), 0, context.memory());
  std::vector<Index> reached(stripes, longest);
  std::vector<std::atomic<std::size_t>> finished(stripes);  // Chunks, by stripe.
  const auto run_stripe = [&](unsigned s) {
    Stripe stripe(y, lengths, {edge(s), edge(s + 1)}, context);
    for (std::size_t chunk = 0; chunk < chunks; ++chunk) {
      const std::size_t first = chunk * dense_chunk_rows;
      const auto rows = steps.subspan(first, std::min(dense_chunk_rows, steps.size() - first));
      wait_until(context, [&] { return s == 0 || finished[s - 1] > chunk; });
      reached[s] = std::max(reached[s],
                            stripe.run(rows, chunks == 1 ? all : matches(rows),
                                       std::span(theta).subspan(first, rows.size()), reached[s]));
      finished[s] = chunk + 1;
    }
  };
  stripes == 1 ? run_stripe(0) : run_on_threads(context, stripes, run_stripe);
  longest = std::ranges::max(reached);
}

std::unique_ptr<Engine> make_dense(const EngineSetup& setup, const Ends& start, unsigned threads) {
  return std::make_unique<Dense>(setup, start, threads);
}

}  // namespace lcis::core
