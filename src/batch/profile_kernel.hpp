// The inner loop of a search with a query's profile (batch/profile.hpp).
//
// The query's values are columns, in rising order. Each has a byte: the longest common increasing
// subsequence so far that it could extend. A row's value extends those of its own columns, and one
// shuffle hands the results on to a whole vector of later columns.
#pragma once

#include <cstddef>
#include <cstdint>

#include "rank/ranks.hpp"

namespace lcis::core {

/// The columns that a shuffle can pick from, and those that are updated together.
inline constexpr std::uint32_t profile_segment = 16;
inline constexpr std::uint32_t profile_unit = 64;
/// The pick of a column that follows none of a step's.
inline constexpr std::uint8_t no_pick = 0x80;

/// What a value does, for its columns within one segment.
struct ProfileStep {
  std::uint16_t last;     ///< The last of those columns.
  std::uint16_t members;  ///< A bit for each of them.
  std::uint16_t from;     ///< The start of the first unit that it may improve.
  bool more;              ///< The next step is of the same value.
  /// Where the picks from there on start. A pick is the value in the segment of the latest member
  /// that the column follows.
  std::uint32_t picks;
};

struct ProfileRows {
  const ProfileStep* steps;
  const std::uint8_t* picks;
  const std::uint16_t* ends;  ///< By length: no column from here on has a use for it.
  std::uint8_t* lengths;      ///< Of each column. They stop at 255.
  std::uint8_t* handed;       ///< The same: what it has handed on, or at first its floor.
  const std::uint16_t* rows;  ///< The first step of each.
  std::size_t count;
};

}  // namespace lcis::core
