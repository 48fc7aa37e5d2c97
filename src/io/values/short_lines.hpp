// Lines that are each one integer of at most eight characters, the commonest large input.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>

namespace lcis::io {

class ShortLines {
 public:
  /// So many bytes before the text must be readable, and the last of them must end a line.
  static constexpr std::ptrdiff_t lead = 8;

  /// Takes some hundreds of such lines off the start of the text, and gives their integers. It
  /// leaves the last few lines of the text, and takes none where the CPU has no vectors.
  std::span<const std::int64_t> take(std::string_view& text);

 private:
  alignas(64) std::array<std::int64_t, 1024> integers_;
};

}  // namespace lcis::io
