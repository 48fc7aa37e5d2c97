// Buffered, checked writing, and the spellings that keep users' text from becoming markup.
#pragma once

#include <array>
#include <charconv>
#include <stdexcept>

#include "arguments.hpp"
#include "system.hpp"

namespace lcis::cli {

class WriteError : public std::runtime_error {
 public:
  /// The cause is an errno value.
  WriteError(std::string_view file, int cause);
};

/// The reader of the output has gone away, which is no fault.
class ClosedPipe : public std::exception {};

/// A line on standard error.
void say(std::string_view message);

/// Standard output.
class Output {
 public:
  Output& operator<<(std::string_view text);
  Output& operator<<(char c) {
    reserve(1);
    buffer_[size_++] = c;
    return *this;
  }
  template <std::integral Integer>
  Output& operator<<(Integer number) {
    constexpr std::size_t most_digits = 21;
    reserve(most_digits);
    char* at = &buffer_[size_];
    size_ += static_cast<std::size_t>(std::to_chars(at, at + most_digits, number).ptr - at);
    return *this;
  }

  /// Writes each of `count` things, with `separator` between them.
  template <class Write>
  void join(std::size_t count, char separator, Write write) {
    for (std::size_t i = 0; i < count; ++i) {
      if (i > 0) *this << separator;
      write(i);
    }
  }
  /// The same as a JSON array.
  template <class Write>
  void array(std::size_t count, Write write) {
    *this << '[';
    join(count, ',', write);
    *this << ']';
  }

  /// Rows of numbers. In CSV, `labels` may give each row a first field.
  template <class Write>
  void matrix(Format format, std::size_t rows, std::size_t columns, Write write,
              std::span<const std::string> labels = {}) {
    const auto row = [&](std::size_t r) { return [&write, r](std::size_t c) { write(r, c); }; };
    if (format == Format::json) return array(rows, [&](std::size_t r) { array(columns, row(r)); });
    for (std::size_t r = 0; r < rows; ++r) {
      if (format == Format::csv && !labels.empty()) {
        text(labels[r], format);
        *this << ',';
      }
      join(columns, format == Format::csv ? ',' : ' ', row(r));
      *this << '\n';
    }
  }

  /// Text, quoted and escaped as far as the format, and a terminal, need.
  void text(std::string_view text, Format format);
  void value(const io::Column& column, std::size_t i, Format format);
  /// A result that is one named number.
  void figure(std::string_view name, std::string_view digits, Format format);

  /// Throws WriteError or ClosedPipe.
  void flush();

 private:
  void reserve(std::size_t bytes) {
    if (size_ + bytes > buffer_.size()) flush();
  }

  std::array<char, 1U << 16U> buffer_;
  std::size_t size_ = 0;
  bool widened_ = false;
  bool to_terminal_ = is_terminal(Channel::output);
};

}  // namespace lcis::cli
