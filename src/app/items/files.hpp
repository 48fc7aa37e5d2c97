// Lists of named items, read from a job's inputs.
#pragma once

#include "app/items/lists.hpp"
#include "app/jobs.hpp"

namespace lcis::app {

class ListFiles final : public Lists {
 public:
  /// Reads them. Afterwards the job has one input for each list.
  ListFiles(FileJob& job, const ListRequest& request);

  [[nodiscard]] const io::Input& input(std::size_t list) const { return job_.inputs[list]; }
  [[nodiscard]] std::string_view id(std::size_t list, std::size_t row) const override {
    return input(list).columns[0].texts[row];
  }
  [[nodiscard]] std::string_view group(std::size_t list, std::size_t row) const override {
    return text(columns.group, list, row);
  }
  [[nodiscard]] std::string_view within(std::size_t list, std::size_t row) const override {
    return text(columns.within, list, row);
  }
  [[nodiscard]] std::string_view first_match(std::size_t list) const override {
    return match_->columns[list].texts[0];
  }
  /// The one in the file, or else the row's, from 1.
  [[nodiscard]] double coordinate(std::size_t list, std::size_t row) const override;
  [[nodiscard]] plot::ItemList axis(std::size_t list) const override;
  [[noreturn]] void refuse(const RepeatedId& repeat, const io::Phrase& advice) const override;

  /// Whether the coordinates are known to start at 1, as ranks and those of GFF do.
  [[nodiscard]] bool counts_from_one(std::size_t list) const;

  const ItemColumns& columns;

 private:
  [[nodiscard]] std::string_view text(std::size_t column, std::size_t list, std::size_t row) const {
    return column == 0 ? std::string_view() : input(list).columns[column].texts[row];
  }
  void split_inputs();
  void take_positions(std::size_t list);
  void make_views(std::span<const SortOrder> orders);
  void suggest_sorting() const;

  FileJob& job_;
  std::optional<io::Input> match_;
  std::vector<io::Buffer<double>> positions_;
  std::optional<io::ColumnKeys> ids_, groups_, within_;
};

}  // namespace lcis::app
