#include "io/text/repeatable_file.hpp"

#include "base/system.hpp"

namespace lcis::io {

std::size_t RepeatableFile::rewind() {
  if (std::fseek(file_.get(), 0, SEEK_SET) != 0) throw_system_error(name_, "read");
  next_ = 0;
  return core::size_of_file(file_.get());
}

std::string_view RepeatableFile::next_block() {
  constexpr std::size_t whole_block = std::size_t{1} << 16U;
  const bool is_known = next_ < known_.size();
  if (!is_known && !known_.empty() && known_.back().size < whole_block) return {};
  bytes_.resize(is_known ? known_[next_].size : whole_block);
  bytes_.resize(std::fread(bytes_.data(), 1, bytes_.size(), file_.get()));
  if (std::ferror(file_.get()) != 0) throw_system_error(name_, "read");
  const Block block{bytes_.size(), std::hash<std::string>()(bytes_)};
  if (!is_known) known_.push_back(block);
  if (block.size != known_[next_].size || block.hash != known_[next_].hash) {
    throw InputError(name_, 0,
                     "the file was changed while lcis worked on it, so the output is not whole");
  }
  ++next_;
  return bytes_;
}

}  // namespace lcis::io
