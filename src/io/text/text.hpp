// The second stage of reading: bytes in any usual encoding become UTF-8 with "\n" line ends.
#pragma once

#include <functional>

#include "base/memory.hpp"
#include "io/text/bytes.hpp"
#include "io/text/converter.hpp"

namespace lcis::io {

/// Words for a text that starts as XML or subtitles do, which no option makes a table. Otherwise
/// none.
std::string_view other_format(std::string_view head);

/// A window that slides over the text. It may end in the middle of a line. The last window holds
/// at least the last 16 KiB of the file, so that a footer can be seen whole.
class Text {
 public:
  /// At least this many zero bytes follow the window, so that a scan may read past its end.
  static constexpr std::size_t padding = 16;

  /// Takes a line that is dropped, or its start if it is long.
  using Dropped = std::function<void(std::string_view, Line)>;

  /// An empty `encoding` is detected.
  Text(const Source& source, const std::string& encoding, core::Budget& memory);

  [[nodiscard]] const std::string& name() const { return source_.name; }
  [[nodiscard]] bool typed() const { return source_.typed; }
  [[nodiscard]] std::string_view window() const {
    return {buffer_.data() + start_, size_ - start_};
  }
  /// The line on which the window starts.
  [[nodiscard]] Line line() const { return line_; }
  /// Where a line starts in the window, or the window's size if it does not.
  [[nodiscard]] std::size_t offset_of(Line line) const;
  /// How many bytes of the whole text stand before a place in the window.
  [[nodiscard]] std::uint64_t offset_at(const char* place) const {
    return passed_ + static_cast<std::size_t>(place - buffer_.data());
  }
  [[nodiscard]] std::size_t mark_bytes() const { return mark_bytes_; }
  [[nodiscard]] const std::string& encoding() const { return encoding_; }
  /// Whether the window reaches the end of the text.
  [[nodiscard]] bool ended() const { return ended_; }
  /// Whether the text was taken as Windows-1252 only because it is not UTF-8.
  [[nodiscard]] bool guessed() const { return guessed_; }
  [[nodiscard]] std::size_t size_hint() const { return bytes_.size_hint(); }

  /// Drops the first `used` bytes and adds more. What is left starts on `line`.
  void slide(std::size_t used, Line line);
  /// The window without a last line that is not whole yet.
  [[nodiscard]] std::string_view whole_lines() const {
    return ended_ ? window() : window().substr(0, window().rfind('\n') + 1);
  }
  /// Widens the window until it has so many whole lines that are neither blank nor comments, or
  /// `most_bytes`. A few will do once it is some megabytes long.
  void widen_to(std::size_t rows, std::size_t most_bytes);
  /// Throws LimitError if the window's last line is past the limit on rows, or if there is no
  /// memory for splitting an unusually wide window into cells of this size.
  void require_room_for_rows(std::size_t bytes_per_cell) const;
  /// Whether the text was packed by bgzip and lacks the empty block that ends such a file.
  [[nodiscard]] bool lacks_end_block() const { return bytes_.lacks_end_block(); }
  /// Drops the lines above this one.
  void skip_to(Line line, const Dropped& dropped);
  /// Ends the text with this line, now or when the window gets there. Only those of the later
  /// lines that were read are dropped.
  void end_at(Line last, const Dropped& dropped);

 private:
  void read_raw();
  void choose_encoding(const std::string& encoding);
  void convert_from(const std::string& encoding);
  void take_raw();
  void cut_at_last();
  void decode();
  void append(std::string_view utf8);
  [[noreturn]] void fail(const Phrase& cause) const;

  const Source& source_;
  core::Budget& memory_;
  Bytes bytes_;
  std::string raw_;    // Not yet decoded.
  std::string ahead_;  // Read, to see whether the end is near.
  bool raw_ended_ = false;
  Converter converter_;  // None for UTF-8.
  std::string encoding_ = "UTF-8";
  bool only_ascii_ = true;  // So far, and nothing has declared the encoding.
  bool guessed_ = false;
  bool after_return_ = false;
  std::string buffer_;
  std::size_t start_ = 0, size_ = 0, mark_bytes_ = 0;
  std::uint64_t passed_ = 0;  // The bytes of text before the buffer.
  Line line_ = 1, last_ = UINT64_MAX;
  Dropped dropped_;
  bool ended_ = false;
};

inline void refuse_other_format(const Text& text) {
  if (const std::string_view words = other_format(text.window()); !words.empty())
    throw InputError(text.name(), 0, words);
}

}  // namespace lcis::io
