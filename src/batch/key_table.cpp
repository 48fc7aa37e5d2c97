#include "batch/key_table.hpp"

#include <bit>

#include "base/compiler.hpp"

namespace lcis::core {

KeyHash::KeyHash(std::span<const QueryValue> values) {
  const auto [low, high] = std::ranges::minmax(values, {}, &QueryValue::key);
  const std::uint64_t range =
      static_cast<std::uint64_t>(high.key) - static_cast<std::uint64_t>(low.key);
  const auto bits_for = [](std::uint64_t count) {
    return static_cast<unsigned>(std::bit_width(count));
  };
  // Roomy while that fits a cache.
  const unsigned bits =
      std::max(std::clamp(bits_for(8 * values.size()), 9U, 18U), bits_for(values.size()));
  shift_ = 64 - bits;
  if (range >> bits != 0) return;
  shift_ = 64 - std::clamp(bits_for(2 * range), 9U, bits);
  factor_ = std::uint64_t{1} << shift_;
}

KeyTable::KeyTable(std::span<const QueryValue> values, Budget& memory)
    : hash_(values), slots_(hash_.size() + values.size(), Slot{}, memory) {}

void KeyTable::add(detail::Key key, std::uint16_t number) {
  Slot* slot = &slots_[hash_(key)];
  for (; slot->number != absent; ++slot) slot->passed = true;
  *slot = {key, number, false};
}

std::size_t KeyTable::find(detail::KeySpan keys, std::uint16_t* numbers) const {
  std::size_t count = 0;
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
