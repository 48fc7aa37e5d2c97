// Lists of named items, wherever they are held, and the steps that their jobs take on them.
#pragma once

#include "app/drawing.hpp"
#include "lcis/moves.hpp"
#include "plot/items.hpp"

namespace lcis::app {

using plot::ItemRows;
using Rows = std::vector<std::size_t>;

/// A client gives the keys, and words for them when they are asked for.
class Lists {
 public:
  Lists() = default;
  Lists(const Lists&) = delete;
  Lists& operator=(const Lists&) = delete;
  virtual ~Lists() = default;

  [[nodiscard]] virtual std::string_view id(std::size_t list, std::size_t row) const = 0;
  /// These two are empty without such a column.
  [[nodiscard]] virtual std::string_view group(std::size_t list, std::size_t row) const = 0;
  [[nodiscard]] virtual std::string_view within(std::size_t list, std::size_t row) const = 0;
  /// The list's id in the first row of the table of matches.
  [[nodiscard]] virtual std::string_view first_match(std::size_t list) const = 0;
  /// The position as a number to draw.
  [[nodiscard]] virtual double coordinate(std::size_t list, std::size_t row) const = 0;
  /// A list to draw, with its name and what its coordinates are, and no rows yet.
  [[nodiscard]] virtual plot::ItemList axis(std::size_t list) const = 0;
  /// Throws the error for a repeated id, and ends it with the advice.
  [[noreturn]] virtual void refuse(const RepeatedId& repeat, const io::Phrase& advice) const = 0;

  [[nodiscard]] std::size_t size() const { return views.size(); }
  /// Rises along the list, and is equal for ties.
  [[nodiscard]] double place(std::size_t list, std::size_t row) const {
    const auto& view = views[list];
    const double place = view.positions.empty() ? static_cast<double>(row) : view.positions[row];
    return view.sort_order == SortOrder::desc ? -place : place;
  }
  [[nodiscard]] bool has_match() const { return !views[0].match.empty(); }

  std::vector<ListView<io::Key, io::Key>> views;
  std::vector<std::string> labels;
  std::optional<io::Weights> weights;
  bool has_groups = false, has_within = false;
  /// The files of the weights and of the matches. They are empty if the lists come from none.
  std::string first_file, match_file;
};

/// Each also says what was left out, and when its answer is probably not the one that was meant.
CommonOrder solve_order(const Lists& lists, const OrderOptions& rules, Job& job);
Blocks solve_blocks(const Lists& lists, const BlockOptions& rules, Job& job);
Moves solve_moves(const Lists& lists, Repeats repeats, Job& job);

Picture picture_of(const Lists& lists, const CommonOrder& order, bool may_be_reversed,
                   Detail detail, double width = 0);
Picture picture_of(const Lists& lists, const Blocks& found, Detail detail, const Drawing& drawing,
                   double width = 0);
Picture picture_of(const Lists& lists, const Moves& found, Detail detail, double width = 0);

/// Such as "chr1 / 7 (reversed)", from the first of the items. Empty without groups or `within`.
std::string chain_title(const Lists& lists, const ItemRows& items,
                        const std::vector<bool>& reversed);
/// A result in a few words.
std::string headline(const Blocks& found);
std::string headline(const Moves& found);

}  // namespace lcis::app
