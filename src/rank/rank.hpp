// Keys to small integers, in linear time.
#pragma once

#include "lcis/detail/keys.hpp"
#include "rank/ranks.hpp"

namespace lcis::core {

/// Inputs as ranks below `alphabet`. Some ranks may be unused, but at most about twice as many
/// as there are values.
struct Ranked {
  std::vector<Buffer<Rank>> inputs;
  Rank alphabet = 0;
};

/// The values in all inputs. Throws LimitError if there are too many for 32-bit ranks.
std::size_t total_size(detail::KeySpans inputs);

/// How far some keys lie apart.
struct KeyRange {
  std::uint64_t origin = 0, width = 0;
  std::uint64_t flip = 0;  ///< All ones if the order is turned round.
  bool is_narrow = true;   ///< The offsets will do as ranks.

  /// A key's distance from the first key in the wanted order.
  [[nodiscard]] std::uint64_t offset(detail::Key key) const {
    return (static_cast<std::uint64_t>(key) ^ flip) - origin;
  }
};
KeyRange range_of(detail::KeySpans inputs, bool flipped, const Task& task);

/// Equal keys get equal ranks, and the order is kept, or turned round if `flipped`.
Ranked rank_keys(detail::KeySpans inputs, const KeyRange& range, const Task& task);
inline Ranked rank_keys(detail::KeySpans inputs, bool flipped, const Task& task) {
  return rank_keys(inputs, range_of(inputs, flipped, task), task);
}

/// The earliest positions at which `values` stand in `input`, which must hold them in order.
template <class T>
std::vector<std::size_t> earliest_positions(std::span<const T> values, std::span<const T> input) {
  std::vector<std::size_t> positions(values.size());
  std::size_t at = 0;
  for (std::size_t t = 0; t < values.size(); ++t) {
    while (input[at] != values[t]) ++at;
    positions[t] = at++;
  }
  return positions;
}

}  // namespace lcis::core
