// The first stage of reading: a file, pipe or string becomes bytes, unpacked if it is gzip.
#pragma once

#include <cstdio>
#include <memory>
#include <optional>
#include <span>

#include "io/error.hpp"

namespace lcis::io {

class RepeatableFile;

struct Source {
  std::string name;                              ///< For messages.
  std::string path;                              ///< "-" is standard input.
  std::shared_ptr<const std::string> content{};  ///< If set, read in place of the path.
  bool typed = false;                            ///< Given on the command line.
  std::shared_ptr<RepeatableFile> file{};        ///< If set, the path is open already.
};

/// Whether it can be read only once.
bool is_pipe(const Source& source);

struct CloseFile {
  void operator()(std::FILE* file) const { std::fclose(file); }
};
using File = std::unique_ptr<std::FILE, CloseFile>;

/// Opens its path with no buffer, or throws InputError.
File open_file(const Source& source);
/// For the cause in errno.
[[noreturn]] void throw_system_error(std::string_view file, std::string_view action);

class Bytes {
 public:
  explicit Bytes(const Source& source);
  Bytes(const Bytes&) = delete;
  Bytes& operator=(const Bytes&) = delete;
  ~Bytes();

  /// Fills the buffer, or less of it at the end of the data.
  std::size_t read(std::span<char> buffer);
  /// The size of the data, where that is known without reading it.
  [[nodiscard]] std::size_t size_hint() const { return gzip_ ? 0 : size_; }

  /// Whether the data has ended after a block of bgzip that is not the empty one which marks its
  /// end. Such a file can be cut between any two blocks and still be valid gzip.
  [[nodiscard]] bool lacks_end_block() const;

 private:
  struct Gzip;

  std::size_t read_raw(std::span<char> buffer);
  std::size_t unpack(std::span<char> buffer);

  const Source& source_;
  File file_;
  std::size_t size_ = 0;
  std::string peeked_;
  std::string_view ahead_;  // Read before the file is.
  bool ended_ = false;
  std::unique_ptr<Gzip> gzip_;
};

}  // namespace lcis::io
