#include "io/text/records.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include "base/optimizations.hpp"
#include "io/text/strings.hpp"
#include "io/values/kind.hpp"

namespace lcis::io {

bool starts_comment(std::string_view text, std::string_view marks) {
  return starts_with_any(text, marks) &&
         !is_spreadsheet_error(text.substr(0, text.substr(0, 20).find_first_of(",;|\t \n")));
}

bool holds_rows(std::string_view record, Dialect dialect, std::size_t width) {
  dialect.quote = no_quote;
  Splitter splitter(dialect);
  Record row;
  take_line(record);
  while (!record.empty()) {
    splitter.split(record, true, row);
    // The last line of an honest cell in the first column has the width of a row too.
    const bool closes_first_cell = record.empty() && width > 1 && row.cell(0).ends_with('"');
    if (row.width == width && !row.cells.empty() && !closes_first_cell) return true;
  }
  return false;
}

std::size_t closing_quote(std::string_view text, std::size_t open) {
  const char quote = text[open];
  std::size_t at = text.find(quote, open + 1);
  while (at != std::string_view::npos && at + 1 < text.size() && text[at + 1] == quote) {
    at = text.find(quote, at + 2);
  }
  return at;
}

std::size_t Splitter::skip_blanks(std::string_view text, std::size_t at) const {
  while (at < text.size() && (text[at] == ' ' || (text[at] == '\t' && delimiter_ != '\t'))) ++at;
  return at;
}

std::string undoubled(std::string_view inside, char quote) {
  std::string plain;
  for (std::size_t i = 0; i < inside.size(); i += inside[i] == quote ? 2U : 1U) plain += inside[i];
  return plain;
}

std::string_view Splitter::unquote(std::string_view inside) {
  if (inside.find(dialect_.quote) == std::string_view::npos) return inside;
  return unquoted_.emplace_back(undoubled(inside, dialect_.quote));
}

/// The usual row, eight bytes at a time: one line, and cells that are bare or simply quoted.
/// Returns where it ends, or 0 for any other.
std::size_t Splitter::split_plain(std::string_view text, Record& record) const {
  constexpr std::size_t word_size = 8;
  if (delimiter_ == ' ' || text.size() <= word_size || text[0] <= ' ' || record.commented) return 0;
  const char* const limit = text.data() + text.size() - word_size;
  const auto find_or_line_end = [limit](const char* at, char wanted) {
    constexpr std::uint64_t ones = 0x0101010101010101U;
    for (std::uint64_t word = 0; at < limit; at += word_size) {
      std::memcpy(&word, at, word_size);
      const std::uint64_t a = word ^ ones * static_cast<unsigned char>(wanted);
      const std::uint64_t b = word ^ ones * '\n';
      const std::uint64_t zeros = (((a - ones) & ~a) | ((b - ones) & ~b)) & ones << 7U;
      if (zeros != 0) return at + std::countr_zero(zeros) / 8;
    }
    return limit;
  };
  const char* end = nullptr;
  for (const char* at = text.data(); end == nullptr || *end != '\n'; at = end + 1) {
    if (*at == ' ' || (*at == '\t' && delimiter_ != '\t')) return 0;
    const bool quoted = *at == dialect_.quote;
    at += quoted ? 1 : 0;
    end = find_or_line_end(at, quoted ? dialect_.quote : delimiter_);
    if (end >= limit ||
        (quoted && (*end != dialect_.quote || (end[1] != delimiter_ && end[1] != '\n'))))
      return 0;
    const std::string_view cell = trim({at, end});
    record.cells.emplace_back(cell.data(), cell.size());
    end += quoted ? 1 : 0;
  }
  return static_cast<std::size_t>(end - text.data());
}

Splitter::Outcome Splitter::split(std::string_view& text, bool ended, Record& record) {
  record.cells.clear();
  record.lines = 1;
  record.commented = (text[0] <= ' ' || starts_with_any(text, dialect_.comment)) &&
                     starts_comment(text.substr(skip_blanks(text, 0)), dialect_.comment) &&
                     !(dialect_.ranks && text.size() > 1 && text[0] == '#' && is_digit(text[1]));
  std::size_t end = quick_ ? split_plain(text, record) : 0;
  record.padded = end != 0;
  if (end == 0) {
    if (const Outcome outcome = split_any(text, ended, record, end); outcome != Outcome::record)
      return outcome;
  }
  if (dialect_.bordered && record.cells.size() > 1) {
    if (record.cells.back().empty()) record.cells.pop_back();
    if (record.cells.front().empty()) record.cells.erase(record.cells.begin());
  }
  record.width = record.cells.size();
  while (!record.cells.empty() && record.cells.back().empty()) record.cells.pop_back();
  if (delimiter_ == ' ') record.width = record.cells.size();
  record.text = text.substr(0, end);
  text.remove_prefix(std::min(end + 1, text.size()));
  return Outcome::record;
}

Splitter::Outcome Splitter::split_any(std::string_view text, bool ended, Record& record,
                                      std::size_t& at) {
  if (!unquoted_.empty()) unquoted_.clear();
  record.cells.clear();
  at = skip_blanks(text, 0);
  const std::string_view rest = record.commented ? first_line(text) : text;
  for (;; at = skip_blanks(rest, at + 1)) {
    std::size_t end = at;
    bool quoted = false;
    if (at < rest.size() && rest[at] == dialect_.quote) {
      const std::size_t close = closing_quote(rest, at);
      if (close != std::string_view::npos) {
        const std::string_view inside = rest.substr(at + 1, close - at - 1);
        const auto breaks = static_cast<Line>(std::ranges::count(inside, '\n'));
        end = delimiter_ == ' ' ? close + 1 : skip_blanks(rest, close + 1);
        quoted = end == rest.size() || delimits(rest[end]);
        // Text after a closing quote makes the quotes literal, but not across lines.
        if (!quoted && breaks > 0) return Outcome::open_quote;
        if (quoted) record.cells.push_back(trim(unquote(inside)));
        record.lines += breaks;
      } else if (!record.commented) {
        return ended ? Outcome::open_quote : Outcome::needs_more;
      }
    }
    while (end < rest.size() && !delimits(rest[end])) ++end;
    if (!quoted) record.cells.push_back(trim(rest.substr(at, end - at)));
    at = end;
    if (at == rest.size() || rest[at] == '\n') break;
  }
  return at == text.size() && !ended ? Outcome::needs_more : Outcome::record;
}

}  // namespace lcis::io
