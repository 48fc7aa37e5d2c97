// Looks a sequence's keys up among those of a query's values.
#pragma once

#include "batch/query.hpp"

namespace lcis::core {

inline constexpr std::size_t line_keys = 8;  ///< In a cache line.

/// Spreads the keys of some values over a table. Keys in a narrow range stay side by side.
class KeyHash {
 public:
  /// There is at least one value.
  explicit KeyHash(std::span<const QueryValue> values);

  [[nodiscard]] std::size_t size() const { return std::size_t{1} << (64 - shift_); }
  std::size_t operator()(detail::Key key) const {
    return static_cast<std::size_t>(static_cast<std::uint64_t>(key) * factor_ >> shift_);
  }
  /// Whether a key's hash is just its lowest bits.
  [[nodiscard]] bool is_narrow() const { return factor_ == std::uint64_t{1} << shift_; }

 private:
  std::uint64_t factor_ = 0x9E3779B97F4A7C15U;
  unsigned shift_;
};

/// A number for each key.
class KeyTable {
 public:
  /// It has room for the keys of the values.
  KeyTable(std::span<const QueryValue> values, Budget& memory);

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
};

}  // namespace lcis::core
