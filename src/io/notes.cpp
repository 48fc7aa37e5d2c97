#include "io/notes.hpp"

#include <algorithm>

#include "io/text/strings.hpp"

namespace lcis::io {
namespace {

struct Wording {
  std::string_view verb, noun, rest;
  Phrase advice{};  // A reason that has some doubts the answer.
};

std::array<Wording, static_cast<std::size_t>(Reason::count)> all_wordings() {
  return {{
      {"skipped", "line", " outside the lines asked for"},
      {"skipped", "blank line", ""},
      {"skipped", "ruled line", ""},
      {"skipped", "comment", ""},
      {"skipped", "row", " not asked for"},
      {"skipped", "line", " above the data"},
      {"skipped", "comment", ""},
      {"skipped", "comment", " shaped like a row",
       phrase("{} reads such lines as data", option("comment", "none"))},
      {"skipped", "repeated header", ""},
      {"skipped", "line", " of text among the rows",
       phrase("if a new table starts there, use {}", option("lines"))},
      {"skipped", "row", " of subtotals"},
      {"skipped", "row", " of totals"},
      {"skipped", "line", " below the data"},
      {"skipped", "row", " of the wrong shape"},
      {"skipped", "note", " past the last column"},
      {"skipped", "cell", " outside the series"},
      {"skipped", "missing value", ""},
      {"skipped", "invalid value", ""},
      {"dropped", "footnote mark", ""},
      {"dropped", "currency or percent sign", ""},
      {"read", "row", " of unusual width from the left",
       phrase("{} leaves such rows out", option("skip_invalid"))},
      {"read", "row", " of words as data",
       phrase("if a new table starts there, use {}", option("lines"))},
      {"read", "row", " labelled as a total as data",
       phrase("{} or {} leaves rows out", option("lines"), option("where"))},
      {"read", "quoted cell", " with what look like rows inside",
       phrase("if they are, use {}", option("quote", "none"))},
  }};
}

}  // namespace

void Notes::doubt(Phrase words) {
  if (std::ranges::find(doubts_, words) == doubts_.end()) doubts_.push_back(std::move(words));
}

std::string Notes::first(Reason reason) const {
  const Entry& entry = entries_[static_cast<std::size_t>(reason)];
  return (entry.first.empty() ? "" : shown(entry.first) + " ") + where(entry.line);
}

std::vector<Message> Notes::messages(const std::string& file, bool all) const {
  std::vector<Message> messages;
  for (auto r = static_cast<std::size_t>(all ? Reason::outside : Reason::above);
       r < entries_.size(); ++r) {
    const Entry& entry = entries_[r];
    if (entry.count == 0) continue;
    const auto [verb, noun, rest, advice] = all_wordings()[r];
    Phrase words = fmt::format("{} {}{} ({}{})", verb, counted(entry.count, noun), rest,
                               entry.count > 1 ? "first " : "", first(static_cast<Reason>(r)));
    if (entry.advises && !advice.empty()) words += "; " + advice;
    messages.push_back({words, file, 0, !advice.empty()});
  }
  for (const Phrase& words : doubts_) messages.push_back({words, file, 0, true});
  return messages;
}

}  // namespace lcis::io
