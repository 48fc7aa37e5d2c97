// Gives each distinct name a number, in little memory.
#pragma once

#include <optional>

#include "io/input.hpp"

namespace lcis::io {

class NameTable {
 public:
  explicit NameTable(Memory& memory) : names_(memory), slots_(16, empty, memory) {}

  [[nodiscard]] std::size_t size() const { return names_.size(); }
  [[nodiscard]] std::string_view operator[](std::size_t number) const { return names_[number]; }

  [[nodiscard]] std::optional<std::uint32_t> find(std::string_view name) const {
    const std::uint32_t number = slots_[slot_of(name)];
    return number == empty ? std::nullopt : std::optional(number);
  }

  /// Numbers count from 0, in the order in which the names first come.
  std::uint32_t add(std::string_view name) {
    std::uint32_t& number = slots_[slot_of(name)];
    if (number != empty) return number;
    const std::uint32_t added = number = static_cast<std::uint32_t>(size());
    names_.push(name);
    if (2 * size() > slots_.size()) {
      slots_.assign(2 * slots_.size(), empty);
      for (std::uint32_t n = 0; n < size(); ++n) slots_[slot_of(names_[n])] = n;
    }
    return added;
  }

 private:
  static constexpr std::uint32_t empty = UINT32_MAX;

  [[nodiscard]] std::size_t slot_of(std::string_view name) const {
    for (std::size_t slot = std::hash<std::string_view>()(name);; ++slot) {
      slot &= slots_.size() - 1;
      if (slots_[slot] == empty || names_[slots_[slot]] == name) return slot;
    }
  }

  Texts names_;
  Buffer<std::uint32_t> slots_;
};

}  // namespace lcis::io
