// Working memory that is counted against a limit.
#pragma once

#include <algorithm>
#include <atomic>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <new>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "base/optimizations.hpp"

namespace lcis::core {

/// So much is granted without asking the system how much there is.
inline constexpr std::size_t always_available = std::size_t{64} << 20U;

/// The limit in force for a requested one: 0 means most of the memory that there is.
std::size_t effective_memory_limit(std::size_t requested);

/// A size for messages, such as "1.5 GiB".
std::string size_in_words(double bytes);

/// Hands out memory until a limit, then throws LimitError. Safe to share between threads.
class Budget {
 public:
  /// `held` bytes of the limit are taken already.
  explicit Budget(std::size_t limit, std::size_t held = 0) : limit_(limit), held_(held) {}

  [[nodiscard]] void* allocate(std::size_t bytes);
  void release(void* array, std::size_t bytes) noexcept;

  /// Counts memory that is held elsewhere.
  void charge(std::size_t bytes);
  void refund(std::size_t bytes) noexcept { used_ -= bytes; }

  /// Throws LimitError unless so many more bytes would fit.
  void require(std::size_t bytes) {
    charge(bytes);
    refund(bytes);
  }
  /// The bytes left, or SIZE_MAX if there are at least `ample`.
  [[nodiscard]] std::size_t room(std::size_t ample);
  [[nodiscard]] std::size_t used() const { return used_; }
  [[nodiscard]] std::size_t peak() const { return peak_; }

 private:
  std::atomic<std::size_t> limit_;  // 0 until a large request makes it worth asking the system.
  std::size_t held_;
  std::atomic<std::size_t> used_ = 0;
  std::atomic<std::size_t> peak_ = 0;
};

template <class T>
struct Allocator {
  using value_type = T;
  using propagate_on_container_move_assignment = std::true_type;
  using propagate_on_container_swap = std::true_type;

  Budget* budget;

  Allocator(Budget& source) : budget(&source) {}
  template <class U>
  Allocator(const Allocator<U>& other) : budget(other.budget) {}

  T* allocate(std::size_t count) { return static_cast<T*>(budget->allocate(count * sizeof(T))); }
  void deallocate(T* array, std::size_t count) noexcept {
    budget->release(array, count * sizeof(T));
  }
  template <class U>
  void construct(U* place) {
    ::new (static_cast<void*>(place)) U;
  }
  friend bool operator==(const Allocator&, const Allocator&) = default;
};

/// A vector on a budget. Unlike std::vector, it leaves new numbers unset unless given a value.
template <class T>
using Buffer = std::vector<T, Allocator<T>>;

/// A copy with no room to spare. A buffer's constructors copy one element at a time.
template <class T>
Buffer<T> copy_of(const Buffer<T>& buffer) {
  Buffer<T> copy(buffer.size(), buffer.get_allocator());
  std::copy_n(buffer.data(), buffer.size(), copy.data());
  return copy;
}

/// The first element that starts a cache line. It skips fewer than 64 bytes.
template <class T>
T* line_aligned(T* data) {
  return data + -reinterpret_cast<std::uintptr_t>(data) % 64 / sizeof(T);
}

/// Gives a buffer's memory back.
template <class T>
void discard(Buffer<T>& buffer) {
  Buffer<T>(buffer.get_allocator()).swap(buffer);
}

}  // namespace lcis::core
