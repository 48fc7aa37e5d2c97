// The rows that `clean` works on, wherever they are held, and the steps that it takes on them.
#pragma once

#include "app/job.hpp"
#include "app/readings/rules.hpp"

namespace lcis::app {

struct ReadingColumn {
  detail::Quantities quantities{};  ///< Dates and durations are in seconds.
  ColumnType type = io::Type::number;
  std::string name{};
  std::string clock_time{};  ///< As in io::Column.

  [[nodiscard]] bool exists() const { return quantities.size() > 0; }
  /// Compares as the row's value does.
  [[nodiscard]] io::Key key(std::size_t row) const {
    return quantities.keys.empty() ? detail::key_of(quantities.reals[row]) : quantities.keys[row];
  }
  /// The row's value, to about 16 digits. For text it is the rank.
  [[nodiscard]] double number(std::size_t row) const;
};

/// Makes a column of what was read, and holds whatever has to be made for that.
class HeldColumn {
 public:
  /// What was read must outlive this. `poll` is as in Listener.
  HeldColumn(const io::Column& read, io::Memory& memory,
             const std::function<void(double)>& poll = {});
  HeldColumn(const HeldColumn&) = delete;
  HeldColumn& operator=(const HeldColumn&) = delete;
  ~HeldColumn() = default;

  ReadingColumn view;

 private:
  io::ColumnKeys keys_;
  io::Buffer<double> reals_;
};

/// It owns none of its columns.
struct ReadingTable {
  std::string file{};  ///< Empty if the rows come from none.
  ReadingColumn values{}, positions{};
  io::KeySpan within{};
  const io::Weights* weights = nullptr;
  std::span<const std::size_t> missing{};

  /// What the numbers of rows are called, and the first of them.
  std::string_view numbering = "row";
  std::size_t first_number = 1;
  /// Words for a row: where it stands, such as "line 17", its group, and what it holds.
  std::function<std::string(std::size_t)> locate{}, name_group{}, describe{};
  std::string spare_column{};  ///< A column of words that is not in use, if one is known.

  [[nodiscard]] std::size_t size() const { return values.quantities.size(); }
  [[nodiscard]] bool share_group(std::size_t a, std::size_t b) const {
    return within.empty() || within[a] == within[b];
  }
  /// Puts rows group after group, and in each by position.
  void sort(std::span<std::uint32_t> rows, const Job& job) const;
};

/// Also says what was dropped, and when that is probably not what was meant.
Cleaned solve_clean(const ReadingTable& table, const CleanRules& rules, Job& job);

/// The worst groups, with their dropped rows marked.
Picture picture_of(const ReadingTable& table, const Cleaned& found, Detail detail, Job& job);

}  // namespace lcis::app
