#include "io/records.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include "io/strings.hpp"

namespace lcis::io {

bool starts_with_hash(std::string_view text) {
  constexpr std::array<std::string_view, 7> errors{"#N/A",   "#DIV/0!", "#VALUE!", "#REF!",
                                                   "#NAME?", "#NUM!",   "#NULL!"};
  return text.starts_with('#') &&
         std::ranges::none_of(errors, [&](auto error) { return text.starts_with(error); });
}

std::size_t closing_quote(std::string_view text, std::size_t open) {
  std::size_t at = text.find('"', open + 1);
  while (at != std::string_view::npos && at + 1 < text.size() && text[at + 1] == '"') {
    at = text.find('"', at + 2);
  }
  return at;
}

std::size_t Splitter::skip_blanks(std::string_view text, std::size_t at) const {
  while (at < text.size() && (text[at] == ' ' || (text[at] == '\t' && delimiter_ != '\t'))) ++at;
  return at;
}

std::string undoubled(std::string_view inside) {
  std::string plain;
  for (std::size_t i = 0; i < inside.size(); i += inside[i] == '"' ? 2U : 1U) plain += inside[i];
  return plain;
}

std::string_view Splitter::unquote(std::string_view inside) {
  if (inside.find('"') == std::string_view::npos) return inside;
  return unquoted_.emplace_back(undoubled(inside));
}

/// The usual row, eight bytes at a time: one line, and fields that are bare or simply quoted.
/// False for any other.
bool Splitter::split_plain(std::string_view& text, Record& record) const {
  constexpr std::size_t word_size = 8;
  if (delimiter_ == ' ' || text.size() <= word_size || text[0] <= ' ' || text[0] == '#')
    return false;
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
  record.fields.clear();
  const char* end = nullptr;
  for (const char* at = text.data(); end == nullptr || *end != '\n'; at = end + 1) {
    if (*at == ' ' || (*at == '\t' && delimiter_ != '\t')) return false;
    const bool quoted = *at == '"';
    at += quoted ? 1 : 0;
    end = find_or_line_end(at, quoted ? '"' : delimiter_);
    if (end >= limit || (quoted && (*end != '"' || (end[1] != delimiter_ && end[1] != '\n'))))
      return false;
    const std::string_view field = trim({at, end});
    record.fields.emplace_back(field.data(), field.size());
    end += quoted ? 1 : 0;
  }
  record.lines = 1;
  record.hashed = false;
  record.width = record.fields.size();
  while (!record.fields.empty() && record.fields.back().empty()) record.fields.pop_back();
  record.text = {text.data(), end};
  text.remove_prefix(record.text.size() + 1);
  return true;
}

Splitter::Outcome Splitter::split(std::string_view& text, bool ended, Record& record) {
  if (split_plain(text, record)) return Outcome::record;
  if (!unquoted_.empty()) unquoted_.clear();
  record.fields.clear();
  record.lines = 1;
  std::size_t at = skip_blanks(text, 0);
  record.hashed = starts_with_hash(text.substr(at));
  const std::string_view rest = record.hashed ? text.substr(0, text.find('\n')) : text;
  for (;; at = skip_blanks(rest, at + 1)) {
    std::size_t end = at;
    bool quoted = false;
    if (at < rest.size() && rest[at] == '"') {
      const std::size_t close = closing_quote(rest, at);
      if (close != std::string_view::npos) {
        const std::string_view inside = rest.substr(at + 1, close - at - 1);
        const auto breaks = static_cast<Line>(std::ranges::count(inside, '\n'));
        end = delimiter_ == ' ' ? close + 1 : skip_blanks(rest, close + 1);
        quoted = end == rest.size() || delimits(rest[end]);
        // Text after a closing quote makes the quotes literal, but not across lines.
        if (!quoted && breaks > 0) return Outcome::open_quote;
        if (quoted) record.fields.push_back(trim(unquote(inside)));
        record.lines += breaks;
      } else if (!record.hashed) {
        return ended ? Outcome::open_quote : Outcome::needs_more;
      }
    }
    while (end < rest.size() && !delimits(rest[end])) ++end;
    if (!quoted) record.fields.push_back(trim(rest.substr(at, end - at)));
    at = end;
    if (at == rest.size() || rest[at] == '\n') break;
  }
  if (at == text.size() && !ended) return Outcome::needs_more;
  record.width = record.fields.size();
  while (!record.fields.empty() && record.fields.back().empty()) record.fields.pop_back();
  if (delimiter_ == ' ') record.width = record.fields.size();
  record.text = text.substr(0, at);
  text.remove_prefix(std::min(at + 1, text.size()));
  return Outcome::record;
}

}  // namespace lcis::io
