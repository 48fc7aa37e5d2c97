#include "io/text/text.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <utility>

#include "io/text/strings.hpp"

namespace lcis::io {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t chunk_bytes = std::size_t{1} << 16U;
constexpr std::size_t footer_bytes = std::size_t{1} << 14U;
/// A window up to this size is part of the program's memory, which the limit does not count.
constexpr std::size_t usual_window_bytes = 4 * chunk_bytes;

void reject_known_binaries(const Source& source, std::string_view head) {
  constexpr auto workbook = "this is a workbook or a zip archive; save the sheet as CSV"sv;
  constexpr auto packed = "only gzip is unpacked here; unpack this file first"sv;
  constexpr std::array<std::pair<std::string_view, std::string_view>, 12> known{{
      {"PAR1\x15", "this is a Parquet file; export the column as CSV, or use the Python package"},
      {"ARROW1\0"sv, "this is an Arrow file; export the column as CSV, or use the Python package"},
      {"\x93NUMPY", "this is a NumPy file; use numpy.savetxt, or the Python package"},
      {"\x89HDF", "this is an HDF5 or NetCDF file; export the variable as CSV"},
      {"SQLite format 3\0"sv, "this is an SQLite database; export the query as CSV"},
      {"7z\xBC\xAF", packed},
      {"PK\x03\x04", workbook},
      {"\xD0\xCF\x11\xE0", workbook},
      {"BZh91AY", packed},
      {"\xFD\x37zXZ", packed},
      {"\x28\xB5\x2F\xFD", packed},
      {"%PDF-", "this is a PDF; save the table as CSV"},
  }};
  for (const auto& [mark, advice] : known) {
    if (head.starts_with(mark)) throw InputError(source.name, 0, advice);
  }
}

/// UTF-16 without a mark shows in its digits and line ends, whose every other byte is zero.
std::string_view unmarked_utf16(std::string_view head) {
  std::array<std::size_t, 2> zeros{};
  head = head.substr(0, 1024);
  for (std::size_t i = 0; i < head.size(); ++i) zeros[i % 2] += head[i] == 0 ? 1U : 0U;
  if (zeros[1] > head.size() / 8 && zeros[0] <= zeros[1] / 8) return "UTF-16LE";
  if (zeros[0] > head.size() / 8 && zeros[1] <= zeros[0] / 8) return "UTF-16BE";
  return {};
}

bool is_ascii(std::string_view text) {
  unsigned char all = 0;
  for (const char c : text) all |= static_cast<unsigned char>(c);
  return all < 0x80;
}

}  // namespace

std::string_view other_format(std::string_view head) {
  head = trim(head.substr(0, 1000));
  const std::string_view first = trim(first_line(head));
  if (skip(head, "<") &&
      starts_with_any(head, "?!abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ") &&
      (first.starts_with("<?xml") || head.find("</") != std::string_view::npos ||
       head.find("/>") != std::string_view::npos || first.starts_with("<!")))
    return "this is XML or HTML; export its values as CSV or JSON";
  const std::size_t arrow = head.find(" --> ");
  const bool has_cue = arrow != std::string_view::npos && arrow > 0 && is_digit(head[arrow - 1]);
  if (first.starts_with("WEBVTT") || first == "[Script Info]" || (has_cue && whole_number(first)))
    return "these are subtitles; put their times in a column of a table";
  return {};
}

Text::Text(const Source& source, const std::string& encoding, core::Budget& memory)
    : source_(source), memory_(memory), bytes_(source) {
  read_raw();
  reject_known_binaries(source, raw_);
  choose_encoding(encoding);
  take_raw();
}

void Text::read_raw() {
  if (raw_ended_) return;
  const auto read_into = [&](std::string& bytes, std::size_t count) {
    const std::size_t held = bytes.size();
    bytes.resize(held + count);
    bytes.resize(held + bytes_.read(std::span(bytes).subspan(held)));
    raw_ended_ = bytes.size() < held + count;
  };
  // A small file should not pay for a large buffer.
  const bool first = buffer_.empty();
  raw_ += ahead_;
  ahead_.clear();
  if (first) read_into(raw_, 1024);
  if (!raw_ended_) read_into(raw_, chunk_bytes);
  if (!raw_ended_) read_into(ahead_, footer_bytes);
  if (raw_ended_) raw_ += std::exchange(ahead_, {});
}

void Text::choose_encoding(const std::string& encoding) {
  constexpr std::array<std::pair<std::string_view, const char*>, 5> marks{{
      {"\xEF\xBB\xBF", "UTF-8"},
      {"\xFF\xFE\0\0"sv, "UTF-32LE"},
      {"\0\0\xFE\xFF"sv, "UTF-32BE"},
      {"\xFF\xFE", "UTF-16LE"},
      {"\xFE\xFF", "UTF-16BE"},
  }};
  for (const auto& [mark, name] : marks) {
    if (!raw_.starts_with(mark)) continue;
    raw_.erase(0, mark_bytes_ = mark.size());
    return convert_from(name);
  }
  if (!encoding.empty()) return convert_from(encoding);
  if (const auto wide = unmarked_utf16(raw_); !wide.empty()) convert_from(std::string(wide));
}

void Text::convert_from(const std::string& encoding) {
  only_ascii_ = false;
  encoding_ = encoding;
  if (fold(encoding) == "utf-8") return;
  converter_ = converter_from(encoding);
  if (!converter_)
    throw InputError(name(), 0, phrase("{} {} is not known", option("encoding"), shown(encoding)));
}

void Text::slide(std::size_t used, Line line) {
  used += std::exchange(start_, 0);
  size_ -= used;
  passed_ += used;
  std::memmove(buffer_.data(), buffer_.data() + used, size_);
  line_ = line;
  // What is left gets scanned again, so at least double it: reading stays linear.
  // It pauses at the limit on rows, so that a longer row is never seen whole.
  const std::size_t wanted =
      size_ > limit::row_bytes ? 2 * size_ : std::min(2 * size_, limit::row_bytes);
  if (size_ > usual_window_bytes) memory_.require(2 * wanted);
  do {
    read_raw();
    take_raw();
  } while (!ended_ && size_ <= wanted);
}

void Text::widen_to(std::size_t rows, std::size_t most_bytes) {
  const auto has_enough = [&] {
    std::size_t lacking =
        window().size() > 16 * usual_window_bytes ? std::min<std::size_t>(rows, 8) : rows;
    for (std::string_view rest = whole_lines(); !rest.empty() && lacking > 0;) {
      const std::string_view row = trim(take_line(rest));
      if (!row.empty() && !starts_with_any(row, "#%")) --lacking;
    }
    return lacking == 0;
  };
  while (!ended_ && window().size() <= most_bytes && !has_enough()) slide(0, line_);
}

void Text::require_room_for_rows(std::size_t bytes_per_cell) const {
  if (window().size() <= usual_window_bytes) return;
  Line line = line_;
  for (std::string_view rest = window(); !rest.empty(); ++line) {
    if (take_line(rest).size() > limit::row_bytes) throw_long_row(name(), line);
  }
  const auto cells = std::ranges::count_if(whole_lines(), [](char c) {
    return c == ',' || c == ';' || c == '\t' || c == '|' || c == ' ';
  });
  memory_.require(2 * window().size() + static_cast<std::size_t>(cells) * bytes_per_cell);
}

std::size_t Text::offset_of(Line line) const {
  const std::string_view text = window();
  std::size_t offset = 0;
  for (Line at = line_; at < line && offset < text.size(); ++at)
    offset = std::min(text.find('\n', offset), text.size() - 1) + 1;
  return offset;
}

void Text::skip_to(Line line, const Dropped& dropped) {
  for (bool seen = false; line_ < line && !(ended_ && window().empty());) {
    const std::string_view text = window();
    const std::size_t end = text.find('\n');
    if (end == std::string_view::npos && !ended_ && text.size() < 100) {
      slide(0, line_);
      continue;
    }
    if (!std::exchange(seen, end == std::string_view::npos)) dropped(text.substr(0, end), line_);
    if (end == std::string_view::npos && !ended_) {
      slide(text.size(), line_);
    } else {
      start_ += std::min(end, text.size() - 1) + 1;
      ++line_;
    }
  }
  if (window().empty() && !ended_) slide(0, line_);
}

void Text::end_at(Line last, const Dropped& dropped) {
  last_ = last;
  dropped_ = dropped;
  cut_at_last();
}

void Text::cut_at_last() {
  const std::size_t end = last_ == UINT64_MAX ? window().size() : offset_of(last_ + 1);
  Line line = last_;
  for (std::string_view rest = window().substr(end); !rest.empty(); ended_ = true)
    dropped_(take_line(rest), ++line);
  size_ = start_ + end;
  buffer_.resize(std::max(buffer_.size(), size_ + padding));
  std::fill_n(&buffer_[size_], padding, '\0');
}

void Text::take_raw() {
  decode();
  ended_ = raw_ended_;
  if (ended_ && !raw_.empty()) fail(fmt::format("the {} text ends inside a character", encoding_));
  if (ended_ && size_ > 0 && buffer_[size_ - 1] == '\x1A') --size_;  // The end mark of DOS.
  cut_at_last();
}

void Text::decode() {
  const auto invalid = [&] {
    fail(phrase("this is not valid {} text; name its encoding with {}", encoding_,
                option("encoding")));
  };
  if (!converter_) {
    const std::size_t valid = valid_utf8_prefix(raw_);
    only_ascii_ = only_ascii_ && is_ascii(std::string_view(raw_).substr(0, valid));
    append(std::string_view(raw_).substr(0, valid));
    raw_.erase(0, valid);
    if (raw_.empty() || (raw_.size() < 4 && !raw_ended_)) return;
    if (!only_ascii_) invalid();
    guessed_ = true;
    convert_from("WINDOWS-1252");
  }
  std::string converted;
  const bool valid = converter_(raw_, raw_ended_, converted);
  append(converted);
  if (!valid) invalid();
}

void Text::append(std::string_view utf8) {
  const std::size_t zero = utf8.find('\0');
  utf8 = utf8.substr(0, zero);
  buffer_.resize(std::max(buffer_.size(), size_ + utf8.size() + padding));
  while (!utf8.empty()) {
    if (std::exchange(after_return_, false) && utf8.front() == '\n') utf8.remove_prefix(1);
    const std::size_t plain = utf8.copy(&buffer_[size_], utf8.find('\r'));
    size_ += plain;
    utf8.remove_prefix(plain);
    if (utf8.empty()) break;
    buffer_[size_++] = '\n';
    after_return_ = true;
    utf8.remove_prefix(1);
  }
  if (zero != std::string_view::npos) fail("a zero byte: this is not a text file");
}

void Text::fail(const Phrase& cause) const {
  throw InputError(name(), line_ + static_cast<Line>(std::ranges::count(window(), '\n')), cause);
}

}  // namespace lcis::io
