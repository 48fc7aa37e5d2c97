// What goes into every call, what comes out, and what it may throw.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "lcis/export.h"
#include "lcis/stop.hpp"

namespace lcis {

/// How two inputs are solved. Every choice is exact. They differ in speed, and where several
/// answers tie they may pick different ones.
enum class Algorithm {
  automatic,  ///< Bounds first, then whichever engine is cheapest for each part.
  paper,      ///< The paper's Theorem 2: O(nm) time, in min(n, m) + 1 counters.
  dense,      ///< The same table, vectorized.
  sparse,     ///< Visits only pairs of equal values.
  threshold,  ///< Visits only what changed since a value was last seen.
};

/// What a call did. For people: the names of engines may change between releases.
struct Stats {
  std::size_t shared_values = 0;  ///< Distinct values that every input holds.
  std::uint64_t matches = 0;      ///< Pairs of equal values, after reduction (two inputs).
  std::string engines{};          ///< The engines that ran, separated by commas.
  std::string instruction_set{};  ///< The vector instructions chosen for this CPU.
  std::size_t peak_memory = 0;    ///< Most bytes of working memory held at once.
};

/// Set fields by name: `{.weak = true}`. Later releases add fields only at the end.
struct Options {
  bool weak = false;        ///< Allow equal neighbours.
  bool decreasing = false;  ///< Go down instead of up.
  Algorithm algorithm = Algorithm::automatic;
  unsigned threads = 0;          ///< 0: the cores that the process may use.
  std::size_t memory_limit = 0;  ///< Bytes of working memory. 0: most of the machine's.
  StopToken stop{};              ///< A request makes the call throw `Cancelled`.
  /// Gets the estimated fraction done, never falling, on the calling thread, about every 20 ms
  /// and with 1 at the end. What it throws stops the work and reaches the caller.
  std::function<void(double)> progress{};
  Stats* stats = nullptr;  ///< Filled in when the call returns.
  /// Bytes that the caller holds already, such as its inputs, to count against the memory limit.
  std::size_t memory_held = 0;
  /// An answer shorter than this is given as empty, which can be known much sooner.
  std::size_t min_length = 0;
  /// Gets the longest length found and an upper bound, on the calling thread, as a search of three
  /// or more inputs with repeats learns them. They are all that a call which is stopped can tell.
  std::function<void(std::size_t, std::size_t)> bounds{};
};

/// A subsequence. `indices[s][t]` is the position, from 0, of its t-th value in input s.
struct Result {
  std::vector<std::vector<std::size_t>> indices;

  [[nodiscard]] std::size_t size() const noexcept {
    return indices.empty() ? 0 : indices.front().size();
  }
  [[nodiscard]] bool empty() const noexcept { return size() == 0; }
  friend bool operator==(const Result&, const Result&) = default;
};

/// The work needs more memory than allowed, or passes a documented limit.
class LCIS_API LimitError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// `Options::stop` was requested.
class LCIS_API Cancelled : public std::runtime_error {
 public:
  Cancelled() : std::runtime_error("the search was cancelled") {}
};

/// The most values in one input.
inline constexpr std::size_t max_input_size = 2'000'000'000;

/// The library's version, as "major.minor.patch".
LCIS_API std::string_view version() noexcept;

}  // namespace lcis
