// The hits of a homology search: BLAST's or DIAMOND's table, or two ids and perhaps an e-value.
#pragma once

#include "io/input.hpp"

namespace lcis::io {

struct HitRow {
  std::array<std::string_view, 2> ids;
  Decimal evalue;  ///< 0 if the row has none.
  double bits;     ///< Its bit score, or else about what its e-value is worth.
  Line line;
};

/// Throws InputError for a row that is not like the first.
void read_hits(const Source& source, const std::string& encoding, Memory& memory,
               const std::function<void(double)>& progress,
               const std::function<void(const HitRow&)>& take);

}  // namespace lcis::io
