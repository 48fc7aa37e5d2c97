// Buffered writing, and the spellings that keep users' text from becoming markup.
#pragma once

#include <array>
#include <charconv>
#include <cstring>
#include <stdexcept>

#include "base/optimizations.hpp"
#include "io/input.hpp"

namespace lcis::app {

enum class Format { text, json, csv, paf, collinearity, anchors, table };

/// Where a job writes its result.
class Output {
 public:
  using Sink = std::function<void(std::string_view)>;

  /// The sink gets the bytes a buffer at a time, and may throw. For a terminal, users' text has its
  /// control characters spelled out.
  Output(Sink sink, io::Speller speller, bool to_terminal)
      : sink_(std::move(sink)), speller_(std::move(speller)), to_terminal_(to_terminal) {}

  Output& operator<<(std::string_view text);
  Output& operator<<(char c) {
    reserve(1);
    buffer_[size_++] = c;
    return *this;
  }
  template <std::integral Integer>
  Output& operator<<(Integer number) {
    integers(1, ' ', [number](std::size_t /*i*/) { return number; });
    return *this;
  }

  /// Writes at(0) to at(count - 1), with `separator` between them.
  template <class At>
  void integers(std::size_t count, char separator, At at) {
    constexpr std::size_t most_bytes = 21;
    // Neighbours mostly share their thousands, whose digits are then made once.
    std::uint64_t thousands = 1000;
    std::array<char, 8> lead{'1'};
    std::size_t lead_size = 1;
    const bool shares = core::is_on(core::Optimization::shared_thousands);
    for (std::size_t i = 0; i < count;) {
      reserve(most_bytes);
      char* end = &buffer_[size_];
      for (const std::size_t last = std::min(count, i + (buffer_.size() - size_) / most_bytes);
           i < last; ++i) {
        const auto number = at(i);
        const auto small = static_cast<std::uint64_t>(number);
        if (shares && small - thousands >= 1000 && small - 1000 < 99'000'000'000) {
          thousands = small / 1000 * 1000;
          lead_size = static_cast<std::size_t>(
              std::to_chars(lead.data(), lead.data() + lead.size(), small / 1000).ptr -
              lead.data());
        }
        if (small - thousands < 1000) {
          std::memcpy(end, lead.data(), lead.size());
          std::memcpy(end + lead_size,
                      three_digits[static_cast<std::size_t>(small - thousands)].data(), 4);
          end += lead_size + 3;
        } else {
          end = std::to_chars(end, end + most_bytes, number).ptr;
        }
        *end++ = separator;
      }
      size_ = static_cast<std::size_t>(end - buffer_.data()) - (i == count ? 1 : 0);
    }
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
  /// Some of the user's file. Only a terminal gets it changed.
  void file_bytes(std::string_view bytes);
  void value(const io::Column& column, std::size_t i, Format format);
  /// The values at some places, with `separator` between them.
  void values(const io::Column& column, std::span<const std::size_t> places, char separator,
              Format format);
  /// A note or an error, with its options as the client spells them.
  [[nodiscard]] std::string spelled(const io::Phrase& words) const {
    return words.spelled(speller_);
  }
  Output& message(const io::Phrase& words) { return *this << spelled(words); }

  void flush() { sink_({buffer_.data(), std::exchange(size_, 0)}); }

 private:
  static constexpr auto three_digits = [] {
    std::array<std::array<char, 4>, 1000> all{};
    for (int n = 0; auto& digits : all) {
      digits = {static_cast<char>('0' + n / 100), static_cast<char>('0' + n / 10 % 10),
                static_cast<char>('0' + n % 10)};
      ++n;
    }
    return all;
  }();

  void reserve(std::size_t bytes) {
    if (size_ + bytes > buffer_.size()) flush();
  }

  std::array<char, 1U << 16U> buffer_;
  std::size_t size_ = 0;
  Sink sink_;
  io::Speller speller_;
  bool to_terminal_;
};

/// What write(out) writes.
template <class Write>
std::string written(const Write& write, io::Speller speller) {
  std::string text;
  Output out([&](std::string_view bytes) { text += bytes; }, std::move(speller), false);
  write(out);
  out.flush();
  return text;
}

}  // namespace lcis::app
