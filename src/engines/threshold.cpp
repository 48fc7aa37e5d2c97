// The threshold engine: sixteen lengths at a time, for a block of rows at a time.
//
// The thresholds are Hunt and Szymanski's (1977), kept for each value. Kutz, Brodal, Kaligosi and
// Katriel (2011) sweep X once for each length; here a sweep takes a band of lengths, one to a lane.
//
// Invariant: between blocks, a band holds the minimal ends of its lengths. For a sweep they are
// spread into tables over the block's own values, which fit the cache however many values there
// are. A row climbs from the band of its first occurrence to that of its last, and takes only one
// threshold up with it. It dozes through a band that has not changed since its value was last
// there. Time O(nl / 16) visits at worst, space O(m).
#include <algorithm>
#include <numeric>

#include "base/compiler.hpp"
#include "engines/climb.hpp"
#include "engines/kernels.hpp"

namespace lcis::core {
namespace {

/// With runs, every column in it is the number of a run, but for those that come in and go out.
template <class Cell>
class Threshold final : public Engine {
 public:
  Threshold(const Field& field, const Ends& start, const BandKernels<Cell>& band_kernels,
            std::shared_ptr<const Runs> runs, unsigned threads)
      : field_(field),
        runs_(std::move(runs)),
        memory_(field.context.memory()),
        own_value_(field.context.weak() ? 1 : 0),
        longest_(start.longest()),
        seen_in_(field.columns.size() / 16 > field.columns.alphabet() &&
                         is_on(Optimization::unchanged_bands)
                     ? field.columns.alphabet()
                     : 0,
                 0, memory_),
        block_{Places(field.columns.alphabet(), memory_), Buffer<Block::First>(memory_),
               Buffer<Climber>(memory_), Buffer<std::uint16_t>(memory_), !seen_in_.empty()},
        climb_(field, band_kernels, block_, bands_, threads) {
    field.journal.number_by(runs_);
    if constexpr (std::is_same_v<Cell, Index>) {
      column_ = field.columns.column.data();
      take_over(start, [](Index column) { return column; });
    } else {
      const Buffer<Cell> numbers = runs_->numbers(field.context);
      run_by_slot_.resize(field.columns.column.size(), static_cast<Cell>(no_column));
      for (Index slot = 0, size = field.columns.size(); slot < size; ++slot)
        run_by_slot_[slot] = numbers[field.columns.column[slot]];
      column_ = run_by_slot_.data();
      take_over(start, [&](Index column) { return numbers[column]; });
    }
  }

  std::size_t advance(std::span<const Step> steps) override {
    steps = steps.first(std::min(steps.size(), block_rows_));
    while (steps.back().row - steps.front().row >= Journal::most_rows)
      steps = steps.first(steps.size() / 2);
    block_.steps = steps = steps.first(block_.places.take(steps));
    line_up(steps);
    const Index before = longest_;
    const Climbed climbed = climb_.run(column_, longest_);
    longest_ = climbed.longest;
    work += climbed.work + (block_.places.high - block_.places.low) / 16;
    rival_work += climbed.ends * (cost::sparse_probe + cost::sparse_insert);
    if (!seen_in_.empty()) {
      for (const Rank value : block_.places.values) seen_in_[value] = block_.number;
    }
    ++block_.number;

    // A row starts from what was known before its block, so lengths should not run far ahead.
    const std::uint64_t tolerable = 24 + 4 * climbed.visits / steps.size();
    if (longest_ - before > tolerable) {
      block_rows_ = std::max(steps.size() / 2, fewest_rows);
    } else if (2 * (longest_ - before) < tolerable) {
      block_rows_ = std::clamp(2 * steps.size(), block_rows_, threshold_block_rows);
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
  static constexpr std::size_t fewest_rows = 64;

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
    Buffer<Block::First>& firsts = block_.firsts;
    const Index full = longest_ / band_size;
    Index guess = 0;
    for (Index place = 0; place < firsts.size() && full > 0; ++place) {
      const Corner bound = corner_of(block_.places.values[place] + own_value_, 0);
      const Index column = firsts[place].column;
      const auto is_past = [&](Index number) {
        // Values rise, so each search of a band's top staircase goes on from the last.
        Band& band = bands_[number];
        const Staircase top = band.stairs(band_size - 1);
        if (std::exchange(band.searched_in, block_.number) != block_.number)
          band.passed = static_cast<Index>(count_below(top.data(), top.size(), bound));
        while (band.passed < top.size() && top[band.passed] < bound) ++band.passed;
        return band.passed > 0 && column_of(top[band.passed - 1]) < column;
      };
      firsts[place].band = guess =
          first_failure(Index{0}, full, std::min(guess, full - 1), is_past);
    }
    work += firsts.size() * cost::step;
  }

  /// Makes a climber of each step, and sorts them by the band in which they start.
  void line_up(std::span<const Step> steps) {
    const Cell* column = column_;
    Buffer<Block::First>& firsts = block_.firsts;
    Buffer<Climber>& climbers = block_.climbers;
    climbers.resize(steps.size() + 8);
    std::fill(climbers.end() - 8, climbers.end(), Climber{});
    firsts.resize(block_.places.values.size());
    // A value's first slot only moves right, so its first row speaks for the rest.
    for (auto s = static_cast<Index>(steps.size()); s-- > 0;) {
      const Step& step = steps[s];
      prefetch(column + steps[s < 16 ? 0 : s - 16].first);
      prefetch(column + steps[s < 16 ? 0 : s - 16].last - 1);
      const Index place = block_.places.present.below(step.value);
      climbers[s] = {place, step.first, step.last, column[step.last - 1], 0, 0};
      firsts[place] = {s, column[step.first], seen_in_.empty() ? 0 : seen_in_[step.value], 0};
    }
    find_first_bands();
    Index lowest = no_column;
    Index highest = 0;
    std::uint64_t probes = 0;
    for (Index s = 0; s < steps.size(); ++s) {
      const Step& step = steps[s];
      Climber& climber = climbers[s];
      const Index first = firsts[climber.place].band;
      const Index start = climber.band =
          std::max(first, (std::max<Index>(step.floor, 1) - 1) / band_size);
      climber.threshold = start == first ? 0 : no_column;
      lowest = std::min(lowest, start);
      highest = std::max(highest, start);
      probes += std::min(step.last - step.first,
                         std::max(longest_ + band_size, start * band_size) - start * band_size);
    }
    block_.sleepers.resize(steps.size());
    bucket_.assign(std::size_t{highest - lowest} + 2, 0);
    for (Index s = 0; s < steps.size(); ++s) ++bucket_[climbers[s].band - lowest + 1];
    std::partial_sum(bucket_.begin(), bucket_.end(), bucket_.begin());
    for (Index s = 0; s < steps.size(); ++s)
      block_.sleepers[bucket_[climbers[s].band - lowest]++] = static_cast<std::uint16_t>(s);
    work += cost::step * steps.size() + bucket_.size();
    rival_work += cost::step * steps.size() + probes * cost::sparse_probe / 2;
  }

  Field field_;
  std::shared_ptr<const Runs> runs_;
  Budget& memory_;
  Buffer<Cell> run_by_slot_{memory_};
  const Cell* column_;  // By slot.
  Rank own_value_;      // 1 if an end of the same value may be extended.
  Index longest_;
  Buffer<Band> bands_{memory_};
  Buffer<std::uint64_t> seen_in_;  // By value, if values repeat often: the last block that had it.
  std::size_t block_rows_ = 4 * fewest_rows;
  Block block_;
  Buffer<Index> bucket_{memory_};
  Climb<Cell> climb_;
};

}  // namespace

std::unique_ptr<Engine> make_threshold(const Field& field, const Ends& start, unsigned threads) {
  if (auto runs =
          is_on(Optimization::run_numbers) ? Runs::of(field.columns.view, field.context) : nullptr)
    return std::make_unique<Threshold<Runs::Number>>(field, start, kernels().narrow_band,
                                                     std::move(runs), threads);
  return std::make_unique<Threshold<Index>>(field, start, kernels().wide_band, nullptr, threads);
}

}  // namespace lcis::core
