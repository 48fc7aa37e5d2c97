// A second reading of a file, which gives its bytes for stretches of the text that Text gave.
#pragma once

#include "io/text/bytes.hpp"
#include "io/text/converter.hpp"

namespace lcis::io {

class Original {
 public:
  /// The encoding and the size of the byte-order mark are as Text found them.
  Original(const Source& source, const std::string& encoding, std::size_t mark_bytes);

  /// Gives the byte-order mark. It must be the first call.
  std::string take_mark();
  /// Appends the bytes from here up to an offset in the text. Throws InputError if the file cannot
  /// be cut there, which happens only in an encoding that has a state.
  void take_to(std::uint64_t offset, std::string& bytes);
  /// Gives some more bytes, or none at the end. It cannot be followed by `take_to`.
  std::string take_more();

  /// Whether the meaning of a byte may depend on those around it, beyond its character.
  [[nodiscard]] bool has_state() const { return has_state_; }
  /// The bytes of one ASCII character.
  [[nodiscard]] std::size_t width() const { return width_; }
  [[nodiscard]] std::string encoded(std::string_view ascii) const;
  /// One character for each `width` bytes. Only those of ASCII are right.
  [[nodiscard]] std::string as_ascii(std::string_view bytes) const;

 private:
  /// What has been read and not taken: at least a character's bytes, unless the file ends.
  std::string_view ahead();
  void take_with_state(std::uint64_t offset, std::string& bytes);
  /// Moves the offset past some text.
  void count(std::string_view text);
  [[noreturn]] void refuse() const;

  const Source& source_;
  Bytes bytes_;
  std::string encoding_;
  std::size_t mark_bytes_;
  Converter converter_;  // None for UTF-8.
  std::size_t width_ = 1, low_byte_ = 0;
  std::string buffer_, unconverted_, converted_;
  std::size_t taken_ = 0;  // Of the buffer.
  std::uint64_t offset_ = 0;
  bool after_return_ = false, has_state_ = false, is_settled_ = true;
};

}  // namespace lcis::io
