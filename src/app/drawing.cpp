#include "app/drawing.hpp"

#include <fmt/ranges.h>

#include "io/values/number.hpp"

namespace lcis::app {
namespace {

/// A number, perhaps with k, kb, M or Mb after it.
std::optional<double> coordinate_in(std::string_view text) {
  if (text.ends_with('b')) text.remove_suffix(1);
  const double unit = text.ends_with('k') ? 1e3 : text.ends_with('M') ? 1e6 : 1;
  const auto number = io::parse_number(text.substr(0, text.size() - (unit > 1 ? 1 : 0)), '.');
  return number ? std::optional(number->nearest_double() * unit) : std::nullopt;
}

plot::ItemList::Region region_in(std::string_view text, const plot::ItemList& list) {
  const auto refuse = [&](const std::string& cause) {
    throw UsageError(io::phrase("{} has {}, but {}", io::option("draw"), io::shown(text), cause));
  };
  const auto is_sequence = [&](std::string_view name) {
    return std::ranges::count(list.sequences, name) > 0;
  };
  plot::ItemList::Region region{0, -HUGE_VAL, HUGE_VAL, false};
  std::string_view name = text;
  const auto take_turn = [&] {
    if (is_sequence(name) || !name.ends_with('-')) return;
    region.turned = true;
    name.remove_suffix(1);
  };
  take_turn();
  if (const std::size_t colon = name.rfind(':');
      colon != std::string_view::npos && !is_sequence(name)) {
    const std::string_view range = name.substr(colon + 1);
    const std::size_t dash = std::min(range.find('-'), range.size());
    region.low = coordinate_in(range.substr(0, dash)).value_or(HUGE_VAL);
    region.high = coordinate_in(range.substr(std::min(dash + 1, range.size()))).value_or(-HUGE_VAL);
    if (region.low >= region.high || region.high > 1e300)
      refuse("a region is SEQUENCE:FROM-TO, such as chr1:200k-350k, and FROM is the lower");
    name = name.substr(0, colon);
    take_turn();
  }
  if (!is_sequence(name)) {
    const auto some =
        std::span(list.sequences).first(std::min<std::size_t>(list.sequences.size(), 5));
    refuse(fmt::format("{} has no sequence {}; it has '{}'{}", list.name, io::shown(name),
                       fmt::join(some, "', '"),
                       some.size() < list.sequences.size() ? " and more" : ""));
  }
  region.sequence =
      static_cast<std::size_t>(std::ranges::find(list.sequences, name) - list.sequences.begin());
  if (std::ranges::none_of(list.rows, [&](auto& row) {
        return row.sequence == region.sequence && row.coordinate >= region.low &&
               row.coordinate <= region.high;
      }))
    refuse(fmt::format("{} has nothing there", list.name));
  return region;
}

}  // namespace

std::vector<std::string> labels_for(const Drawing& drawing, std::vector<std::string> paths) {
  for (const auto& [name, count] :
       {std::pair("label", drawing.labels.size()), std::pair("draw", drawing.regions.size())}) {
    if (count != 0 && count != paths.size())
      throw UsageError(io::phrase(
          "{} is given {} for {}; give it once for each, with an empty value to leave one to lcis",
          io::option(name), io::counted(count, "time"), io::counted(paths.size(), "input")));
  }
  std::vector<std::string> labels;
  for (std::size_t s = 0; s < paths.size(); ++s) {
    const std::string& path = paths[s];
    std::size_t start = path.size() - plot::without_folders(path).size();
    const auto is_shared = [&](const std::string& other) {
      return other != path &&
             (other.ends_with(path.substr(start - 1)) || other == path.substr(start));
    };
    while (start > 1 && std::ranges::any_of(paths, is_shared))
      start = path.find_last_of("/\\", start - 2) + 1;
    labels.push_back(drawing.labels.empty() || drawing.labels[s].empty()
                         ? path.substr(start)
                         : io::printable(drawing.labels[s]));
  }
  return labels;
}

void apply_drawing(const Drawing& drawing, plot::Items& picture) {
  picture.style = drawing.style;
  for (std::size_t s = 0; s < picture.lists.size() && !drawing.regions.empty(); ++s) {
    for (std::string_view rest = drawing.regions[picture.is_symmetric ? 0 : s]; !rest.empty();) {
      const std::string_view text = rest.substr(0, rest.find(','));
      rest.remove_prefix(std::min(text.size() + 1, rest.size()));
      picture.lists[s].regions.push_back(region_in(io::trim(text), picture.lists[s]));
    }
  }
}

}  // namespace lcis::app
