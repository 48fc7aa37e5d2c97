// Takes a block of the threshold engine's rows up through the bands, on one thread or two.
//
// Once a sweep has found an end, every row that it lets through has to visit the next band. So
// another thread can sweep that band at once, a few rows behind. Any other sweep waits for all
// before it. Sweeps are accounted for in their order, so the ends, the journal and the counted work
// are those of one thread.
#pragma once

#include <deque>
#include <mutex>
#include <optional>

#include "base/parallel.hpp"
#include "engines/band.hpp"

namespace lcis::core {

/// Rows that are lined up to climb.
struct Block {
  /// A value's first row.
  struct First {
    Index step, column;
    std::uint64_t seen_in;  ///< The last block that had the value.
    Index band;
  };

  Places places;
  Buffer<First> firsts;            ///< By place.
  Buffer<Climber> climbers;        ///< By step.
  Buffer<std::uint16_t> sleepers;  ///< The steps, by the band in which they start.
  bool may_doze;                   ///< False if `seen_in` is not known.
  std::span<const Step> steps{};
  std::uint64_t number = 1;
};

struct Climbed {
  Index longest = 0;
  std::uint64_t work = 0, visits = 0, ends = 0;
};

template <class Cell>
class Climb {
 public:
  Climb(const Field& field, const BandKernels<Cell>& band_kernels, Block& block,
        Buffer<Band>& bands, unsigned threads)
      : field_(field), kernels_(band_kernels), block_(block), bands_(bands), threads_(threads) {}

  /// Sweeps each band that some row reaches, from the lowest. `column` is by slot.
  Climbed run(const Cell* column, Index longest) {
    const unsigned threads = enlist();
    climbed_ = {longest};
    alive_.assign((block_.steps.size() + 63) / 64, 0);
    alive_count_ = fruitful_work_ = 0;
    oldest_ = std::ranges::min(block_.firsts, {}, &Block::First::seen_in).seen_in;
    asleep_ = block_.sleepers;
    journaled_ = field_.journal.is_whole();
    const auto take_turns = [&](unsigned thread) {
      Sweeper& sweeper = sweepers_[thread];
      sweeper.bench.lay_out(block_.places);
      sweeper.awake.resize(alive_.size());
      while (const auto turn = next_turn(sweeper)) sweep(*turn, sweeper, column, threads > 1);
    };
    threads == 1 ? take_turns(0) : run_on_threads(field_.context, threads, take_turns);
    return climbed_;
  }

 private:
  static constexpr std::size_t most_words = threshold_block_rows / 64;

  /// What one thread has to itself.
  struct Sweeper {
    Sweeper(const BandKernels<Cell>& band_kernels, Budget& memory)
        : bench(band_kernels, memory), awake(memory) {}

    Workbench<Cell> bench;
    Buffer<std::uint64_t> awake;
    /// Its turn's number times `most_words`, plus the words of rows that it has let through.
    alignas(64) std::atomic<std::uint64_t> passed = 0;
  };

  struct Turn {
    std::uint64_t number;
    Index band;
    const Sweeper* ahead;                      ///< If the last sweep is still going on.
    std::span<const std::uint16_t> joining{};  ///< The steps that are still to be made alive.
  };

  /// Returns the threads that the last block's work would have repaid, and readies them.
  unsigned enlist() {
    constexpr std::uint64_t work_for_a_thread = 500'000;
    // The tables of more would break the bound in Task::whole.
    constexpr unsigned most_threads = 2;
    Budget& memory = field_.context.memory();
    const auto wanted = static_cast<unsigned>(std::clamp<std::uint64_t>(
        fruitful_work_ / work_for_a_thread, 1,
        is_on(Optimization::band_pipeline) ? std::min(threads_, most_threads) : 1));
    // Near the limit, what fits must not depend on the threads.
    const std::size_t ample = std::size_t{96} * field_.columns.size() + (std::size_t{32} << 20U);
    while (sweepers_.size() < wanted && (sweepers_.empty() || memory.room(ample) == SIZE_MAX))
      sweepers_.emplace_back(kernels_, memory);
    return std::min(wanted, static_cast<unsigned>(sweepers_.size()));
  }

  /// The next band to sweep, if any. It wakes the rows that are to visit it.
  std::optional<Turn> next_turn(Sweeper& sweeper) {
    const std::lock_guard lock(mutex_);
    const auto all_ended = [&] { return ended_ == turns_; };
    wait_until(field_.context,
               [&] { return all_ended() || (last_fruitful_ == turns_ && band_ < bands_.size()); });
    if (!all_ended()) {
      std::ranges::fill(sweeper.awake, UINT64_MAX);
      const auto joining = take_sleepers();
      return Turn{++turns_, band_++, std::exchange(last_, &sweeper), joining};
    }
    for (; alive_count_ > 0 || !asleep_.empty(); ++band_, ++climbed_.work) {
      if (alive_count_ == 0) band_ = block_.climbers[asleep_.front()].band;
      if (band_ > climbed_.longest / band_size) break;
      if (band_ == bands_.size())
        bands_.push_back({Buffer<Corner>(field_.context.memory()), {}, block_.number});
      const std::uint64_t below = band_ == 0 ? 0 : bands_[band_ - 1].changed_in;
      const std::uint64_t changed_in = std::max(below, bands_[band_].changed_in);
      const auto joining = take_sleepers();
      for (const std::uint16_t step : joining) make_alive(step);
      alive_count_ += joining.size();
      if (changed_in < oldest_ || !rouse(changed_in, sweeper.awake)) continue;
      last_ = &sweeper;
      return Turn{++turns_, band_++, nullptr};
    }
    return std::nullopt;
  }

  /// The steps that start in the band at hand.
  std::span<const std::uint16_t> take_sleepers() {
    std::size_t count = 0;
    while (count < asleep_.size() && block_.climbers[asleep_[count]].band == band_) ++count;
    return std::exchange(asleep_, asleep_.subspan(count)).first(count);
  }

  void make_alive(std::uint16_t step) { alive_[step / 64] |= std::uint64_t{1} << step % 64U; }

  /// Wakes the first row of each value that has missed a change. False if no live row is awake.
  bool rouse(std::uint64_t changed_in, std::span<std::uint64_t> awake) {
    const bool all = changed_in == block_.number || !block_.may_doze;
    std::ranges::fill(awake, all ? UINT64_MAX : 0);
    if (all) return true;
    std::uint64_t any = 0;
    for (const Block::First& first : block_.firsts) {
      const std::uint64_t bit = std::uint64_t{first.seen_in <= changed_in} << first.step % 64;
      awake[first.step / 64] |= bit;
      any |= bit & alive_[first.step / 64];
    }
    climbed_.work += block_.firsts.size() * 2;
    return any != 0;
  }

  void sweep(const Turn& turn, Sweeper& sweeper, const Cell* column, bool in_company) {
    Context& context = field_.context;
    context.poll();
    Band& band = bands_[turn.band];
    sweeper.bench.spread(band, block_.places);
    Journal aside(context.memory(), turn.ahead != nullptr && journaled_ ? SIZE_MAX : 0);
    BandSweep<Cell> sweep{context.weak(),
                          turn.ahead != nullptr ? aside : field_.journal,
                          column,
                          sweeper.bench.tables(),
                          turn.band,
                          block_.steps,
                          block_.climbers.data(),
                          alive_,
                          sweeper.awake};
    const std::size_t words = alive_.size();
    const std::size_t stride = in_company ? 4 : words;
    auto joining = turn.joining.begin();
    for (std::size_t first = 0; first < words; first += stride) {
      const std::size_t last = std::min(first + stride, words);
      // The kernel looks a few rows into the next word.
      const std::uint64_t clear = (turn.number - 1) * most_words + std::min(last + 1, words);
      if (turn.ahead != nullptr) wait_until(context, [&] { return turn.ahead->passed >= clear; });
      for (; joining != turn.joining.end() && *joining / 64U < last; ++joining)
        make_alive(*joining);
      const bool was_fruitful = sweep.ends > 0;
      kernels_.sweep(sweep, first, last);
      sweeper.passed.store(turn.number * most_words + last, std::memory_order_release);
      if (sweep.ends > 0 && !was_fruitful) last_fruitful_ = turn.number;
    }
    if (sweep.ends > 0) {
      sweeper.bench.gather(band, block_.places);
      band.changed_in = block_.number;
    }
    wait_until(context, [&] { return ended_ + 1 == turn.number; });
    field_.journal.take_sections(aside);
    alive_count_ += turn.joining.size() - sweep.deaths;
    if (sweep.visits > 0) account_for(sweep, band);
    ended_ = turn.number;
  }

  void account_for(const BandSweep<Cell>& sweep, const Band& band) {
    // Among many occurrences a search takes several vectors of them.
    const Step& typical = block_.steps[block_.steps.size() / 2];
    const auto search_cost = cost::threshold_visit * (typical.last - typical.first > 256 ? 2 : 1);
    const std::uint64_t work = sweep.visits * cost::threshold_glance +
                               sweep.searches * search_cost + cost::threshold_band +
                               block_.places.values.size() * cost::threshold_value +
                               band.corners.size() * cost::threshold_corner;
    climbed_.work += work;
    climbed_.visits += sweep.visits;
    climbed_.ends += sweep.ends;
    if (sweep.ends == 0) return;
    fruitful_work_ += work;
    climbed_.longest = std::max(climbed_.longest, sweep.band * band_size + band.filled());
  }

  Field field_;
  const BandKernels<Cell>& kernels_;
  Block& block_;
  Buffer<Band>& bands_;
  unsigned threads_;
  std::deque<Sweeper> sweepers_;
  std::uint64_t oldest_ = 0;  // The earliest block in which one of the values was last seen.
  bool journaled_ = false;
  Buffer<std::uint64_t> alive_{field_.context.memory()};  // A bit for each step.

  // For the thread that chooses the next turn.
  std::mutex mutex_;
  Index band_ = 0;
  std::span<const std::uint16_t> asleep_;
  std::uint64_t turns_ = 0;
  const Sweeper* last_ = nullptr;

  // For the one whose turn is the next to end, or else the one that chooses.
  Climbed climbed_;
  std::uint64_t alive_count_ = 0, fruitful_work_ = 0;

  std::atomic<std::uint64_t> last_fruitful_ = 0, ended_ = 0;  // Numbers of turns.
};

}  // namespace lcis::core
