// The rows that `clean` works on, made of the run's one input.
#pragma once

#include <deque>

#include "app/run.hpp"
#include "io/values/weights.hpp"
#include "lcis/clean.hpp"

namespace lcis::app {

class ReadingTable {
 public:
  /// Reads it.
  explicit ReadingTable(Run& of);

  [[nodiscard]] const io::Input& input() const { return run.inputs[0]; }
  /// The cells of a row that name its group.
  [[nodiscard]] std::vector<std::string_view> names(std::size_t row) const;
  /// The rows that are not missing, group after group, and in each by position.
  [[nodiscard]] io::Buffer<std::uint32_t> in_order() const;
  [[nodiscard]] bool share_group(std::size_t a, std::size_t b) const {
    return keys.within.empty() || keys.within[a] == keys.within[b];
  }

  Run& run;
  const CleanRequest& asked;
  io::Source source;  ///< It can be read again.
  detail::ReadingKeys keys;
  CleanOptions rules;
  std::optional<io::Weights> weights;

 private:
  detail::Quantities quantities(const io::Column& column);
  void number_groups();
  void doubt_clock_times() const;

  std::deque<io::ColumnKeys> column_keys_;
  std::deque<io::Buffer<double>> reals_;
  io::Buffer<io::Key> groups_;
  std::vector<std::size_t> missing_;
};

/// Says what was dropped, and when that is probably not what was meant.
void report_on_readings(const ReadingTable& table, const Cleaned& found);

}  // namespace lcis::app
