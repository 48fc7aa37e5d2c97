// The account of one reading: what was passed over, and what is in doubt.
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
  /// Every line or cell that reading passes over comes here.
  void pass(Reason reason, std::string_view text, Line line) {
    Entry& entry = entries_[static_cast<std::size_t>(reason)];
    if (entry.count++ == 0) entry = {1, std::string(text.substr(0, 100)), line};
  }
  /// A guess that could have gone another way. The text names the flag that overrules it.
  void doubt(std::string text);

  /// Leaves the usual advice out of a reason's note, where following it would lose most rows.
  void withhold_advice(Reason reason) {
    entries_[static_cast<std::size_t>(reason)].advises = false;
  }

  [[nodiscard]] std::size_t count(Reason reason) const {
    return entries_[static_cast<std::size_t>(reason)].count;
  }
  /// A sentence for each, or with `all` even for what goes without saying.
  [[nodiscard]] std::vector<std::string> sentences(bool all = false) const;

 private:
  struct Entry {
    std::size_t count = 0;
    std::string first;
    Line line = 0;
    bool advises = true;
  };
  std::array<Entry, static_cast<std::size_t>(Reason::count)> entries_{};
  std::vector<std::string> doubts_;
};

}  // namespace lcis::io
