// The second step of reading: obey the layout. A reader guesses nothing. It checks each row, and
// either takes it, skips it with a note, or refuses the file.
#pragma once

#include "io/read/collector.hpp"
#include "io/text/text.hpp"

namespace lcis::io {

class Reader {
 public:
  explicit Reader(const Text& text) : line(text.line()), text_(text) {}
  Reader(const Reader&) = delete;
  Reader& operator=(const Reader&) = delete;
  virtual ~Reader() = default;

  /// Reads what is whole in the text's window, and returns how many bytes that was.
  virtual std::size_t take_window() = 0;
  virtual void finish() = 0;

  Line line;  ///< Of the first byte not yet taken.

 protected:
  const Text& text_;
};

std::unique_ptr<Reader> list_reader(const Text& text, const Layout& layout, Collector& values);
std::unique_ptr<Reader> table_reader(const Text& text, const ReadOptions& options,
                                     const Layout& layout, Collector& values);

}  // namespace lcis::io
