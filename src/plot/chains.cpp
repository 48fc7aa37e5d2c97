#include "plot/chains.hpp"

#include <fmt/ranges.h>

namespace lcis::plot {

std::string draw_chains(const Items& items, Tooltips* tooltips) {
  constexpr std::size_t most_lists = 40;
  const std::size_t lists = std::min(items.lists.size(), most_lists);
  if (items.style != ChainStyle::dots) {
    std::vector<Ruler> rulers = rulers_of(items, items.is_symmetric ? 1 : lists, true);
    if (items.style == ChainStyle::ribbons || lists > 2 || shows_few_genes(items, rulers))
      return draw_ribbons(items, std::move(rulers), tooltips);
  }
  return draw_dots(items, lists, tooltips);
}

bool shows_few_genes(const Items& items, std::span<const Ruler> rulers) {
  constexpr std::size_t most_genes = 120;
  for (std::size_t s = 0; s < rulers.size(); ++s) {
    std::size_t count = 0;
    for (std::size_t row = 0; row < items.lists[s].rows.size() && rulers[s].is_chosen; ++row)
      count += rulers[s].at(row) ? 1U : 0U;
    if (!rulers[s].is_chosen || count > most_genes) return false;
  }
  return true;
}

std::string describe_item(const Items& items, const ItemRows& rows,
                          std::array<std::size_t, 2> lists, std::size_t t) {
  const auto in = [&](std::size_t s) {
    const ItemList::Row& row = items.lists[s].rows[rows[s][t]];
    const std::string& sequence = items.lists[s].sequences[row.sequence];
    return sequence.empty() ? row.id : fmt::format("{} ({})", row.id, sequence);
  };
  return in(lists[0]) == in(lists[1]) ? in(lists[0]) : in(lists[0]) + " and " + in(lists[1]);
}

Caption::Caption(const Items& items, std::span<const Ruler> rulers)
    : width(items.width > 0 ? std::clamp(items.width, 340.0, page_width) : page_width) {
  std::size_t left_out = 0;
  bool has_turned = false;
  for (const Ruler& ruler : rulers.first(items.is_symmetric ? 1 : rulers.size())) {
    left_out += ruler.left_out;
    has_turned = has_turned || std::ranges::count(ruler.parts, true, &Ruler::Part::turned) > 0;
  }
  if (has_turned) add("A sequence with a star is turned round.");
  if (left_out > 0)
    add(fmt::format("{} sequence{} with next to nothing in {}s {} left out.", left_out,
                    left_out > 1 ? "s" : "", items.chain_word, left_out > 1 ? "are" : "is"));
  if (!items.is_symmetric && rulers.size() < items.lists.size())
    add(fmt::format("The first {} lists are shown.", rulers.size()));
}

void Caption::add_names(const std::string& list, const PlacedLabels& labels) {
  constexpr std::size_t most = 300;
  const std::span names(labels.left_over);
  if (names.empty()) return;
  const std::string text = fmt::format(
      "{}, in order: {}{}.", list, fmt::join(names.first(std::min(names.size(), most)), ", "),
      names.size() > most ? fmt::format(", and {} more", names.size() - most) : "");
  std::ranges::move(wrapped(text, width - 40), std::back_inserter(names_));
}

double Caption::height() const {
  return 14 * static_cast<double>(wrapped(text_, width - 40).size() + names_.size()) + 8;
}

void Caption::draw(Svg& svg, double top) const {
  for (const auto& lines : {wrapped(text_, width - 40), names_}) {
    for (const std::string& line : lines)
      svg.text(20, top += 14, line, {.size = label_size, .most = line.size()});
  }
}

}  // namespace lcis::plot
