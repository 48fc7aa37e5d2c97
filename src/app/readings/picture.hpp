// The parts that the pictures of `clean` and `meter` share.
#pragma once

#include "app/readings/table.hpp"
#include "plot/readings.hpp"

namespace lcis::app {

/// One group's rows. Each list rises, and may have other groups' too, but for `dropped`.
struct MarkedRows {
  std::size_t first, kept;
  std::span<const std::size_t> missing, dropped, restarts;
};

/// With its axes, and the start of its title.
plot::Readings frame_of(const ReadingTable& table);
/// With no name yet.
plot::GroupPanel panel_of(const ReadingTable& table, const MarkedRows& group, Detail detail,
                          Job& job);

}  // namespace lcis::app
