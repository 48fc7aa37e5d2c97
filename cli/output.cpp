#include "output.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <system_error>

#include "io/text/strings.hpp"
#include "io/values/number.hpp"
#include "watch.hpp"

namespace lcis::cli {
namespace {

void write_quoted(Output& out, std::string_view text) {
  out << '"';
  for (const char c : text) c == '"' ? out << "\"\"" : out << c;
  out << '"';
}

void write_json_string(Output& out, std::string_view text) {
  out << '"';
  for (const char c : text) {
    if (c == '"' || c == '\\') out << '\\';
    static_cast<unsigned char>(c) < ' ' ? out << fmt::format("\\u{:04x}", int{c}) : out << c;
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

WriteError::WriteError(std::string_view file)
    : std::runtime_error(
          fmt::format("cannot write {}: {}", file, std::generic_category().message(errno))) {}

void write_all(int descriptor, std::string_view bytes, std::string_view file) {
  while (!bytes.empty()) {
    const ssize_t count = write(descriptor, bytes.data(), bytes.size());
    if (count < 0 && errno == EINTR) continue;
    if (count < 0 && errno == EPIPE) throw ClosedPipe();
    if (count < 0) throw WriteError(file);
    bytes.remove_prefix(static_cast<std::size_t>(count));
  }
}

void say(std::string_view message) {
  ProgressBar::erase();
  std::fputs(fmt::format("lcis: {}\n", message).c_str(), stderr);
}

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
  if (format == Format::csv) return write_csv_cell(*this, text);
  if (io::has(text, " ,;\"\t\r\n") || io::starts_with_any(text, "#[({"))
    return write_quoted(*this, text);
  *this << text;
}

void Output::value(const io::Column& column, std::size_t i, Format format) {
  if (column.type != io::Type::number) return text(column.texts[i], format);
  column.numbers.exponent(i) == 0 ? *this << column.numbers.mantissas()[i]
                                  : *this << column.text(i);
}

void Output::figure(std::string_view name, std::string_view digits, Format format) {
  if (format == Format::json) {
    *this << "{\"" << name << "\":" << digits << "}\n";
    return;
  }
  if (format == Format::csv) *this << name << '\n';
  *this << digits << '\n';
}

void Output::flush() {
#ifdef F_SETPIPE_SZ
  // A larger pipe lets a long answer be written while its reader is still busy. It may fail.
  if (size_ > buffer_.size() / 2 && !std::exchange(widened_, true)) {
    fcntl(STDOUT_FILENO, F_SETPIPE_SZ, 1 << 20);
  }
#endif
  ProgressBar::erase();
  write_all(STDOUT_FILENO, {buffer_.data(), std::exchange(size_, 0)}, "the output");
}

}  // namespace lcis::cli
