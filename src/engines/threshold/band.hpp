// A band of the threshold engine: as staircases between scans, and as tables during one.
#pragma once

#include <algorithm>
#include <numeric>

#include "engines/threshold/kernel.hpp"
#include "rank/bits.hpp"

namespace lcis::core {

/// The staircases of one band, one after another.
struct Band {
  [[nodiscard]] Staircase stairs(Index k) const {
    return Staircase(corners).subspan(first[k], first[k + 1] - first[k]);
  }
  /// How many of its lengths have ends.
  [[nodiscard]] Index filled() const {
    return static_cast<Index>(std::ranges::find(first, first.back()) - first.begin());
  }

  Buffer<Corner> corners;
  std::array<Index, band_size + 1> first{};
  std::uint64_t changed_in = 1, searched_in = 0;  ///< Numbers of chunks.
  Index passed = 0;                               ///< Corners of the top staircase, in that search.
};

/// Appends the minimal ends among two staircases. `out` has room for both.
inline Corner* merge_minimal(Staircase a, Staircase b, Corner* out) {
  Index earliest = no_column;
  const auto offer = [&](Corner corner) {
    const Index column = column_of(corner);
    *out = corner;
    out += column < earliest ? 1 : 0;
    earliest = column < earliest ? column : earliest;
  };
  std::size_t i = 0;
  std::size_t j = 0;
  while (i < a.size() && j < b.size()) {
    const Corner gap = a[i] - b[j];
    const auto first = static_cast<std::uint64_t>(gap) >> 63U;  // A comparison becomes a branch.
    offer(b[j] + (gap & -static_cast<Corner>(first)));
    i += first;
    j += 1 - first;
  }
  for (const Corner corner : i < a.size() ? a.subspan(i) : b.subspan(j)) offer(corner);
  return out;
}

/// The distinct values of a chunk of rows.
struct ChunkValues {
  static constexpr std::size_t most = tuning::threshold_chunk_values;

  ChunkValues(Rank alphabet, Budget& memory) : present(alphabet, memory), values(memory) {}

  /// Lists the values of as many of the steps as make a chunk, and returns how many that is.
  std::size_t take(std::span<const Step> steps) {
    for (const Rank value : values) present.words[value / 64] = 0;
    std::size_t count = 0;
    low = UINT32_MAX;
    high = 0;
    for (std::size_t codes = 0; count < steps.size() && codes < most; ++count) {
      const Rank value = steps[count].value;
      codes += present.has(value) ? 0U : 1U;
      present.add(value);
      low = std::min(low, value);
      high = std::max(high, value);
    }
    values.resize(present.count(low / 64, high / 64 + 1));
    auto next = values.begin();
    for (Rank w = low / 64; w <= high / 64; ++w) {
      for (std::uint64_t bits = present.words[w]; bits != 0; bits &= bits - 1)
        *next++ = w * 64 + static_cast<Rank>(std::countr_zero(bits));
    }
    return count;
  }

  Bits present;
  Buffer<Rank> values;
  Rank low = 0, high = 0;
};

/// The tables in which one thread scans bands.
template <class Cell>
class TableStorage {
 public:
  TableStorage(const BandKernels<Cell>& band_kernels, Budget& memory)
      : kernels_(band_kernels), memory_(memory) {}

  [[nodiscard]] const BandTables<Cell>& tables() const { return tables_; }

  void lay_out(const ChunkValues& distinct) {
    tables_.codes = static_cast<Index>(distinct.values.size());
    tables_.tiers =
        tables_.codes <= 16
            ? 2
            : std::max(4U, (static_cast<unsigned>(std::bit_width(tables_.codes - 1)) + 1) / 2);
    const std::size_t remembered = tables_.tiers < most_tiers ? tables_.codes : 0;
    std::size_t lines = tables_.codes + 3 + remembered;
    for (unsigned t = 0; t < tables_.tiers; ++t) lines += tables_.lines(t);
    if (lines_.size() < lines * band_size) {
      discard(lines_);
      lines_.resize(std::min(2 * lines, 5 * ChunkValues::most / 2 + 40) * band_size);
    }
    Cell* next = line_aligned(lines_.data());
    for (unsigned t = 0; t < tables_.tiers; ++t)
      tables_.tree[t] = std::exchange(next, next + tables_.lines(t) * band_size);
    tables_.equal = next;
    tables_.seen = next + (std::size_t{tables_.codes} + 1) * band_size;
    last_visits_.resize(remembered + 1);
    tables_.last_visits = last_visits_.data();
    changed_.resize(tables_.codes);
    tables_.changed = changed_.data();
  }

  /// Enters a band's ends in the tables.
  void load(const Band& band, const ChunkValues& distinct) {
    kernels_.clear(tables_);
    for (Index k = 0; k < band_size; ++k) {
      for (const Corner corner : band.stairs(k)) {
        const Rank value = value_of(corner);
        if (value > distinct.high) break;
        const Index code = value < distinct.low ? 0 : distinct.present.below(value);
        const Index itself = distinct.present.has(value) ? 1 : 0;
        tables_.tree[0][(code + itself) * band_size + k] = static_cast<Cell>(column_of(corner));
        tables_.equal[choose(itself != 0, code, tables_.codes) * band_size + k] =
            static_cast<Cell>(column_of(corner));
      }
    }
  }

  /// Adds the tables' new ends to their band.
  void store(Band& band, const ChunkValues& distinct) {
    found_.resize(std::max(found_.size(), distinct.values.size() * band_size));
    NewEnds new_ends{distinct.values.data(), found_.data()};
    kernels_.collect(tables_, new_ends);
    merged_.clear();
    merged_.resize(
        std::reduce(new_ends.counts.begin(), new_ends.counts.end(), band.corners.size()));
    std::array<Index, band_size + 1> first{};
    for (Index k = 0; k < band_size; ++k) {
      const Staircase fresh(&found_[k * distinct.values.size()], new_ends.counts[k]);
      first[k + 1] = static_cast<Index>(
          merge_minimal(band.stairs(k), fresh, merged_.data() + first[k]) - merged_.data());
    }
    const std::size_t size = first.back();
    if (size > band.corners.capacity() || size < band.corners.capacity() / 2) {
      discard(band.corners);
      band.corners.reserve(size + size / 4);
    }
    band.corners.resize(size);
    std::copy_n(merged_.data(), size, band.corners.data());
    band.first = first;
    for (Index k = 0; k < band_size; ++k) assert(is_staircase(band.stairs(k)));
  }

 private:
  const BandKernels<Cell>& kernels_;
  Budget& memory_;
  BandTables<Cell> tables_;
  Buffer<Cell> lines_{memory_};
  Buffer<std::uint16_t> changed_{memory_};
  Buffer<LastVisit> last_visits_{memory_};
  Buffer<Corner> found_{memory_}, merged_{memory_};
};

}  // namespace lcis::core
