// One list's sequences, or regions of them, laid end to end along a line of the picture.
#pragma once

#include <optional>

#include "plot/axis.hpp"
#include "plot/items.hpp"
#include "plot/labels.hpp"

namespace lcis::plot {

class Ruler {
 public:
  struct Part {
    std::size_t sequence;
    double low, high;         ///< In the list's coordinates.
    bool turned = false;      ///< It is drawn from its end to its start.
    double from = 0, to = 0;  ///< Along the line.
  };

  /// Without regions, it takes the sequences that have more than a trace of the chains, in the
  /// natural order of their names. With a guide they stand across from their items on it, and are
  /// turned round where most of those would cross.
  Ruler(const Items& picture, std::size_t list, const Ruler* guide);

  /// Places the parts from a start, with a gap between each two.
  void lay_out(double start, double per_step, double gap);
  /// Null if the row is not shown.
  [[nodiscard]] const Part* part_of(std::size_t row) const;
  [[nodiscard]] double at(const Part& part, double coordinate) const {
    const double ahead = per_step_ * (std::clamp(coordinate, part.low, part.high) - part.low);
    return list_->descending != part.turned ? part.to - ahead : part.from + ahead;
  }
  [[nodiscard]] std::optional<double> at(std::size_t row) const {
    const Part* part = part_of(row);
    return part == nullptr ? std::nullopt : std::optional(at(*part, list_->rows[row].coordinate));
  }
  /// A label for each part, with a star if it is turned round.
  [[nodiscard]] std::vector<Label> labels() const;
  /// About so many. One part has the list's coordinates, and more the distance from the start.
  [[nodiscard]] std::vector<Tick> ticks(int most) const;
  /// What the ticks count, if that is known.
  [[nodiscard]] std::string unit() const;
  /// A round distance of at most so many pixels, and words for it.
  [[nodiscard]] std::pair<double, std::string> scale(double most) const;

  std::vector<Part> parts;
  double length = 0;         ///< Of them all, in the list's coordinates.
  std::size_t left_out = 0;  ///< The sequences that have next to nothing in chains.
  bool is_chosen = false;    ///< By the user, or to match a guide that is.
  bool is_cropped = false;

 private:
  /// An item, and where its partner stands on the guide.
  struct Link {
    double coordinate, across;
    bool agrees;
  };

  void choose_parts(const Items& picture, const Ruler* guide);
  [[nodiscard]] double tick_unit() const {
    return !list_->counts_bases ? 1 : length < 2e6 ? 1e3 : 1e6;
  }

  const ItemList* list_;
  std::size_t number_;
  std::vector<std::vector<std::size_t>> parts_by_sequence_;
  double per_step_ = 1;
};

/// A ruler for each of the first lists. In ribbons each follows its neighbour. In dots only a draft
/// follows another list, or a list whose partner has regions.
std::vector<Ruler> rulers_of(const Items& picture, std::size_t count, bool for_ribbons);

}  // namespace lcis::plot
