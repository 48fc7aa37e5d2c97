// Decides which bands a chunk of the threshold engine's rows must scan, and scans them in order.
//
// A row is active from the band in which it starts until it can go no higher. An active row is due
// in a band if that band or the one below has changed since the row's value was last there. A band
// in which no row is due is not scanned at all.
//
// Once a scan has found an end, every row that stays active has to visit the next band. So a
// second thread can scan that band at once, a few rows behind. Any other scan waits for all
// before it. Scans are accounted for in their order, so the ends, the journal and the counted work
// are the same as on one thread.
#pragma once

#include <deque>
#include <mutex>
#include <optional>

#include "base/parallel.hpp"
#include "engines/threshold/band.hpp"

namespace lcis::core {

/// The rows that go through the bands together.
struct Chunk {
  /// A value's first row.
  struct First {
    Index step, column;
    std::uint64_t seen_in;  ///< The last chunk that had the value.
    Index band;
  };

  ChunkValues distinct;
  Buffer<First> firsts;                 ///< By code.
  Buffer<RowState> rows;                ///< By step.
  Buffer<std::uint16_t> by_first_band;  ///< The steps, by the band in which they start.
  bool knows_last_chunks;               ///< False if `seen_in` is not known.
  std::span<const Step> steps{};
  std::uint64_t number = 1;
};

struct ScanTotals {
  Index longest = 0;
  std::uint64_t work = 0, visits = 0, ends = 0;
};

template <class Cell>
class ScanScheduler {
 public:
  ScanScheduler(const EngineSetup& setup, const BandKernels<Cell>& band_kernels, Chunk& chunk,
                Buffer<Band>& bands, unsigned threads)
      : setup_(setup), kernels_(band_kernels), chunk_(chunk), bands_(bands), threads_(threads) {}

  /// Scans each band that some row reaches, from the lowest. `column` is by slot.
  ScanTotals run(const Cell* column, Index longest) {
    const unsigned threads = ready_threads();
    totals_ = {longest};
    active_.assign((chunk_.steps.size() + 63) / 64, 0);
    active_count_ = work_with_ends_ = 0;
    oldest_ = std::ranges::min(chunk_.firsts, {}, &Chunk::First::seen_in).seen_in;
    not_started_ = chunk_.by_first_band;
    journaled_ = setup_.journal.is_whole();
    const auto take_turns = [&](unsigned thread) {
      ThreadState& state = thread_states_[thread];
      state.storage.lay_out(chunk_.distinct);
      state.due.resize(active_.size());
      while (const auto turn = next_turn(state)) scan(*turn, state, column, threads > 1);
    };
    threads == 1 ? take_turns(0) : run_on_threads(setup_.context, threads, take_turns);
    return totals_;
  }

 private:
  static constexpr std::size_t most_words = threshold_chunk_rows / 64;

  /// What one thread has to itself.
  struct ThreadState {
    ThreadState(const BandKernels<Cell>& band_kernels, Budget& memory)
        : storage(band_kernels, memory), due(memory) {}

    TableStorage<Cell> storage;
    Buffer<std::uint64_t> due;
    /// Its turn's number times `most_words`, plus the words of rows that it has let through.
    alignas(64) std::atomic<std::uint64_t> passed = 0;
  };

  /// One scan, as a thread is given it.
  struct Turn {
    std::uint64_t number;
    Index band;
    const ThreadState* ahead;                   ///< If the last scan is still going on.
    std::span<const std::uint16_t> starting{};  ///< The steps that are still to be made active.
  };

  /// Returns the threads that the last chunk's work would have repaid, and readies them.
  unsigned ready_threads() {
    // The tables of more would break the bound in Task::whole.
    constexpr unsigned most_threads = 2;
    Budget& memory = setup_.context.memory();
    const auto wanted = static_cast<unsigned>(std::clamp<std::uint64_t>(
        work_with_ends_ / tuning::work_for_a_band_thread, 1,
        is_on(Optimization::band_pipeline) ? std::min(threads_, most_threads) : 1));
    // Near the limit, what fits must not depend on the threads.
    const std::size_t ample = tuning::ample_bytes_for_band_thread(setup_.columns.size());
    while (thread_states_.size() < wanted &&
           (thread_states_.empty() || memory.room(ample) == SIZE_MAX))
      thread_states_.emplace_back(kernels_, memory);
    return std::min(wanted, static_cast<unsigned>(thread_states_.size()));
  }

  /// The next band to scan, if any. It marks the rows that are due in it.
  std::optional<Turn> next_turn(ThreadState& state) {
    const std::lock_guard lock(mutex_);
    const auto all_ended = [&] { return ended_ == turns_; };
    wait_until(setup_.context,
               [&] { return all_ended() || (last_with_ends_ == turns_ && band_ < bands_.size()); });
    if (!all_ended()) {
      std::ranges::fill(state.due, UINT64_MAX);
      const auto starting = take_starting();
      return Turn{++turns_, band_++, std::exchange(last_, &state), starting};
    }
    for (; active_count_ > 0 || !not_started_.empty(); ++band_, ++totals_.work) {
      if (active_count_ == 0) band_ = chunk_.rows[not_started_.front()].band;
      if (band_ > totals_.longest / band_size) break;
      if (band_ == bands_.size())
        bands_.push_back({Buffer<Corner>(setup_.context.memory()), {}, chunk_.number});
      const std::uint64_t below = band_ == 0 ? 0 : bands_[band_ - 1].changed_in;
      const std::uint64_t changed_in = std::max(below, bands_[band_].changed_in);
      const auto starting = take_starting();
      for (const std::uint16_t step : starting) activate(step);
      active_count_ += starting.size();
      if (changed_in < oldest_ || !mark_due(changed_in, state.due)) continue;
      last_ = &state;
      return Turn{++turns_, band_++, nullptr};
    }
    return std::nullopt;
  }

  /// The steps that start in the band at hand.
  std::span<const std::uint16_t> take_starting() {
    std::size_t count = 0;
    while (count < not_started_.size() && chunk_.rows[not_started_[count]].band == band_) ++count;
    return std::exchange(not_started_, not_started_.subspan(count)).first(count);
  }

  void activate(std::uint16_t step) { active_[step / 64] |= std::uint64_t{1} << step % 64U; }

  /// Marks the first row of each value that has missed a change. False if none of those is active.
  bool mark_due(std::uint64_t changed_in, std::span<std::uint64_t> due) {
    const bool all = changed_in == chunk_.number || !chunk_.knows_last_chunks;
    std::ranges::fill(due, all ? UINT64_MAX : 0);
    if (all) return true;
    std::uint64_t any = 0;
    for (const Chunk::First& first : chunk_.firsts) {
      const std::uint64_t bit = std::uint64_t{first.seen_in <= changed_in} << first.step % 64;
      due[first.step / 64] |= bit;
      any |= bit & active_[first.step / 64];
    }
    totals_.work += chunk_.firsts.size() * 2;
    return any != 0;
  }

  void scan(const Turn& turn, ThreadState& state, const Cell* column, bool on_two_threads) {
    Context& context = setup_.context;
    context.poll();
    Band& band = bands_[turn.band];
    state.storage.load(band, chunk_.distinct);
    Journal own_journal(context.memory(), turn.ahead != nullptr && journaled_ ? SIZE_MAX : 0);
    BandScan<Cell> scan{context.weak(),
                        turn.ahead != nullptr ? own_journal : setup_.journal,
                        column,
                        state.storage.tables(),
                        turn.band,
                        chunk_.steps,
                        chunk_.rows.data(),
                        active_,
                        state.due};
    const std::size_t words = active_.size();
    const std::size_t stride = on_two_threads ? tuning::words_between_threads : words;
    auto starting = turn.starting.begin();
    for (std::size_t first = 0; first < words; first += stride) {
      const std::size_t last = std::min(first + stride, words);
      // The kernel looks a few rows into the next word.
      const std::uint64_t clear = (turn.number - 1) * most_words + std::min(last + 1, words);
      if (turn.ahead != nullptr) wait_until(context, [&] { return turn.ahead->passed >= clear; });
      for (; starting != turn.starting.end() && *starting / 64U < last; ++starting)
        activate(*starting);
      const bool had_ends = scan.ends > 0;
      kernels_.scan(scan, first, last);
      state.passed.store(turn.number * most_words + last, std::memory_order_release);
      if (scan.ends > 0 && !had_ends) last_with_ends_ = turn.number;
    }
    if (scan.ends > 0) {
      state.storage.store(band, chunk_.distinct);
      band.changed_in = chunk_.number;
    }
    wait_until(context, [&] { return ended_ + 1 == turn.number; });
    setup_.journal.take_sections(own_journal);
    active_count_ += turn.starting.size() - scan.finished;
    if (scan.visits > 0) account_for(scan, band);
    ended_ = turn.number;
  }

  void account_for(const BandScan<Cell>& scan, const Band& band) {
    // Among many occurrences a search takes several vectors of them.
    const Step& typical = chunk_.steps[chunk_.steps.size() / 2];
    const auto search_cost = cost::threshold_visit *
                             (typical.last - typical.first > cost::occurrences_per_search ? 2 : 1);
    const std::uint64_t work = scan.visits * cost::threshold_check + scan.searches * search_cost +
                               cost::threshold_band +
                               chunk_.distinct.values.size() * cost::threshold_value +
                               band.corners.size() * cost::threshold_corner;
    totals_.work += work;
    totals_.visits += scan.visits;
    totals_.ends += scan.ends;
    if (scan.ends == 0) return;
    work_with_ends_ += work;
    totals_.longest = std::max(totals_.longest, scan.band * band_size + band.filled());
  }

  EngineSetup setup_;
  const BandKernels<Cell>& kernels_;
  Chunk& chunk_;
  Buffer<Band>& bands_;
  unsigned threads_;
  std::deque<ThreadState> thread_states_;
  std::uint64_t oldest_ = 0;  // The earliest chunk in which one of the values was last seen.
  bool journaled_ = false;
  Buffer<std::uint64_t> active_{setup_.context.memory()};  // A bit for each step.

  // For the thread that chooses the next turn.
  std::mutex mutex_;
  Index band_ = 0;
  std::span<const std::uint16_t> not_started_;
  std::uint64_t turns_ = 0;
  const ThreadState* last_ = nullptr;

  // For the one whose turn is the next to end, or else the one that chooses.
  ScanTotals totals_;
  std::uint64_t active_count_ = 0, work_with_ends_ = 0;

  std::atomic<std::uint64_t> last_with_ends_ = 0, ended_ = 0;  // Numbers of turns.
};

}  // namespace lcis::core
