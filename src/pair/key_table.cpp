#include "pair/key_table.hpp"

#include <bit>

#include "base/compiler.hpp"

namespace lcis::core {

KeyHash::KeyHash(std::span<const Place> places) {
  const auto [low, high] = std::ranges::minmax(places, {}, &Place::key);
  lowest_ = static_cast<std::uint64_t>(low.key);
  range_ = static_cast<std::uint64_t>(high.key) - lowest_;
  const auto bits_for = [](std::uint64_t count) {
    return static_cast<unsigned>(std::bit_width(count));
  };
  // Roomy while that fits a cache.
  const unsigned bits =
      std::max(std::clamp(bits_for(8 * places.size()), 9U, 18U), bits_for(places.size()));
  shift_ = 64 - bits;
  if (range_ >> bits != 0) return;
  shift_ = 64 - std::clamp(bits_for(2 * range_), 9U, bits);
  factor_ = std::uint64_t{1} << shift_;
}

KeyTable::KeyTable(std::span<const Place> places, Budget& memory)
    : hash_(places), slots_(memory), direct_(memory) {
  if (hash_.range() < 8 * hash_.size() && is_on(Optimization::direct_key_table)) {
    direct_.assign(hash_.range() + 2, absent);
  } else {
    slots_.assign(hash_.size() + places.size(), {});
  }
}

void KeyTable::add(detail::Key key, std::uint16_t number) {
  if (!direct_.empty()) {
    direct_[hash_.above_lowest(key)] = number;
    return;
  }
  Slot* slot = &slots_[hash_(key)];
  for (; slot->number != absent; ++slot) slot->passed = true;
  *slot = {key, number, false};
}

std::size_t KeyTable::find(detail::KeySpan keys, std::uint16_t* numbers) const {
  std::size_t count = 0;
  if (!direct_.empty()) {
    LCIS_UNROLL(8)
    for (const detail::Key key : keys) {
      const std::uint64_t above = hash_.above_lowest(key);
      const std::uint16_t number = direct_[std::min<std::uint64_t>(above, direct_.size() - 1)];
      numbers[count] = number;
      count += number == absent ? 0 : 1;
    }
    return count;
  }
  const Slot* const slots = slots_.data();
  const KeyHash hash = hash_;
  LCIS_UNROLL(4)
  for (const detail::Key key : keys) {
    const Slot* slot = slots + hash(key);
    while (slot->passed && slot->key != key) [[unlikely]] {
        ++slot;
      }
    numbers[count] = slot->number;
    count += unsigned{slot->key == key} & unsigned{slot->number != absent};
  }
  return count;
}

}  // namespace lcis::core
