// The inner loop of a search in lockstep (batch/lockstep.hpp): one length, for a batch of
// sequences.
//
// A row is two vectors, with a position for each sequence. Positions count from 1.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace lcis::core {

/// The position at which nothing ends.
inline constexpr std::uint16_t never = UINT16_MAX;
/// Covers come in whole groups, so that their loop's end is easier to foresee.
inline constexpr std::uint32_t cover_group = 4;

/// A value of the query. Node 0 is padding, at which nothing ever ends.
struct LockstepNode {
  /// In the list of covers: the values that it can follow with no other fitting between.
  std::uint32_t first_cover, end_cover;
  std::uint16_t key;        ///< The number of its key.
  std::uint16_t last_copy;  ///< The last node before it with that key.
};

struct LockstepPass {
  const LockstepNode* nodes;
  const std::uint16_t* covers;
  /// In tables: a row of each key's first occurrence, then of each one's second, and so on.
  const std::uint16_t* occurrences;  ///< 0 where a sequence has no more.
  std::size_t table_rows;            ///< The rows in one.
  const std::int16_t* depths;        ///< How many tables each key has a row in.
  /// Two rows for each node: the earliest end of this length at it or at any node that leads to
  /// it, and the earliest end of the next length at it.
  std::uint16_t* ends;
  std::span<std::uint16_t> live;  ///< The nodes to visit. Those that it does not reach become 0.
  std::uint16_t first_new;        ///< No earlier pass has visited the nodes from here on.
  std::uint16_t start;            ///< Where this length ends without any node: 0 or never.
  std::uint16_t* earliest;        ///< Out: a row of the earliest ends of the next length.
};

}  // namespace lcis::core
