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

#include "engines/kernels.hpp"
#include "rank/bits.hpp"

namespace lcis::core {
namespace {

/// The staircases of one band, one after another.
struct Band {
  [[nodiscard]] Staircase stairs(Index k) const {
    return Staircase(corners).subspan(first[k], first[k + 1] - first[k]);
  }

  Buffer<Corner> corners;
  std::array<Index, band_size + 1> first{};
  std::uint64_t changed_in = 1, searched_in = 0;  ///< Numbers of blocks.
  Index passed = 0;                               ///< Corners of the top staircase, in that search.
};

/// Appends the minimal ends among two staircases. `out` has room for both.
Corner* merge_minimal(Staircase a, Staircase b, Corner* out) {
  Index earliest = no_column;
  const auto offer = [&](Corner corner) {
    const Index column = column_of(corner);
    *out = corner;
    out += column < earliest ? 1 : 0;
    earliest = column < earliest ? column : earliest;
  };
  std::size_t i = 0;
  std::size_t j = 0;
  while (i < a.size() && j < b.size()) {
    const Corner gap = a[i] - b[j];
    const auto first = static_cast<std::uint64_t>(gap) >> 63U;  // A comparison becomes a branch.
    offer(b[j] + (gap & -static_cast<Corner>(first)));
    i += first;
    j += 1 - first;
  }
  for (const Corner corner : i < a.size() ? a.subspan(i) : b.subspan(j)) offer(corner);
  return out;
}

/// With runs, every column in it is the number of a run, but for those that come in and go out.
template <class Cell>
class Threshold final : public Engine {
 public:
  Threshold(const Field& field, const Ends& start, const BandKernels<Cell>& band_kernels,
            std::shared_ptr<const Runs> runs)
      : field_(field),
        kernels_(band_kernels),
        runs_(std::move(runs)),
        memory_(field.context.memory()),
        own_value_(field.context.weak() ? 1 : 0),
        longest_(start.longest()),
        seen_in_(
            field.columns.size() / 16 > field.columns.alphabet() ? field.columns.alphabet() : 0, 0,
            memory_),
        present_(field.columns.alphabet(), memory_) {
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
    steps = steps.first(take_values(steps));
    lay_out_tables();
    line_up(steps);
    const Index before = longest_;
    const std::uint64_t visits = climb(steps);
    for (const Rank value : values_) {
      present_.words[value / 64] = 0;
      if (!seen_in_.empty()) seen_in_[value] = block_;
    }
    ++block_;

    // A row starts from what was known before its block, so lengths should not run far ahead.
    const std::uint64_t tolerable = 24 + 4 * visits / steps.size();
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
  static constexpr std::size_t most_places = 4096;  // Their tables take 600 KB at most.

  /// A value's first row in the block.
  struct First {
    Index step, column;
    std::uint64_t seen_in;
    Index band;
  };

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

  /// Lists the distinct values of the next block, and returns how many steps it has.
  std::size_t take_values(std::span<const Step> steps) {
    std::size_t count = 0;
    low_ = UINT32_MAX;
    high_ = 0;
    for (std::size_t places = 0; count < steps.size() && places < most_places; ++count) {
      const Rank value = steps[count].value;
      places += present_.has(value) ? 0U : 1U;
      present_.add(value);
      low_ = std::min(low_, value);
      high_ = std::max(high_, value);
    }
    values_.resize(present_.count(low_ / 64, high_ / 64 + 1));
    auto next = values_.begin();
    for (Rank w = low_ / 64; w <= high_ / 64; ++w) {
      for (std::uint64_t bits = present_.words[w]; bits != 0; bits &= bits - 1)
        *next++ = w * 64 + static_cast<Rank>(std::countr_zero(bits));
    }
    work += (high_ - low_) / 16;
    return count;
  }

  void lay_out_tables() {
    tables_.places = static_cast<Index>(values_.size());
    tables_.tiers =
        tables_.places <= 16
            ? 2
            : std::max(4U, (static_cast<unsigned>(std::bit_width(tables_.places - 1)) + 1) / 2);
    const std::size_t remembered = tables_.tiers < most_tiers ? tables_.places : 0;
    std::size_t lines = tables_.places + 3 + remembered;
    for (unsigned t = 0; t < tables_.tiers; ++t) lines += tables_.lines(t);
    if (lines_.size() < lines * band_size) {
      discard(lines_);
      lines_.resize(std::min(2 * lines, 5 * most_places / 2 + 40) * band_size);
    }
    Cell* next =
        lines_.data() + -reinterpret_cast<std::uintptr_t>(lines_.data()) % 64 / sizeof(Cell);
    for (unsigned t = 0; t < tables_.tiers; ++t)
      tables_.tree[t] = std::exchange(next, next + tables_.lines(t) * band_size);
    tables_.own = next;
    tables_.seen = next + (std::size_t{tables_.places} + 1) * band_size;
    last_visits_.resize(remembered + 1);
    tables_.last_visits = last_visits_.data();
    changed_.resize(tables_.places);
    tables_.changed = changed_.data();
  }

  /// Finds for each value the first band in which its first occurrence may end something new.
  void find_first_bands() {
    const Index full = longest_ / band_size;
    Index guess = 0;
    for (Index place = 0; place < firsts_.size() && full > 0; ++place) {
      const Corner bound = corner_of(values_[place] + own_value_, 0);
      const Index column = firsts_[place].column;
      const auto is_past = [&](Index number) {
        // Values rise, so each search of a band's top staircase goes on from the last.
        Band& band = bands_[number];
        const Staircase top = band.stairs(band_size - 1);
        if (std::exchange(band.searched_in, block_) != block_)
          band.passed = static_cast<Index>(count_below(top.data(), top.size(), bound));
        while (band.passed < top.size() && top[band.passed] < bound) ++band.passed;
        return band.passed > 0 && column_of(top[band.passed - 1]) < column;
      };
      firsts_[place].band = guess =
          first_failure(Index{0}, full, std::min(guess, full - 1), is_past);
    }
    work += firsts_.size() * cost::step;
  }

  /// Makes a climber of each step, and sorts them by the band in which they start.
  void line_up(std::span<const Step> steps) {
    const Cell* column = column_;
    climbers_.resize(steps.size() + 8);
    std::fill(climbers_.end() - 8, climbers_.end(), Climber{});
    firsts_.resize(values_.size());
    // A value's first slot only moves right, so its first row speaks for the rest.
    for (auto s = static_cast<Index>(steps.size()); s-- > 0;) {
      const Step& step = steps[s];
      __builtin_prefetch(column + steps[s < 16 ? 0 : s - 16].first);
      __builtin_prefetch(column + steps[s < 16 ? 0 : s - 16].last - 1);
      const Index place = present_.below(step.value);
      climbers_[s] = {place, step.first, step.last, column[step.last - 1], 0, 0};
      firsts_[place] = {s, column[step.first], seen_in_.empty() ? 0 : seen_in_[step.value], 0};
    }
    find_first_bands();
    Index lowest = no_column;
    Index highest = 0;
    std::uint64_t probes = 0;
    for (Index s = 0; s < steps.size(); ++s) {
      const Step& step = steps[s];
      Climber& climber = climbers_[s];
      const Index first = firsts_[climber.place].band;
      const Index start = climber.band =
          std::max(first, (std::max<Index>(step.floor, 1) - 1) / band_size);
      climber.threshold = start == first ? 0 : no_column;
      lowest = std::min(lowest, start);
      highest = std::max(highest, start);
      probes += std::min(step.last - step.first,
                         std::max(longest_ + band_size, start * band_size) - start * band_size);
    }
    sleepers_.resize(steps.size());
    bucket_.assign(std::size_t{highest - lowest} + 2, 0);
    for (Index s = 0; s < steps.size(); ++s) ++bucket_[climbers_[s].band - lowest + 1];
    std::partial_sum(bucket_.begin(), bucket_.end(), bucket_.begin());
    for (Index s = 0; s < steps.size(); ++s)
      sleepers_[bucket_[climbers_[s].band - lowest]++] = static_cast<std::uint16_t>(s);
    work += cost::step * steps.size() + bucket_.size();
    rival_work += cost::step * steps.size() + probes * cost::sparse_probe / 2;
  }

  /// Sweeps each band that some row reaches, from the lowest. Returns the visits.
  std::uint64_t climb(std::span<const Step> steps) {
    alive_.assign((steps.size() + 63) / 64, 0);
    awake_.assign(alive_.size(), 0);
    const std::uint64_t oldest = std::ranges::min(firsts_, {}, &First::seen_in).seen_in;
    // Among many occurrences a search takes several vectors of them.
    const Step& typical = steps[steps.size() / 2];
    const auto search_cost = cost::threshold_visit * (typical.last - typical.first > 256 ? 2 : 1);
    std::uint64_t visits = 0;
    std::uint64_t alive = 0;
    auto sleeper = sleepers_.begin();
    for (Index band = 0; alive > 0 || sleeper != sleepers_.end(); ++band, ++work) {
      if (alive == 0) band = climbers_[*sleeper].band;
      if (band > longest_ / band_size) break;
      if (band == bands_.size()) bands_.push_back({Buffer<Corner>(memory_), {}, block_});
      const std::uint64_t below = band == 0 ? 0 : bands_[band - 1].changed_in;
      const std::uint64_t changed_in = std::max(below, bands_[band].changed_in);
      for (; sleeper != sleepers_.end() && climbers_[*sleeper].band == band; ++sleeper, ++alive)
        alive_[*sleeper / 64] |= std::uint64_t{1} << *sleeper % 64U;
      if (changed_in < oldest || !rouse(changed_in)) continue;
      field_.context.poll();
      spread(bands_[band]);
      BandSweep<Cell> sweep{field_, column_,          tables_, band,
                            steps,  climbers_.data(), alive_,  awake_};
      kernels_.sweep(sweep);
      if (sweep.ends > 0) gather(band);
      alive -= sweep.deaths;
      visits += sweep.visits;
      work += sweep.visits * cost::threshold_glance + sweep.searches * search_cost +
              cost::threshold_band + values_.size() * cost::threshold_value +
              bands_[band].corners.size() * cost::threshold_corner;
      rival_work += sweep.ends * (cost::sparse_probe + cost::sparse_insert);
    }
    return visits;
  }

  /// Wakes the first row of each value that has missed a change. False if no live row is awake.
  bool rouse(std::uint64_t changed_in) {
    if (changed_in == block_ || seen_in_.empty()) {
      std::ranges::copy(alive_, awake_.begin());
      return true;
    }
    std::ranges::fill(awake_, 0);
    std::uint64_t any = 0;
    for (const First& first : firsts_) {
      const std::uint64_t bit = std::uint64_t{first.seen_in <= changed_in} << first.step % 64;
      awake_[first.step / 64] |= bit;
      any |= bit & alive_[first.step / 64];
    }
    work += firsts_.size() * 2;
    return any != 0;
  }

  /// Enters a band's ends in the tables.
  void spread(const Band& band) {
    kernels_.clear(tables_);
    for (Index k = 0; k < band_size; ++k) {
      for (const Corner corner : band.stairs(k)) {
        const Rank value = value_of(corner);
        if (value > high_) break;
        const Index place = value < low_ ? 0 : present_.below(value);
        const Index own = present_.has(value) ? 1 : 0;
        tables_.tree[0][(place + own) * band_size + k] = static_cast<Cell>(column_of(corner));
        tables_.own[(own != 0 ? place : tables_.places) * band_size + k] =
            static_cast<Cell>(column_of(corner));
      }
    }
  }

  /// Adds the tables' new ends to their band.
  void gather(Index number) {
    Band& band = bands_[number];
    found_.resize(std::max(found_.size(), values_.size() * band_size));
    BandHarvest harvest{values_.data(), found_.data()};
    kernels_.harvest(tables_, harvest);
    merged_.clear();
    merged_.resize(std::reduce(harvest.counts.begin(), harvest.counts.end(), band.corners.size()));
    std::array<Index, band_size + 1> first{};
    for (Index k = 0; k < band_size; ++k) {
      const Staircase fresh(&found_[k * values_.size()], harvest.counts[k]);
      first[k + 1] = static_cast<Index>(
          merge_minimal(band.stairs(k), fresh, merged_.data() + first[k]) - merged_.data());
      if (first[k + 1] > first[k]) longest_ = std::max(longest_, number * band_size + k + 1);
    }
    const std::size_t size = first.back();
    if (size > band.corners.capacity() || size < band.corners.capacity() / 2) {
      discard(band.corners);
      band.corners.reserve(size + size / 4);
    }
    band.corners.resize(size);
    std::copy_n(merged_.data(), size, band.corners.data());
    band.first = first;
    band.changed_in = block_;
  }

  Field field_;
  const BandKernels<Cell>& kernels_;
  std::shared_ptr<const Runs> runs_;
  Budget& memory_;
  Buffer<Cell> run_by_slot_{memory_};
  const Cell* column_;  // By slot.
  Rank own_value_;      // 1 if an end of the same value may be extended.
  Index longest_;
  Buffer<Band> bands_{memory_};
  std::uint64_t block_ = 1;
  Buffer<std::uint64_t> seen_in_;  // By value, if values repeat often: the last block that had it.
  std::size_t block_rows_ = 4 * fewest_rows;

  // The block at hand.
  Bits present_;
  Rank low_ = 0, high_ = 0;
  Buffer<Rank> values_{memory_};
  BandTables<Cell> tables_;
  Buffer<Cell> lines_{memory_};
  Buffer<Index> bucket_{memory_};
  Buffer<First> firsts_{memory_};  // By place.
  Buffer<std::uint16_t> changed_{memory_}, sleepers_{memory_};
  Buffer<LastVisit> last_visits_{memory_};
  Buffer<Climber> climbers_{memory_};
  Buffer<std::uint64_t> alive_{memory_}, awake_{memory_};
  Buffer<Corner> found_{memory_}, merged_{memory_};
};

}  // namespace

std::unique_ptr<Engine> make_threshold(const Field& field, const Ends& start) {
  if (auto runs = Runs::of(field.columns.view, field.context))
    return std::make_unique<Threshold<Runs::Number>>(field, start, kernels().narrow_band,
                                                     std::move(runs));
  return std::make_unique<Threshold<Index>>(field, start, kernels().wide_band, nullptr);
}

}  // namespace lcis::core
