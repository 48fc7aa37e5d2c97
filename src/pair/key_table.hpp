// Looks a sequence's keys up among those of a query's places.
#pragma once

#include "pair/places.hpp"

namespace lcis::core {

inline constexpr std::size_t line_keys = 8;  ///< In a cache line.

/// Spreads the keys of some places over a table. Keys in a narrow range stay side by side.
class KeyHash {
 public:
  /// There is at least one place.
  explicit KeyHash(std::span<const Place> places);

  [[nodiscard]] std::size_t size() const { return std::size_t{1} << (64 - shift_); }
  std::size_t operator()(detail::Key key) const {
    return static_cast<std::uint64_t>(key) * factor_ >> shift_;
  }
  /// Whether a key's hash is just its lowest bits.
  [[nodiscard]] bool is_narrow() const { return factor_ == std::uint64_t{1} << shift_; }

  /// From the places' lowest key to their highest.
  [[nodiscard]] std::uint64_t range() const { return range_; }
  [[nodiscard]] std::uint64_t above_lowest(detail::Key key) const {
    return static_cast<std::uint64_t>(key) - lowest_;
  }

 private:
  std::uint64_t factor_ = 0x9E3779B97F4A7C15U;
  std::uint64_t lowest_, range_;
  unsigned shift_;
};

/// A number for each key.
class KeyTable {
 public:
  /// It has room for the keys of the places.
  KeyTable(std::span<const Place> places, Budget& memory);

  /// The key is new, and the number is below 65,535.
  void add(detail::Key key, std::uint16_t number);
  /// Lists the numbers of those keys that it has, and returns how many. There is room for all.
  std::size_t find(detail::KeySpan keys, std::uint16_t* numbers) const;

 private:
  static constexpr std::uint16_t absent = UINT16_MAX;

  struct Slot {
    detail::Key key = 0;
    std::uint16_t number = absent;
    bool passed = false;  ///< A key that belongs here or before stands further on.
  };

  KeyHash hash_;
  Buffer<Slot> slots_;
  // In place of the slots, if the keys lie close: a number for each from the lowest, then `absent`.
  Buffer<std::uint16_t> direct_;
};

}  // namespace lcis::core
