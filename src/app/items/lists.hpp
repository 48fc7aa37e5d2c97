// The lists of items that `order` and `blocks` work on, made of the run's inputs.
#pragma once

#include "app/run.hpp"
#include "io/values/weights.hpp"
#include "plot/items.hpp"

namespace lcis::app {

using Rows = std::vector<std::size_t>;

class Lists {
 public:
  /// Reads them. Afterwards the run has one input for each list.
  explicit Lists(Run& of);

  [[nodiscard]] std::size_t size() const { return views_.size(); }
  [[nodiscard]] const io::Input& input(std::size_t list) const { return run.inputs[list]; }
  [[nodiscard]] const std::string& label(std::size_t list) const { return labels_[list]; }
  [[nodiscard]] std::string_view id(std::size_t list, std::size_t row) const {
    return input(list).columns[0].texts[row];
  }
  /// These are empty without such a column.
  [[nodiscard]] std::string_view group(std::size_t list, std::size_t row) const {
    return text(columns.group, list, row);
  }
  [[nodiscard]] std::string_view within(std::size_t row) const {
    return text(columns.within, 0, row);
  }
  /// Rises along the list, and is equal for ties.
  [[nodiscard]] double place(std::size_t list, std::size_t row) const;
  /// The position as a number to draw: the one in the file, or else the row's, from 1.
  [[nodiscard]] double coordinate(std::size_t list, std::size_t row) const;
  /// A sum of weights, as the file would spell it.
  [[nodiscard]] std::string weight_text(double weight) const { return weights_->text(weight); }
  /// Whether the coordinates are known to start at 1, as ranks and those of GFF do.
  [[nodiscard]] bool counts_from_one(std::size_t list) const;
  /// Whether Repeats::all would take them.
  [[nodiscard]] bool allows_all_copies() const {
    return size() == 2 && columns.group == 0 && !match && !run.request.order.circular;
  }
  /// The lists as pictures take them.
  [[nodiscard]] std::vector<plot::ItemList> as_drawn() const;

  [[nodiscard]] const std::vector<ListView<io::Key, io::Key>>& views() const { return views_; }

  /// Calls work(views, options), and puts a repeated id into words, with this advice or the usual.
  template <class Work>
  auto solve(Work work, const std::string& advice = {}) const {
    try {
      return run.solve([&](const Options& options) { return work(views_, options); });
    } catch (const RepeatedId& repeat) {
      refuse(repeat, advice);
    }
  }

  Run& run;
  const ItemColumns& columns;
  std::optional<io::Input> match;

 private:
  [[nodiscard]] std::string_view text(std::size_t column, std::size_t list, std::size_t row) const {
    return column == 0 ? std::string_view() : input(list).columns[column].texts[row];
  }
  [[noreturn]] void refuse(const RepeatedId& repeat, std::string advice) const;
  void split_inputs();
  void make_views();
  void take_positions(std::size_t list);

  std::vector<std::string> labels_;
  std::vector<io::Buffer<double>> positions_;
  std::optional<io::Weights> weights_;
  std::optional<io::ColumnKeys> ids_, groups_, within_;
  std::vector<ListView<io::Key, io::Key>> views_;
};

}  // namespace lcis::app
