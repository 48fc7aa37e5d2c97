// The pictures of named items in several lists, as SVG.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "plot/svg.hpp"

namespace lcis::plot {

/// So few items can each be named.
inline constexpr std::size_t few_items = 60;

struct ItemList {
  struct Row {
    std::string id;
    std::size_t sequence;  ///< In `sequences`.
    double coordinate;     ///< Where it is drawn on its sequence.
    double place;          ///< Rises along the list, and is equal for ties.
    double length = 0;     ///< Of a gene, whose middle is the coordinate.
    char strand = '.';
  };

  /// A part of a sequence that the user chose. It is whole if its bounds are infinite.
  struct Region {
    std::size_t sequence;
    double low, high;
    bool turned;
  };

  std::string name;
  std::string unit{};                    ///< What the coordinates are, if that is known.
  bool counts_items = false;             ///< The coordinates are ranks.
  bool counts_bases = false;             ///< They are places on a genome.
  bool descending = false;               ///< The highest coordinate comes first.
  std::vector<std::string> sequences{};  ///< Their names, which may be empty.
  std::vector<double> lengths{};         ///< Of the sequences, if they are known.
  std::vector<Row> rows{};
  std::vector<Region> regions{};  ///< If there are none, the picture chooses.
};

/// For each list, the rows of some items. For ribbons, a chain may have none in some lists.
using ItemRows = std::vector<std::vector<std::size_t>>;

struct Chain {
  ItemRows kept;
  std::vector<bool> reversed;  ///< For each list.
  std::string name = "kept";   ///< For its tooltips.
  std::size_t rank = 1;        ///< As under a quota.
};

enum class ChainStyle { automatic, dots, ribbons };

struct Items {
  std::string title;
  std::string_view chain_word, others_word;  ///< What the key calls a chain, and the other items.
  std::vector<ItemList> lists{};
  std::vector<Chain> chains{};  ///< The longest first.
  std::vector<ItemRows> others{};
  bool is_symmetric = false;  ///< One list stands against itself.
  double width = 0;           ///< In pixels, if it is for a narrow screen.
  ChainStyle style = ChainStyle::automatic;
};

/// By default a dot plot for two lists, and ribbons for more or for a few chosen genes.
std::string draw_chains(const Items& items, Tooltips* tooltips = nullptr);

/// Each chain has its entry in `others`. Few items are drawn as lines through the lists, and
/// more as `draw_chains` does.
std::string draw_order(const Items& items, bool may_be_reversed, Tooltips* tooltips = nullptr);

/// On a circle a chain may leave one end of a sequence and come back at the other. Gives the first
/// and last item of each part of it that does not, in this list or in the next.
/// place(list, row) is as in ItemList.
template <class Place>
std::vector<std::pair<std::size_t, std::size_t>> unbroken_parts(const ItemRows& kept,
                                                                const std::vector<bool>& reversed,
                                                                std::size_t list, Place place) {
  const auto crosses_origin = [&](std::size_t s, std::size_t t) {
    const double step = place(s, kept[s][t + 1]) - place(s, kept[s][t]);
    return reversed[s] ? step > 0 : step < 0;
  };
  std::vector<std::pair<std::size_t, std::size_t>> parts;
  for (std::size_t first = 0, t = 0, size = kept[list].size(); t < size; ++t) {
    if (t + 1 == size || crosses_origin(list, t) || crosses_origin(list + 1, t))
      parts.emplace_back(std::exchange(first, t + 1), t);
  }
  return parts;
}

}  // namespace lcis::plot
