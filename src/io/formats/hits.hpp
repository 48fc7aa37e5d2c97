// The hits of a homology search: BLAST's or DIAMOND's table, pairs of ids, or orthogroups.
#pragma once

#include "io/input.hpp"

namespace lcis::io {

struct HitRow {
  std::array<std::string_view, 2> ids;
  Decimal evalue;             ///< 0 if the row has none.
  double bits;                ///< Its bit score, or else about what its e-value is worth.
  std::string_view identity;  ///< As it is written, or empty.
  Line line;

  /// The identity from 0 to 1. MMseqs2 writes it so, and the others as a percentage.
  [[nodiscard]] std::optional<double> share_identical() const;
};

/// Throws InputError for a row that is not like the first, or whose figures cannot be what their
/// columns are taken for.
void read_hits(const Source& source, const std::string& encoding, Memory& memory,
               const std::function<void(double)>& progress,
               const std::function<void(const HitRow&)>& take);

}  // namespace lcis::io
