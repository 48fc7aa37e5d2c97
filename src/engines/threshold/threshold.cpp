// The threshold engine visits lengths, sixteen at a time. Its thresholds are those of Hunt and
// Szymanski (1977), kept for each value. Kutz, Brodal, Kaligosi and Katriel (2011) go through X
// once for each length, and here a band of lengths goes together, one length to a lane.
//
// The threshold T(x, k) is the first column at which a subsequence of length k can end with values
// below x. T(x, 0) is 0. A row with the value x extends each length at the next occurrence of x:
//
//     for each x in X:
//       for each length k, from the longest down:
//         j = the first column after T(x, k - 1) with y[j] == x
//         if j < T(x, k): add (x, j) to the ends of length k
//
// It departs from that loop in four steps.
//
// 1. A vector holds the thresholds of one band, and finds all sixteen next occurrences at once.
// 2. The loops are exchanged: a whole chunk of rows scans through one band, and then through the
//    next. All that a row takes from one band to the next is the threshold of the band's top
//    length.
// 3. For a scan, the band's ends are loaded into tables over the chunk's values. Those fit the
//    cache however many values the inputs have (engines/threshold/kernel.hpp).
// 4. A row visits only the bands from that of its first occurrence to that of its last. It also
//    skips a band that has not changed since its value was last there
//    (engines/threshold/scheduler.hpp).
//
// Invariant: between chunks, each band holds the minimal ends of its lengths. Time O(nl / 16)
// visits at worst, space O(m).
#include <algorithm>
#include <numeric>

#include "base/compiler.hpp"
#include "engines/kernels.hpp"
#include "engines/threshold/scheduler.hpp"

namespace lcis::core {
namespace {

/// With runs, every column in it is the number of a run, but for those that come in and go out.
template <class Cell>
class Threshold final : public Engine {
 public:
  Threshold(const EngineSetup& setup, const Ends& start, const BandKernels<Cell>& band_kernels,
            std::shared_ptr<const Runs> runs, unsigned threads)
      : setup_(setup),
        runs_(std::move(runs)),
        memory_(setup.context.memory()),
        own_value_(setup.context.weak() ? 1 : 0),
        longest_(start.longest()),
        seen_in_(setup.columns.size() / tuning::repeats_to_skip_bands > setup.columns.alphabet() &&
                         is_on(Optimization::unchanged_bands)
                     ? setup.columns.alphabet()
                     : 0,
                 0, memory_),
        chunk_{ChunkValues(setup.columns.alphabet(), memory_), Buffer<Chunk::First>(memory_),
               Buffer<RowState>(memory_), Buffer<std::uint16_t>(memory_), !seen_in_.empty()},
        scheduler_(setup, band_kernels, chunk_, bands_, threads) {
    setup.journal.number_by(runs_);
    if constexpr (std::is_same_v<Cell, Index>) {
      column_ = setup.columns.column.data();
      take_over(start, [](Index column) { return column; });
    } else {
      const Buffer<Cell> numbers = runs_->numbers(setup.context);
      run_by_slot_.resize(setup.columns.column.size(), static_cast<Cell>(no_column));
      for (Index slot = 0, size = setup.columns.size(); slot < size; ++slot)
        run_by_slot_[slot] = numbers[setup.columns.column[slot]];
      column_ = run_by_slot_.data();
      take_over(start, [&](Index column) { return numbers[column]; });
    }
  }

  std::size_t advance(std::span<const Step> steps) override {
    steps = steps.first(std::min(steps.size(), chunk_rows_));
    while (steps.back().row - steps.front().row >= Journal::most_rows)
      steps = steps.first(steps.size() / 2);
    chunk_.steps = steps = steps.first(chunk_.distinct.take(steps));
    prepare_rows(steps);
    const Index before = longest_;
    const ScanTotals totals = scheduler_.run(column_, longest_);
    longest_ = totals.longest;
    work +=
        totals.work + (chunk_.distinct.high - chunk_.distinct.low) / cost::values_per_unit_of_scan;
    other_work += totals.ends * (cost::sparse_probe + cost::sparse_insert);
    if (!seen_in_.empty()) {
      for (const Rank value : chunk_.distinct.values) seen_in_[value] = chunk_.number;
    }
    ++chunk_.number;

    // A row starts from what was known before its chunk, so lengths should not run far ahead.
    const std::uint64_t tolerable = tuning::most_lengths_per_chunk(totals.visits, steps.size());
    if (longest_ - before > tolerable) {
      chunk_rows_ = std::max(steps.size() / 2, tuning::threshold_fewest_rows);
    } else if (2 * (longest_ - before) < tolerable) {
      chunk_rows_ = std::clamp(2 * steps.size(), chunk_rows_, threshold_chunk_rows);
    }
    return steps.size();
  }

  [[nodiscard]] Index longest() const override { return longest_; }

  [[nodiscard]] Ends ends() const override {
    Ends ends(memory_);
    std::size_t count = 0;
    for (const Band& band : bands_) count += band.corners.size();
    ends.corners.reserve(count);
    ends.first.reserve(longest_ + 1);
    for (Index k = 0; k < longest_; ++k) {
      const Staircase stairs = bands_[k / band_size].stairs(k % band_size);
      ends.corners.insert(ends.corners.end(), stairs.begin(), stairs.end());
      ends.close_length();
    }
    for (Corner& corner : std::span(ends.corners).first(runs_ ? count : 0))
      corner = corner_of(value_of(corner), runs_->column(column_of(corner), value_of(corner)));
    return ends;
  }

 private:
  /// Of the ends in one run, only the lowest is kept.
  template <class CellOf>
  void take_over(const Ends& start, CellOf cell_of) {
    for (Index length = 1; length <= longest_; length += band_size) {
      Band& band = bands_.emplace_back(Band{Buffer<Corner>(memory_)});
      band.corners.reserve(start.first[std::min(length - 1 + band_size, longest_)] -
                           start.first[length - 1]);
      for (Index k = 0; k < band_size; ++k) {
        Index earliest = no_column;
        for (const Corner corner : length + k <= longest_ ? start.of(length + k) : Staircase()) {
          const Index cell = cell_of(column_of(corner));
          if (std::exchange(earliest, cell) != cell)
            band.corners.push_back(corner_of(value_of(corner), cell));
        }
        band.first[k + 1] = static_cast<Index>(band.corners.size());
      }
    }
  }

  /// Finds for each value the first band in which its first occurrence may end something new.
  void find_first_bands() {
    Buffer<Chunk::First>& firsts = chunk_.firsts;
    const Index full = longest_ / band_size;
    Index guess = 0;
    for (Index code = 0; code < firsts.size() && full > 0; ++code) {
      const Corner bound = corner_of(chunk_.distinct.values[code] + own_value_, 0);
      const Index column = firsts[code].column;
      const auto is_past = [&](Index number) {
        // Values rise, so each search of a band's top staircase goes on from the last.
        Band& band = bands_[number];
        const Staircase top = band.stairs(band_size - 1);
        if (std::exchange(band.searched_in, chunk_.number) != chunk_.number)
          band.passed = static_cast<Index>(count_below(top.data(), top.size(), bound));
        while (band.passed < top.size() && top[band.passed] < bound) ++band.passed;
        return band.passed > 0 && column_of(top[band.passed - 1]) < column;
      };
      firsts[code].band = guess = first_failure(Index{0}, full, std::min(guess, full - 1), is_past);
    }
    work += firsts.size() * cost::step;
  }

  /// Makes a RowState of each step, and sorts them by the band in which they start.
  void prepare_rows(std::span<const Step> steps) {
    const Cell* column = column_;
    Buffer<Chunk::First>& firsts = chunk_.firsts;
    Buffer<RowState>& rows = chunk_.rows;
    rows.resize(steps.size() + 8);
    std::fill(rows.end() - 8, rows.end(), RowState{});
    firsts.resize(chunk_.distinct.values.size());
    // A value's first slot only moves right, so its first row speaks for the rest.
    for (auto s = static_cast<Index>(steps.size()); s-- > 0;) {
      const Step& step = steps[s];
      prefetch(column + steps[s < 16 ? 0 : s - 16].first);
      prefetch(column + steps[s < 16 ? 0 : s - 16].last - 1);
      const Index code = chunk_.distinct.present.below(step.value);
      rows[s] = {code, step.first, step.last, column[step.last - 1], 0, 0};
      firsts[code] = {s, column[step.first], seen_in_.empty() ? 0 : seen_in_[step.value], 0};
    }
    find_first_bands();
    Index lowest = no_column;
    Index highest = 0;
    std::uint64_t probes = 0;
    for (Index s = 0; s < steps.size(); ++s) {
      const Step& step = steps[s];
      RowState& row = rows[s];
      const Index first = firsts[row.code].band;
      const Index start = row.band =
          std::max(first, (std::max<Index>(step.floor, 1) - 1) / band_size);
      row.threshold = start == first ? 0 : no_column;
      lowest = std::min(lowest, start);
      highest = std::max(highest, start);
      probes += std::min(step.last - step.first,
                         std::max(longest_ + band_size, start * band_size) - start * band_size);
    }
    chunk_.by_first_band.resize(steps.size());
    bucket_.assign(std::size_t{highest - lowest} + 2, 0);
    for (Index s = 0; s < steps.size(); ++s) ++bucket_[rows[s].band - lowest + 1];
    std::partial_sum(bucket_.begin(), bucket_.end(), bucket_.begin());
    for (Index s = 0; s < steps.size(); ++s)
      chunk_.by_first_band[bucket_[rows[s].band - lowest]++] = static_cast<std::uint16_t>(s);
    work += cost::step * steps.size() + bucket_.size();
    other_work += cost::step * steps.size() + probes * cost::sparse_probe / 2;
  }

  EngineSetup setup_;
  std::shared_ptr<const Runs> runs_;
  Budget& memory_;
  Buffer<Cell> run_by_slot_{memory_};
  const Cell* column_;  // By slot.
  Rank own_value_;      // 1 if an end of the same value may be extended.
  Index longest_;
  Buffer<Band> bands_{memory_};
  Buffer<std::uint64_t> seen_in_;  // By value, if values repeat often: the last chunk that had it.
  std::size_t chunk_rows_ = tuning::threshold_first_rows;
  Chunk chunk_;
  Buffer<Index> bucket_{memory_};
  ScanScheduler<Cell> scheduler_;
};

}  // namespace

std::unique_ptr<Engine> make_threshold(const EngineSetup& setup, const Ends& start,
                                       unsigned threads) {
  if (auto runs =
          is_on(Optimization::run_numbers) ? Runs::of(setup.columns.view, setup.context) : nullptr)
    return std::make_unique<Threshold<Runs::Number>>(setup, start, kernels().narrow_band,
                                                     std::move(runs), threads);
  return std::make_unique<Threshold<Index>>(setup, start, kernels().wide_band, nullptr, threads);
}

}  // namespace lcis::core
