// The last stage of reading: cells become values. What a single cell leaves in doubt, such as
// 1.423 or 01/02/2024, the rest of its column settles, or else the user is asked.
#pragma once

#include "io/input.hpp"
#include "io/values/number.hpp"

namespace lcis::io {

/// Fills one column.
class ColumnReader {
 public:
  /// `lines` will have the line of each of the column's values.
  ColumnReader(Input& input, const ReadOptions& options, Column& column, const Lines& lines,
               core::Budget& memory);

  /// False if the cell is missing, or is invalid and to be skipped.
  bool add(std::string_view cell, Line line);
  /// A short cut for the commonest cell, if it stands in text that ends in zero bytes.
  bool add_plain(std::string_view cell) {
    if (!plain_ || cell.empty()) return false;
    const PlainNumber plain = scan_plain_number(cell.data(), point_ != 0 ? point_ : '\n');
    if (plain.end != cell.data() + cell.size() || (point_ == 0 && plain.exponent != 0))
      return false;
    column_.numbers.push(plain.mantissa, plain.exponent);
    return true;
  }
  void add_gap();

  /// Whether a bare number means just what it says.
  [[nodiscard]] bool takes_plain_numbers() const { return plain_; }
  /// The decimal mark, or 0 while it is open.
  [[nodiscard]] char point() const { return point_; }
  /// Whether the values so far can be settled before the rest are read. It holds the column to a
  /// decimal point where that is the custom, so that a later value cannot change their meaning.
  bool commit();
  /// Gives the values so far their meaning, or throws if that is in doubt.
  void settle();

 private:
  struct Example {
    std::string text;
    Line line = 0;
  };

  [[nodiscard]] bool keeps_spellings() const {
    return column_.is_text() || (column_.type != Type::number && options_.keeps_spellings);
  }
  [[nodiscard]] bool is_missing(std::string_view cell) const;
  bool add_number(std::string_view cell, Line line);
  std::optional<Decimal> parse_with_open_mark(std::string_view digits, Line line);
  void check_sign(const Decorated& decorated, bool zero, std::string_view cell, Line line);
  [[noreturn]] void reject(std::string_view cell, Line line) const;
  [[nodiscard]] bool mostly_fits() const;
  [[nodiscard]] bool has_whole_number() const;
  void doubt_mark(char mark) const;
  void settle_marks();
  bool add_date(std::string_view cell, Line line);
  void settle_dates();

  Input& input_;
  const ReadOptions& options_;
  Column& column_;
  const Lines& lines_;
  std::size_t number_;  // Among the wanted columns.

  bool plain_;
  std::string_view sign_;  // The currency or percent sign that every value has.
  char point_;
  Example proof_;  // The value that settled the decimal mark.
  Example doubt_;  // The first value with two meanings.
  struct Doubtful {
    std::uint32_t index;
    char mark;
  };
  core::Buffer<Doubtful> doubtful_;  // Held as if their mark were the decimal one.

  bool takes_plain_dates_ = false;
  std::array<bool, 3> possible_orders_{true, true, true};
  // The dates whose meaning waits for the order to be known, and their places.
  Texts open_dates_;
  core::Buffer<std::uint32_t> open_places_;
  bool short_years_ = false, no_years_ = false, all_clock_times_ = true;
};

}  // namespace lcis::io
