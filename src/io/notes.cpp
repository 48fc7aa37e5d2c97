#include "io/notes.hpp"

#include <algorithm>

#include "io/text/strings.hpp"

namespace lcis::io {
namespace {

struct Wording {
  std::string_view verb, noun, rest;
  std::string advice{};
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
       fmt::format("{} reads such lines as data", option("comment", "none"))},
      {"skipped", "repeated header", ""},
      {"skipped", "line", " of text among the rows",
       fmt::format("if a new table starts there, use {}", option("lines"))},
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
       fmt::format("{} leaves such rows out", option("skip_invalid"))},
      {"read", "row", " of words as data",
       fmt::format("if a new table starts there, use {}", option("lines"))},
      {"read", "row", " labelled as a total as data",
       fmt::format("{} or {} leaves rows out", option("lines"), option("where"))},
      {"read", "quoted cell", " with what look like rows inside",
       fmt::format("if they are, use {}", option("quote", "none"))},
  }};
}

}  // namespace

void Notes::doubt(std::string text) {
  if (std::ranges::find(doubts_, text) == doubts_.end()) doubts_.push_back(std::move(text));
}

std::vector<std::string> Notes::sentences(bool all) const {
  const auto wordings = all_wordings();
  std::vector<std::string> sentences;
  for (auto r = static_cast<std::size_t>(all ? Reason::outside : Reason::above);
       r < entries_.size(); ++r) {
    const auto& [count, first, line, advises] = entries_[r];
    const auto& [verb, noun, rest, advice] = wordings[r];
    if (count == 0) continue;
    sentences.push_back(fmt::format("{} {}{} ({}{}on line {}){}{}", verb, counted(count, noun),
                                    rest, count > 1 ? "first " : "",
                                    first.empty() ? "" : shown(first) + " ", line,
                                    advice.empty() || !advises ? "" : "; ", advises ? advice : ""));
  }
  sentences.insert(sentences.end(), doubts_.begin(), doubts_.end());
  return sentences;
}

}  // namespace lcis::io
