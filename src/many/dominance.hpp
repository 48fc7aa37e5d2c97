// The work of finding which of some tuples no other tuple is at or below on every axis.
#pragma once

#include "rank/ranks.hpp"

namespace lcis::core {

using Coordinate = std::int32_t;
/// A tuple's coordinates are followed by zeros up to a multiple of this.
inline constexpr std::size_t tuple_lanes = 4;
using Tuple = const Coordinate*;

/// The coordinates from one tuple to the next.
constexpr std::size_t stride_for(std::size_t axes) {
  return (axes + tuple_lanes - 1) / tuple_lanes * tuple_lanes;
}

/// It is kept from one call to the next, so that its memory is too.
struct Dominance {
  Dominance(std::size_t tuple_axes, Context& of) : axes(tuple_axes), context(of) {}

  std::size_t axes;
  std::size_t stride = stride_for(axes);
  Context& context;
  Buffer<Tuple> queries{context.memory()}, points{context.memory()};  ///< A call spoils both.
  Buffer<Tuple> kept{context.memory()};

  // The box around the queries at hand, and for each axis a step in the grid or a start among the
  // sets.
  std::vector<Coordinate> low = std::vector<Coordinate>(stride), high = low, steps = low;
  Buffer<Coordinate> grid{context.memory()};
  Buffer<Index> cells{context.memory()};
  Buffer<std::uint64_t> sets{context.memory()};
};

}  // namespace lcis::core
