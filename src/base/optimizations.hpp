// A switch for each optimization, so that its worth can be measured again.
//
// In the product every one is always on. bench/gains.cpp and the tests link their own `is_on`, and
// docs/performance.md says what each gains.
#pragma once

namespace lcis::core {

enum class Optimization {
  word_engine,      ///< A set of columns is one machine word, for tiny calls.
  small_engine,     ///< One dense tile with no set-up, for small problems.
  short_starts,     ///< Only the starts of the inputs are read, if they have every value in order.
  obvious_answers,  ///< One scan sees whether every shared value is the answer.
  bounds,           ///< Each input's own increasing subsequences limit the search.
  promising_part,   ///< A small part of the inputs gives a lower bound.
  high_targets,     ///< Cheap tries at long answers come before the full search.
  journal,          ///< A subsequence is read back without another pass.
  journal_collection,  ///< A journal that would overflow keeps only what is likely to be read.
  balanced_split,      ///< The costlier of the two passes takes fewer rows.
  sparse_engine,
  threshold_engine,
  hand_over,         ///< An engine that falls behind hands its ends to another.
  distinct_columns,  ///< Where Y has each value once, a value serves as its slot.
  run_numbers,       ///< The threshold engine numbers falling runs in 16 bits.
  band_pipeline,     ///< It scans two bands at once, on two threads.
  unchanged_bands,   ///< Its rows skip the bands that have not changed.
  repeated_rows,     ///< A row is not searched if the last of its value met the same thresholds.
  dense_pipeline,    ///< Threads share the dense engine's columns.
  length_guesses,    ///< The sparse engine starts each search from a length found nearby.
  rank_set,          ///< Patience sorting keeps its tops as a set of bits, for few values.
  narrow_piles,      ///< It holds keys in 32 bits where they fit.
  rising_piles,      ///< It does not search while the values mostly rise.
  hashed_ranks,      ///< Few distinct keys are ranked through a hash table.
  reduction_tables,  ///< Few values are renamed through tables.
  run_count,         ///< A sequence with too few falling runs is ruled out.
  layer_screen,      ///< A sequence with too few of the query's layers in order is ruled out.
  lockstep,          ///< Many sequences are searched at once, one in each lane.
  profile,           ///< A table is prepared for the query.
  layer_bitsets,     ///< Bitsets search the large layers of a chain.
  circle_bounds,     ///< Bounds rule out most starts of blocks on circles.
  tied_windows,      ///< Where many points share a position, blocks are sought from tie to tie.
  few_edits,         ///< Lists that barely differ are compared along their diagonals.
  whole_units,       ///< Steps are compared with a bound in integers, where they fit.
  merged_strays,     ///< Where few rows are out of order, only those are sorted.
  pair_tables,       ///< Each pair of several inputs bounds what an end can still gain.
  large_pages,       ///< Large arrays lie in large pages.
  large_heap,        ///< So does the command's heap, which is also reused.
  thread_pool,       ///< Threads are kept for a whole call, and off the caller's core.
  short_lines,       ///< Lines of one short integer are read 64 bytes at a time.
  plain_numbers,     ///< Plain numbers are read eight digits at a time.
  plain_rows,        ///< Plain rows are split eight bytes at a time.
  plain_dates,       ///< Times in the commonest spelling are read by the places of their digits.
  shared_thousands,  ///< Neighbouring integers share the digits of their thousands when written.
  count
};

bool is_on(Optimization optimization);

}  // namespace lcis::core
