// What the user asks of a picture of genomes or lists: their names, its style, and what it shows.
#pragma once

#include "app/job.hpp"
#include "plot/items.hpp"

namespace lcis::app {

struct Drawing {
  std::vector<std::string> labels{},
      regions{};  ///< None, or one for each list, which may be empty.
  plot::ChainStyle style = plot::ChainStyle::automatic;
};

/// The labels that were given, or else each file's name with as much of its folder as tells them
/// apart. Throws UsageError if there is not one for each, or not one region.
std::vector<std::string> labels_for(const Drawing& drawing, std::vector<std::string> paths);

/// Sets the style and the regions. Throws UsageError for a region that a list lacks.
void apply_drawing(const Drawing& drawing, plot::Items& picture);

}  // namespace lcis::app
