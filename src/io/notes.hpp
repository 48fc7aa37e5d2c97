// The account of one reading: what was skipped, and what is in doubt.
#pragma once

#include <array>
#include <vector>

#include "io/error.hpp"

namespace lcis::io {

/// Why a line or a cell is not taken just as it stands. notes.cpp has the words for each.
enum class Reason {
  // These go without saying, so only `lcis inspect` lists them.
  outside,
  blank,
  rule,
  remark,
  filtered,
  // These get a note.
  above,
  comment,
  comment_like_row,
  header,
  text,
  subtotal,
  totals,
  below,
  misfit,
  extra,
  label,
  missing,
  invalid,
  footnote,
  sign,
  // These are read, and get a note since they may be meant otherwise.
  uneven,
  heading_kept,
  total_kept,
  quoted_rows,
  count
};

class Notes {
 public:
  /// Every line or cell that is not taken as it stands comes here.
  void add(Reason reason, std::string_view text, Line line) {
    Entry& entry = entries_[static_cast<std::size_t>(reason)];
    if (entry.count++ == 0) entry = {1, std::string(text.substr(0, 100)), line};
  }
  /// A guess that could have gone another way. The words name the option that overrules it.
  void doubt(Phrase words);

  /// Leaves the usual advice out of a reason's note, where following it would lose most rows.
  void withhold_advice(Reason reason) {
    entries_[static_cast<std::size_t>(reason)].advises = false;
  }

  [[nodiscard]] std::size_t count(Reason reason) const {
    return entries_[static_cast<std::size_t>(reason)].count;
  }
  /// The first line or cell with that reason, such as "'n/a' on line 3".
  [[nodiscard]] std::string first(Reason reason) const;
  /// A note for each, or with `all` even for what goes without saying.
  [[nodiscard]] std::vector<Message> messages(const std::string& file, bool all = false) const;
  [[nodiscard]] std::string where(Line line) const {
    return counts_indices ? fmt::format("at index {}", line - 1) : fmt::format("on line {}", line);
  }

  bool counts_indices = false;  ///< The cells come from an array, whose index 0 is line 1.

 private:
  struct Entry {
    std::size_t count = 0;
    std::string first;
    Line line = 0;
    bool advises = true;
  };
  std::array<Entry, static_cast<std::size_t>(Reason::count)> entries_{};
  std::vector<Phrase> doubts_;
};

}  // namespace lcis::io
