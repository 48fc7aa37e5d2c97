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
  std::span<const detail::ClockOffset> offsets{};

  [[nodiscard]] bool exists() const { return quantities.size() > 0; }
  /// Compares as the row's value does.
  [[nodiscard]] io::Key key(std::size_t row) const {
    return quantities.keys.empty() ? detail::key_of(quantities.reals[row]) : quantities.keys[row];
  }
  /// The row's value, to about 16 digits. For text it is the rank.
  [[nodiscard]] double number(std::size_t row) const;
  /// The same, but a date is by the clock that wrote it.
  [[nodiscard]] double on_clock(std::size_t row) const {
    return number(row) + detail::seconds_ahead(offsets, row);
  }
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

/// A column of the file that no option names.
struct SpareColumn {
  std::string name;          ///< As an option would have it.
  io::Buffer<io::Key> keys;  ///< Dates compare as their keys do. Other cells are only told apart.
  bool has_dates;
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
  /// If set, it reads the columns that might be groups or positions, which takes long.
  std::function<std::vector<SpareColumn>()> read_spare_columns{};
  std::size_t place = 0;        ///< Of the values, among the columns that were read.
  bool is_one_of_many = false;  ///< Then its notes name its column.

  [[nodiscard]] std::size_t size() const { return values.quantities.size(); }
  [[nodiscard]] bool share_group(std::size_t a, std::size_t b) const {
    return within.empty() || within[a] == within[b];
  }
  [[nodiscard]] std::size_t group_of(std::size_t row) const {
    return within.empty() ? 0 : static_cast<std::size_t>(within[row]);
  }
  /// Puts rows group after group, and in each by position.
  void sort(std::span<std::uint32_t> rows, const Job& job) const;
  /// The rows that are not missing, sorted in that way. The list of the others rises.
  [[nodiscard]] io::Buffer<std::uint32_t> in_order(std::span<const std::size_t> skipped,
                                                   Job& job) const;
  /// Calls visit(part) for each group of rows that are sorted in that way.
  template <class Visit>
  void each_group(std::span<const std::uint32_t> rows, Visit visit) const {
    for (std::size_t first = 0, end = 0; first < rows.size(); first = end) {
      end = within.empty() ? rows.size() : first;
      while (end < rows.size() && share_group(rows[first], rows[end])) ++end;
      visit(rows.subspan(first, end - first));
    }
  }
  [[nodiscard]] detail::ReadingKeys keys() const {
    return {values.quantities, positions.quantities, within,
            weights != nullptr ? weights->values() : std::span<const double>(), missing};
  }
  /// A note's words, after the column's name if that is needed.
  [[nodiscard]] io::Phrase about(const io::Phrase& words) const {
    return is_one_of_many ? values.name + ": " + words : words;
  }
};

/// Says whether a row is among some.
class RowSet {
 public:
  RowSet(std::span<const std::size_t> rows, std::size_t size) : marks_(size) { add(rows); }

  void add(std::span<const std::size_t> rows) {
    for (const std::size_t row : rows) marks_[row] = true;
  }
  [[nodiscard]] bool has(std::size_t row) const { return marks_[row]; }

 private:
  std::vector<bool> marks_;
};

/// Groups, each divided further by some keys. They are numbered from 0.
struct FinerGroups {
  FinerGroups(io::KeySpan groups, io::KeySpan keys, Job& job);

  io::Buffer<io::Key> numbers;  ///< By row.
  std::size_t count = 0;
};

/// Also says what was dropped, and when that is probably not what was meant.
Cleaned solve_clean(const ReadingTable& table, const CleanRules& rules, Job& job);

/// A dropped row, and the kept rows of its group on each side by position, if there are any.
struct Neighbours {
  std::size_t row;
  std::optional<std::size_t> before{}, after{};  ///< None is after it across a restart.
  double share = 0;                              ///< How far it stands from one to the other.
};

/// In the order of the dropped rows.
std::vector<Neighbours> neighbours_of(const ReadingTable& table, const Cleaned& found, Job& job);

/// The worst groups, with their dropped rows marked.
Picture picture_of(const ReadingTable& table, const Cleaned& found, Detail detail, Job& job);

}  // namespace lcis::app
