// GFF3, GTF and BED, whose columns have names but no header. A GFF attribute is a column too.
#pragma once

#include "io/read/collector.hpp"
#include "io/text/text.hpp"

namespace lcis::io {

/// Splits a row into its trimmed cells. Quotes round a cell are dropped, but hold no delimiter.
void split_at(char delimiter, std::string_view text, std::vector<std::string_view>& cells);
void split_words(std::string_view text, std::vector<std::string_view>& cells);
/// Whether the row is a comment, or a line for a genome browser.
bool is_feature_remark(std::string_view row);
/// "a%3Bb" is "a;b". Escapes that would make no valid text stay as they are.
std::string without_escapes(std::string_view text);

/// Calls visit(key, value, is_list) for each `key=value` of GFF3, or `key "value"` of GTF. Only in
/// GFF3 may a key hold spaces, and a value be a list with commas.
template <class Visit>
void each_attribute(std::string_view text, Visit visit) {
  while (!text.empty()) {
    const std::size_t mark = text.find_first_of("=\";");
    const bool gff3 = mark != std::string_view::npos && text[mark] == '=';
    const std::size_t middle = gff3 ? mark : std::min(text.find_first_of(" ;"), text.size());
    const bool quoted = text.substr(middle).starts_with(" \"");
    const std::size_t first = middle + (quoted ? 2 : text.substr(middle).starts_with(';') ? 0 : 1);
    const std::size_t end = std::min(text.find(quoted ? '"' : ';', first), text.size());
    if (first < end)
      visit(trim(text.substr(0, middle)), trim(text.substr(first, end - first)), gff3);
    text = trim(text.substr(std::min(end + 1, text.size())));
  }
}

/// Calls take(row, line) for each line of the text, until that returns false.
void each_line(Text& text, const std::function<void(double)>& progress,
               const std::function<bool(std::string_view, Line)>& take);

/// Fills in the layout if the text is in one of these formats and some column is asked for by name.
bool guess_features(Text& text, const ReadOptions& options, Layout& layout);

/// Whether the cells are those of a row of GFF3 or GTF, whose positions count from 1.
bool is_gff_row(std::span<const std::string> cells);

void read_features(Text& text, const ReadOptions& options, Layout& layout, Collector& values);

}  // namespace lcis::io
