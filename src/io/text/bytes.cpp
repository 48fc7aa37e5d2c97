#include "io/text/bytes.hpp"

#include <zlib.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <filesystem>
#include <system_error>

#include "base/system.hpp"
#include "io/text/repeatable_file.hpp"

namespace lcis::io {

void throw_system_error(std::string_view file, std::string_view action) {
  throw InputError(file, 0,
                   fmt::format("cannot {}: {}", action, std::generic_category().message(errno)));
}

bool is_pipe(const Source& source) {
  std::error_code ignored;
  return !source.content && (source.path == "-" ||
                             std::filesystem::is_other(
                                 std::u8string(source.path.begin(), source.path.end()), ignored));
}

File open_file(const Source& source) {
  File file(core::open_to_read(source.path));
  if (!file) throw_system_error(source.name, "open");
  std::setvbuf(file.get(), nullptr, _IONBF, 0);
  return file;
}

struct Bytes::Gzip {
  Gzip() {
    if (inflateInit2(&stream, MAX_WBITS + 16) != Z_OK) throw std::bad_alloc();
    start_member();
  }
  Gzip(const Gzip&) = delete;
  Gzip& operator=(const Gzip&) = delete;
  ~Gzip() { inflateEnd(&stream); }

  void start_member() {
    inflateReset(&stream);
    extra.fill(0);
    header.extra = extra.data();
    header.extra_max = static_cast<uInt>(extra.size());
    inflateGetHeader(&stream, &header);
  }

  z_stream stream{};
  gz_header header{};
  std::array<Bytef, 2> extra{};  // The name of the header's first extra field: "BC" from bgzip.
  bool after_bgzip_data = false, ended = false;
  std::array<char, 1U << 16U> packed{};
  std::uint64_t packed_total = 0, unpacked_total = 0;
  bool between_members = false;
};

Bytes::Bytes(const Source& source) : source_(source) {
  if (source.content) {
    ahead_ = *source.content;
    ended_ = true;
  } else if (source.file) {
    size_ = source.file->rewind();
    ahead_ = source.file->next_block();
    ended_ = true;
  } else {
    file_ = open_file(source);
    size_ = core::size_of_file(file_.get());
    peeked_.resize(2);
    peeked_.resize(read_raw(peeked_));
    ahead_ = peeked_;
  }
  if (ahead_.starts_with("\x1F\x8B")) gzip_ = std::make_unique<Gzip>();
}

Bytes::~Bytes() = default;

bool Bytes::lacks_end_block() const { return gzip_ && gzip_->ended && gzip_->after_bgzip_data; }

std::size_t Bytes::read(std::span<char> buffer) {
  return gzip_ ? unpack(buffer) : read_raw(buffer);
}

std::size_t Bytes::read_raw(std::span<char> buffer) {
  std::size_t filled = ahead_.copy(buffer.data(), buffer.size());
  ahead_.remove_prefix(filled);
  while (filled < buffer.size() && source_.file && !(ahead_ = source_.file->next_block()).empty()) {
    const std::size_t count = ahead_.copy(&buffer[filled], buffer.size() - filled);
    ahead_.remove_prefix(count);
    filled += count;
  }
  if (filled < buffer.size() && !ended_) {
    filled += std::fread(&buffer[filled], 1, buffer.size() - filled, file_.get());
    ended_ = filled < buffer.size();
    if (std::ferror(file_.get()) != 0) throw_system_error(source_.name, "read");
  }
  return filled;
}

std::size_t Bytes::unpack(std::span<char> buffer) {
  Gzip& gzip = *gzip_;
  z_stream& stream = gzip.stream;
  stream.next_out = reinterpret_cast<Bytef*>(buffer.data());
  stream.avail_out = static_cast<uInt>(buffer.size());
  while (stream.avail_out > 0) {
    if (stream.avail_in == 0) {
      stream.next_in = reinterpret_cast<Bytef*>(gzip.packed.data());
      stream.avail_in = static_cast<uInt>(read_raw(gzip.packed));
      gzip.packed_total += stream.avail_in;
      gzip.ended = stream.avail_in == 0 && gzip.between_members;
      if (gzip.ended) break;
    }
    if (gzip.between_members && *stream.next_in == 0) {  // Padding after a member.
      ++stream.next_in;
      --stream.avail_in;
      continue;
    }
    const int status = inflate(&stream, Z_NO_FLUSH);
    gzip.between_members = status == Z_STREAM_END;
    if (status == Z_MEM_ERROR) throw std::bad_alloc();
    if (status == Z_BUF_ERROR) throw InputError(source_.name, 0, "the gzip data is cut short");
    if (status == Z_STREAM_END) {
      gzip.after_bgzip_data = gzip.extra[0] == 'B' && gzip.extra[1] == 'C' && stream.total_out > 0;
      gzip.start_member();
    } else if (status != Z_OK) {
      throw InputError(source_.name, 0, "the gzip data is damaged");
    }
  }
  const std::size_t filled = buffer.size() - stream.avail_out;
  gzip.unpacked_total += filled;
  if (gzip.unpacked_total > std::clamp(gzip.packed_total * limit::unpacked_ratio,
                                       limit::unpacked_freely, limit::unpacked_bytes)) {
    throw over_limit(source_.name, 0,
                     "the gzip data unpacks past the limit of 64 GiB, or of 500 times its "
                     "size; if that is meant, pipe it through zcat");
  }
  return filled;
}

}  // namespace lcis::io
