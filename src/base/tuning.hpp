// The numbers that were chosen by measuring. None of them can make an answer wrong, but those that
// steer the search can change which of several equal answers is given.
//
// To measure one again, change it and compare two runs of the command that its section names.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

/// Work is counted in events that are the same on every CPU, so that the planner decides alike
/// everywhere. The unit is about a nanosecond of a 2 GHz Skylake.
///
/// `build/lcis-bench --benchmark_filter=cost/` prints the nanoseconds for each unit of work. They
/// should be about the same for both engines and for every shape.
namespace lcis::core::cost {

inline constexpr std::uint64_t step = 35;  ///< Making a step of a row.
inline constexpr double pass_set_up = 60;  ///< Starting both passes, for each value of the inputs.
/// Moving the ends from one engine to another.
inline constexpr double hand_over = 20'000, hand_over_per_column = 15;

inline constexpr double dense_cell = 1.0 / 14;
inline constexpr double dense_column = 6;  ///< Packing it, for each chunk of rows.
/// The rows that each chunk spends on filling and emptying the lanes.
inline constexpr double dense_skew_rows = 124;

inline constexpr std::uint64_t sparse_probe = 50;  ///< Searching one staircase.
inline constexpr std::uint64_t sparse_insert = 60;
inline constexpr double sparse_match = 120;  ///< The probes and inserts of a typical match.
inline constexpr std::uint64_t skip = 3;     ///< Passing over a match.

inline constexpr std::uint64_t threshold_visit = 55;  ///< One row in one band, with its search.
inline constexpr std::uint64_t threshold_check = 6;   ///< The same, if it need not search.
/// Loading and storing a band: for the band, for each value of the chunk, and for each corner.
inline constexpr std::uint64_t threshold_band = 700, threshold_value = 12, threshold_corner = 10;
/// A search among more occurrences than this counts twice.
inline constexpr std::uint32_t occurrences_per_search = 256;
/// Listing a chunk's values scans the range that they span, so many for each unit of work.
inline constexpr std::uint32_t values_per_unit_of_scan = 16;
/// The least that a row costs the threshold engine.
inline constexpr double threshold_least_per_row = 60;
/// What a typical row would cost it, and what each length that the row spans would add.
inline constexpr std::uint64_t threshold_row = 6 * threshold_visit, threshold_length = 5;

}  // namespace lcis::core::cost

namespace lcis::core::tuning {

// Choosing an engine. Measure with `build/lcis-bench --benchmark_filter=engines/`, and compare the
// time of `auto` with that of the best forced engine.

/// The most values in X for the word engine, whose time grows faster than the small engine's.
inline constexpr std::size_t word_rows = 512;
/// The most cells for the small engine. Larger problems repay the set-up of the others. For a
/// subsequence it keeps two bytes a cell, so that limit also keeps it under 1 MiB.
inline constexpr std::size_t small_cells = 2'500'000, small_cells_with_values = 450'000;
/// With more matches a row than this a pass starts on the threshold engine, and else on the sparse.
inline constexpr double threshold_matches_per_row = 2.5;
/// Another engine must be estimated so many times as quick before the running one counts as behind.
/// A lower margin reacts sooner, and hands over more often on a wrong estimate.
inline constexpr double hand_over_margin = 1.2;
/// The same for the dense engine while a journal is kept. It keeps none, so the halves must then be
/// solved again.
inline constexpr double dense_margin_with_journal = 1.8;
/// The dense engine never hands back, so the lag behind it must be so many times as large.
inline constexpr double dense_lag_factor = 4;
/// A chunk of the dense engine is taken to span so many times the columns that three of its rows
/// do.
inline constexpr double dense_width_factor = 2;

// Bounds. Measure with `make gains GAINS="bounds promising_part high_targets"`.

/// Bounds take four passes of patience sorting. They are found only if the search is expected to
/// cost more than this for each value, by the dense engine and also by the sparse one. Lower values
/// slow easy inputs down, and higher ones miss inputs that bounds would cut short.
inline constexpr double bounds_repay_dense = 150, bounds_repay_sparse = 2000;
/// The same where Y is partly sorted, which means that its own longest increasing subsequence has
/// more than its size over the divisor.
inline constexpr double bounds_repay_partly_sorted = bounds_repay_sparse / 3;
inline constexpr std::size_t partly_sorted_divisor = 20;
/// The lower bound comes from this part of each input. A larger part gives a closer bound, at a
/// cost that grows as its square.
inline constexpr std::size_t promising_divisor = 8;
/// The elements from which costs are estimated. More are steadier, but each is a cache miss.
constexpr std::size_t sample_size(std::size_t size) {
  return std::min({size, size / 16 + 32, std::size_t{1024}});
}
/// A try at a target above the lower bound. One that succeeds spares the full search, and one that
/// fails is wasted.
struct HighTarget {
  double cost;      ///< As a part of the full search's.
  double nearness;  ///< It is made only if the lower bound is at least this part of the upper.
};
inline constexpr std::array<HighTarget, 3> high_targets{{{0.02, 0}, {0.12, 0}, {0.3, 0.9}}};

// The engines' own sizes. Measure with `build/lcis-bench
// --benchmark_filter='cost/|threshold-pass/'`.

/// The rows that the dense engine takes through a tile at once. More spread the cost of packing the
/// tile, but span more columns. It must stay well under 16,384, so that codes fit 15 bits.
inline constexpr std::size_t dense_chunk_rows = 4096;
/// The codes of one tile. With their lengths they fill half of a 32 KiB cache.
inline constexpr std::size_t dense_tile_bytes = 8192;
/// The work after which the sparse engine returns, so that it can be cancelled or replaced.
inline constexpr std::uint64_t sparse_work_per_call = 200'000;
/// The side of the sparse engine's grid of guesses, as a power of two, from that of Y's size. A
/// finer grid guesses more closely, but its cells are staler and fill more of the cache.
constexpr unsigned guess_grid_bits(unsigned size_bits) {
  return std::clamp(size_bits / 2, 4U, 10U) - 3;
}
/// The rows in a chunk of the threshold engine: at most, at first and at least. More rows spread
/// the cost of loading each band, but start from older knowledge. At most 65,536.
inline constexpr std::size_t threshold_chunk_rows = 16384, threshold_first_rows = 256,
                             threshold_fewest_rows = 64;
/// A chunk is halved if the longest length grows by more than this within it, and doubled if by
/// less than half of this.
constexpr std::uint64_t most_lengths_per_chunk(std::uint64_t visits, std::size_t rows) {
  return 24 + 4 * visits / rows;
}
/// The distinct values in such a chunk. Their tables then take 600 KB, and stay in the second
/// cache. At most 4,096, which six tiers hold.
inline constexpr std::size_t threshold_chunk_values = 4096;
/// Rows skip unchanged bands only if each value stands so often in Y. That takes 8 bytes a value.
inline constexpr std::uint32_t repeats_to_skip_bands = 16;

// Threads. Measure with `build/lcis-bench --benchmark_filter='million/|growth/'`, and for the last
// three with `make gains GAINS="band_pipeline dense_pipeline"`. Lower values use a second thread
// for work that is shorter than the time to hand it over, and higher ones leave it idle.

inline constexpr std::size_t values_per_thread = 1000;
/// For work that is linear in the values. Solving a half counts so many times as much.
inline constexpr std::size_t least_values_to_fork = 40'000, half_work_per_value = 8;
/// In matches and values together.
inline constexpr std::uint64_t least_size_for_two_passes = 10'000;
/// The passes go in this many rounds or more. More rounds balance them better, but after each the
/// quicker one waits. `make gains GAINS=balanced_split` measures these five.
inline constexpr std::uint32_t rounds = 8;
constexpr bool is_worth_rounds(std::uint64_t rows, std::uint64_t matches) {
  return rows >= 1200 && matches > 4 * rows + 2'000'000;
}
inline constexpr double least_work_for_rounds = 8e6;
inline constexpr double least_part_of_round = 0.1;  ///< So that each pass's cost is still seen.
inline constexpr double even_margin = 0.05;  ///< Nearer to a half than this counts as a half.
inline constexpr std::size_t dense_chunks_per_thread = 8;  ///< To keep a pipeline of tiles full.
inline constexpr std::uint64_t work_for_a_band_thread = 500'000;  ///< In the last chunk.
inline constexpr std::size_t words_between_threads = 4;  ///< Of 64 rows, between two band threads.

// Memory. `tests/core/space_test.cpp` holds the bounds, and `make gains GAINS=journal` shows what
// spare memory buys. More of it makes a search quicker, and raises its peak.

/// What a call may hold beyond its ranks. That leaves the command within 32 bytes a value plus 16
/// MiB.
constexpr std::size_t spare_bytes(std::size_t values) {
  return 19 * values + (std::size_t{11} << 20U);
}
/// With this much room under the limit, a search need not hold back.
constexpr std::size_t ample_bytes_for_pair(std::size_t values) {
  return 48 * values + (std::size_t{12} << 20U);
}
constexpr std::size_t ample_bytes_for_band_thread(std::size_t columns) {
  return 96 * columns + (std::size_t{32} << 20U);
}
/// With less, the room over this counts as spare.
constexpr std::size_t spare_divisor(bool saves_memory) { return saves_memory ? 4 : 2; }
/// About what a pass holds beside its journal.
inline constexpr std::size_t pass_bytes_per_column = 12, pass_bytes_per_row = 60,
                             most_chunk_bytes = 1'800'000;
/// A journal gets at least the spare memory over this.
inline constexpr std::size_t least_journal_divisor = 16;
/// A journal that is fuller than this after a part of the rows is not going to fit.
constexpr double most_journal_fullness(double done) { return done * (0.85 + 0.25 * done) + 0.04; }
/// It is then dropped if a chunk's matches span more of Y than its size over this. Without that
/// test, some shapes lose 30%. `make gains GAINS=journal_collection` measures these three.
inline constexpr std::uint32_t collected_columns_divisor = 8;
/// Otherwise it is collected whenever it is so full. Sooner takes less memory, but each time every
/// corner is copied.
inline constexpr double fullness_to_collect = 0.5;
/// It is dropped after all if what is kept passes its allowance over this.
inline constexpr std::size_t collected_journal_divisor = 4;
/// Two halves are solved side by side only with so many spare bytes for each value.
inline constexpr std::size_t spare_bytes_for_two_halves = 400;
/// What the search of last resort needs. A large problem is refused at once if it lacks that.
inline constexpr std::size_t low_memory_bytes_per_value = 11, least_size_to_refuse_early = 100'000;

// The common subsequence of two lists (order/common_subsequence.hpp). To measure these again, time
// `bench/jobs.py texts`.

/// A part with at most so many equal pairs for each of its values has them listed. More saves
/// passes and takes memory.
inline constexpr std::uint64_t most_listed_pairs = 4;
/// A pass by bits covers about so many cells in the time that a pass by pairs visits one pair.
inline constexpr std::uint64_t cells_per_pair = 2000;
/// Following the edits is given up after one step for so many cells. It has then cost about a tenth
/// of a pass by bits.
inline constexpr std::uint64_t cells_per_edit_step = 2048;

/// Blocks are sought from tie to tie where a position has so many points on average. With fewer,
/// the searches within ties cost more than they skip. Measure with `make gains GAINS=tied_windows`.
inline constexpr std::size_t least_points_per_tie = 4;

// Cleaning under a tolerance (clean/tolerance.cpp).

/// So many equally good answers are compared for smoothness at once. The time for a row grows with
/// it.
inline constexpr std::size_t most_open_choices = 64;

/// With restarts, a row looks at so many boxes in search of a smoother link. Falling runs need
/// more, and without a limit they take time in proportion to n^1.5.
inline constexpr std::size_t most_boxes_for_smoothness = 48;

// Synteny (order/synteny/scoring.cpp). These decide which blocks are found, and docs/synteny.md
// states them. `bench/synteny.py` measures what they find.

/// The probability that the next anchor of a block lies at the next gene. Less lets chains bridge
/// longer gaps, and makes short chains worth less.
inline constexpr double sparse_next_anchor = 0.25;
/// The same in the search for old blocks, and that search's share of the expectation.
inline constexpr double old_next_anchor = 0.1, old_blocks_share = 0.2;
/// A region is dense if it has so many stray anchors more than twice the usual number.
inline constexpr double fewest_in_dense_region = 12;
/// Either is at least this times the square root of the density, so that an anchor is always worth
/// something.
inline constexpr double dense_next_anchor = 2.5;
/// Of the starts near a block, about one in so many leads to a chain that crosses it.
inline constexpr double starts_per_crossing = 4;
/// Two sequences with this many cells get half their density and half that of their genomes.
inline constexpr double cells_of_usual_density = 40'000;

// Three or more inputs with repeats (src/many). Work is counted in tuples gone through. To measure
// these again, time the inputs of `make gains GAINS=pair_tables`.

/// Up to so many pairs of tuples are compared one by one.
inline constexpr std::size_t most_direct_comparisons = 150;
/// A grid answers in constant time, but each of its cells must be cleared and summed.
inline constexpr double most_cells_per_tuple = 5;
inline constexpr double most_grid_cells = 1e6;
/// A table from columns to occurrences pays once the searches would number its size over this.
inline constexpr std::size_t table_columns_per_search = 60;
/// With more tables of pairs than this, only the ends that pass the filter are looked up.
inline constexpr std::size_t most_tables_before_filter = 10;
/// What a length costs besides its tuples.
inline constexpr std::size_t tuples_per_length = 4;
/// The tables of pairs take the time of one tuple for so many cells, and for so many matches.
inline constexpr double pair_cells_per_tuple = 1500;
inline constexpr double pair_matches_per_tuple = 8;
/// A table is filled so many columns at a time, which then stay in the nearest cache.
inline constexpr std::uint32_t pair_strip_columns = 6144;
/// More tables prune more, and raise the peak of memory.
inline constexpr std::size_t most_pair_table_bytes = 160'000'000;
/// The ends of each length in the first narrow sweep, and the factor by which each next has more.
inline constexpr std::size_t first_beam = 8;
inline constexpr std::size_t beam_growth = 4;
/// The next narrow sweep runs once the exact one is foreseen to cost so many times the last.
inline constexpr double exact_per_narrow_work = 12;
/// No more than so many times the work so far is foreseen.
inline constexpr double most_work_foreseen = 4;
/// Plans are made again after so many values.
inline constexpr std::uint32_t values_per_advance = 8;
/// Two threads take the values in turn where each has at least this work.
inline constexpr double least_tuples_to_share = 1000;

}  // namespace lcis::core::tuning
