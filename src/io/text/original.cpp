#include "io/text/original.hpp"

#include <utility>

namespace lcis::io {
namespace {

/// Whether some bytes give no text at once, because they shift to another set of characters, or are
/// held back in case an accent follows.
bool carries_state(const std::string& encoding) {
  const Converter converter = converter_from(encoding);
  const auto is_silent = [&](std::string raw) {
    std::string text;
    return converter(raw, false, text) && raw.empty() && text.empty();
  };
  for (int byte = 1; byte < 256; ++byte) {
    if (is_silent({static_cast<char>(byte)})) return true;
  }
  return is_silent("\x1B(B") || is_silent("\x1B$)A") || is_silent("\x1B$)C");
}

}  // namespace

Original::Original(const Source& source, const std::string& encoding, std::size_t mark_bytes)
    : source_(source), bytes_(source), encoding_(encoding), mark_bytes_(mark_bytes) {
  if (fold(encoding) == "utf-8") return;
  // Its shifts are spelled in letters and digits, so there is no telling where it may be cut.
  if (fold(encoding).starts_with("utf-7") || fold(encoding) == "utf7") refuse();
  converter_ = converter_from(encoding);
  for (width_ = 1; width_ <= 4; width_ *= 2) {
    for (const std::size_t low_byte : {std::size_t{0}, width_ - 1}) {
      low_byte_ = low_byte;
      std::string raw = encoded(",\n");
      std::string text;
      if (!converter_from(encoding)(raw, true, text) || text != ",\n") continue;
      has_state_ = width_ == 1 && carries_state(encoding);
      return;
    }
  }
  refuse();
}

void Original::refuse() const {
  throw InputError(source_.name, 0,
                   fmt::format("this text in {} cannot be written back; convert it to UTF-8 first",
                               shown(encoding_)));
}

std::string_view Original::ahead() {
  constexpr std::size_t chunk_bytes = std::size_t{1} << 16U;
  if (buffer_.size() - taken_ < 4) {
    const std::size_t held = buffer_.erase(0, std::exchange(taken_, 0)).size();
    buffer_.resize(held + chunk_bytes);
    buffer_.resize(held + bytes_.read(std::span(buffer_).subspan(held)));
  }
  return std::string_view(buffer_).substr(taken_);
}

std::string Original::take_mark() {
  std::string mark(ahead().substr(0, mark_bytes_));
  taken_ += mark.size();
  return mark;
}

void Original::count(std::string_view text) {
  // The text has one byte for a carriage return and the line feed after it.
  offset_ += text.size() - (after_return_ && text.starts_with('\n') ? 1 : 0);
  for (std::size_t at = 0; (at = text.find("\r\n", at)) != std::string_view::npos; at += 2)
    --offset_;
  if (!text.empty()) after_return_ = text.ends_with('\r');
}

// The file may be cut only where no shift is in force and no letter is held back. That is so at the
// end of a line, and after a digit or a mark of punctuation that stood for itself.
void Original::take_with_state(std::uint64_t offset, std::string& bytes) {
  while (offset_ < offset || !is_settled_) {
    const std::string_view byte = ahead().substr(0, 1);
    converted_.clear();
    if (!is_settled_ && (byte.empty() || has(byte, "\r\n"))) {
      converter_(unconverted_, true, converted_);
      is_settled_ = true;
    } else if (byte.empty() || offset_ > offset) {
      refuse();
    } else {
      bytes += byte;
      ++taken_;
      converter_(unconverted_ += byte, false, converted_);
      is_settled_ = converted_.ends_with(byte) && (is_settled_ || byte_at(byte, 0) < 'A');
    }
    count(converted_);
  }
  if (offset_ > offset) refuse();
}

void Original::take_to(std::uint64_t offset, std::string& bytes) {
  if (has_state_) take_with_state(offset, bytes);
  while (offset_ < offset) {
    // A byte of another encoding may become four of UTF-8.
    const std::uint64_t most = converter_ ? (offset - offset_ + 3) / 4 : offset - offset_;
    std::string_view some = ahead();
    if (some.empty()) refuse();
    if (some.size() > most) some = some.substr(0, static_cast<std::size_t>(most));
    bytes += some;
    taken_ += some.size();
    if (converter_) {
      converted_.clear();
      converter_(unconverted_ += some, false, converted_);
      some = converted_;
    }
    count(some);
  }
  if (!std::exchange(after_return_, false)) return;
  if (const std::string feed = encoded("\n"); ahead().starts_with(feed)) {
    bytes += feed;
    taken_ += feed.size();
  }
}

std::string Original::take_more() {
  std::string some(ahead());
  taken_ += some.size();
  return some;
}

std::string Original::encoded(std::string_view ascii) const {
  std::string bytes(ascii.size() * width_, '\0');
  for (std::size_t i = 0; i < ascii.size(); ++i) bytes[i * width_ + low_byte_] = ascii[i];
  return bytes;
}

std::string Original::as_ascii(std::string_view bytes) const {
  std::string ascii;
  for (; bytes.size() >= width_; bytes.remove_prefix(width_)) {
    const auto zeros = static_cast<std::size_t>(std::ranges::count(bytes.substr(0, width_), '\0'));
    ascii += zeros + 1 == width_ ? bytes[low_byte_] : '?';
  }
  return ascii;
}

}  // namespace lcis::io
