#include "app/output.hpp"

#include <cerrno>
#include <cstdio>
#include <system_error>

#include "base/optimizations.hpp"
#include "io/text/strings.hpp"
#include "io/values/number.hpp"

namespace lcis::app {
namespace {

void write_quoted(Output& out, std::string_view text) {
  out << '"';
  for (const char c : text) c == '"' ? out << "\"\"" : out << c;
  out << '"';
}

/// Control characters are escaped, so that none can act on a terminal.
void write_json_string(Output& out, std::string_view text) {
  out << '"';
  for (std::size_t i = 0; i < text.size();) {
    if (const auto control = core::control_at(text.substr(i))) {
      out << fmt::format("\\u{:04x}", control->code);
      i += control->size;
      continue;
    }
    if (text[i] == '"' || text[i] == '\\') out << '\\';
    out << text[i++];
  }
  out << '"';
}

void write_csv_cell(Output& out, std::string_view text) {
  // A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first.
  const bool formula = io::starts_with_any(text, "=+-@\t\r") && !io::parse_number(text, '.');
  const std::string cell = fmt::format("{}{}", formula ? "'" : "", text);
  if (io::has(cell, ",;\"\t\r\n")) return write_quoted(out, cell);
  out << cell;
}

}  // namespace

Output& Output::operator<<(std::string_view text) {
  while (!text.empty()) {
    reserve(1);
    const std::size_t count = text.copy(&buffer_[size_], buffer_.size() - size_);
    size_ += count;
    text.remove_prefix(count);
  }
  return *this;
}

void Output::text(std::string_view text, Format format) {
  if (format == Format::json) return write_json_string(*this, text);
  const std::string tame = to_terminal_ ? io::printable(text) : std::string();
  if (to_terminal_) text = tame;
  if (format == Format::csv) return write_csv_cell(*this, text);
  if (io::has(text, " ,;\"\t\r\n") || io::starts_with_any(text, "#[({"))
    return write_quoted(*this, text);
  *this << text;
}

void Output::file_bytes(std::string_view bytes) {
  while (to_terminal_ && !bytes.empty()) {
    const std::string_view cell = bytes.substr(0, bytes.find_first_of("\t\r\n"));
    const std::string_view end = bytes.substr(cell.size(), 1);
    *this << io::printable(cell)
          << (end == "\r" && !bytes.substr(cell.size()).starts_with("\r\n") ? "\n" : end);
    bytes.remove_prefix(cell.size() + end.size());
  }
  *this << bytes;
}

void Output::value(const io::Column& column, std::size_t i, Format format) {
  if (column.type != io::Type::number) return text(column.texts[i], format);
  column.numbers.exponent(i) == 0 ? *this << column.numbers.mantissas()[i]
                                  : *this << column.text(i);
}

void Output::values(const io::Column& column, std::span<const std::size_t> places, char separator,
                    Format format) {
  if (column.type == io::Type::number && column.numbers.all_integers()) {
    return integers(places.size(), separator,
                    [places, all = column.numbers.mantissas().data()](std::size_t t) {
                      return all[places[t]];
                    });
  }
  join(places.size(), separator, [&](std::size_t t) { value(column, places[t], format); });
}

}  // namespace lcis::app
