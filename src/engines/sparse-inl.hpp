// The sparse engine: visits matches, not cells.
//
// It is the method of Hunt and Szymanski (1977) for common subsequences, with the value as a third
// coordinate, as Chan, Zhang, Fung, Ye and Zhu (2007) first used it for this problem.
//
// Invariant: staircase k holds the minimal (value, column) ends of length k. A column stands in
// one staircase at most. A match finds its length by galloping over k from a guess, and then
// jumps to the first occurrence with that length, so a row costs O(min(occurrences, l)) searches.
// A row goes right to left, so that it never extends its own ends.
// Time O(min(r, nl) log l log m), space O(m).
namespace lcis::core::HWY_NAMESPACE {

class Sparse final : public Engine {
 public:
  Sparse(Row& row, Context& context, Index longest)
      : row_(row),
        own_value_(context.weak() ? 1 : 0),
        stairs_(context.memory(), longest),
        grid_bits_(std::clamp(bits(row.columns.size()) / 2, 4U, 10U) - 3),
        value_shift_(std::max(bits(row.columns.alphabet()), grid_bits_) - grid_bits_),
        column_shift_(std::max(bits(row.columns.size()), grid_bits_) - grid_bits_),
        recent_(std::size_t{1} << 2 * grid_bits_, 0, context.memory()) {
    if (row.longest == 0) return;
    row.each_minimal_end([&](Rank value, Index column, Index length) {
      stairs_.insert(length, corner_of(value, column));
    });
  }

  std::size_t advance(std::span<const Step> steps, std::uint64_t work_limit) override {
    constexpr std::size_t ahead = 4;
    std::size_t taken = 0;
    do {
      if (taken + ahead < steps.size()) {
        const Index slot = steps[taken + ahead].last - 1;
        __builtin_prefetch(&row_.columns.column[slot]);
        __builtin_prefetch(&row_.length[slot]);
      }
      take(steps[taken]);
    } while (++taken < steps.size() && work_ < work_limit);
    return taken;
  }

 private:
  static unsigned bits(Index number) { return static_cast<unsigned>(std::bit_width(number)); }

  /// The search of one match. Remembers the last success and the last failure.
  struct Probe {
    const Staircases& stairs;
    Corner bound;
    Index column;
    Index from = 0;  // The column of the end found.
    Index failed_length = 0;
    std::size_t failed_at = 0;
    std::uint64_t count = 0;

    /// Whether an end of this length lies below the value and before the column.
    bool operator()(Index length) {
      if (length == 0) return true;
      ++count;
      const Staircases::Leaf& leaf = stairs.leaf_for(length, bound);
      const std::size_t at = count_below_padded(leaf.corners, leaf.size, bound);
      if (at > 0 && column_of(leaf.corners[at - 1]) < column) {
        from = column_of(leaf.corners[at - 1]);
        return true;
      }
      failed_length = length;
      failed_at = at;
      return false;
    }
  };

  HWY_INLINE __attribute__((flatten)) void take(const Step& step) {
    const Index* column = row_.columns.column.data();
    const Index* length = row_.length.data();
    const Index* floor = row_.floor.empty() ? nullptr : row_.floor.data();
    Index* recent = &recent_[(step.value >> value_shift_) << grid_bits_];
    Index ceiling = stairs_.longest() + 1;  // No end this long lies before the current column.
    if (step.floor >= ceiling) return;
    const Index occurrences = step.last - step.first;
    row_.make_room(std::min(occurrences, ceiling));
    // With many more occurrences than lengths, walk the lengths and jump over the occurrences.
    const bool by_length = occurrences / 2 > ceiling - step.floor;
    std::uint64_t work = cost::step;
    for (Index slot = step.last; slot > step.first && ceiling > step.floor; work += cost::skip) {
      --slot;
      Index low = step.floor;
      if (!by_length) {
        low = std::max({low, length[slot], floor != nullptr ? floor[slot] : 0});
        if (low >= ceiling) continue;
      }
      Index& nearby = recent[column[slot] >> column_shift_];
      Probe probe{stairs_, corner_of(step.value + own_value_, 0), column[slot]};
      const Index guess = by_length ? ceiling - 1 : std::clamp(nearby, low, ceiling - 1);
      const Index reached = first_failure(low, ceiling, guess, probe);
      work += probe.count * cost::sparse_probe;
      nearby = reached - (reached > 0 ? 1 : 0);
      if (reached == low) {
        ceiling = low;
        continue;
      }
      ceiling = reached - 1;
      if (slot > step.first && column[slot - 1] > probe.from) {
        slot = first_failure(step.first, slot, slot - 1,
                             [&](Index s) { return column[s] <= probe.from; });
      }
      if (length[slot] >= reached || (floor != nullptr && floor[slot] >= reached)) continue;
      work += cost::sparse_insert;
      add(step, slot, reached, probe);
    }
    work_ += work;
  }

  HWY_INLINE void add(const Step& step, Index slot, Index length, const Probe& probe) {
    const Index column = row_.columns.column[slot];
    std::size_t at = 0;
    if (length <= stairs_.longest()) {
      const Corner bound = corner_of(step.value, 0);
      const Staircases::Leaf& leaf = stairs_.leaf_for(length, bound);
      at = probe.failed_length == length && own_value_ == 0
               ? probe.failed_at
               : count_below_padded(leaf.corners, leaf.size, bound);
      if (own_value_ == 0 && slot == step.first && beaten_by_twin(step.value, column, length)) {
        return;
      }
    }
    stairs_.insert(length, at, corner_of(step.value, column));
    row_.extend(step, slot, probe.from, length);
  }

  /// Whether the same value already ends this length further left, outside the step's slots.
  [[nodiscard]] bool beaten_by_twin(Rank value, Index column, Index length) const {
    if (row_.floor.empty()) return false;
    const Corner bound = corner_of(value + 1, 0);
    const Staircases::Leaf& leaf = stairs_.leaf_for(length, bound);
    const std::size_t at = count_below_padded(leaf.corners, leaf.size, bound);
    return at > 0 && column_of(leaf.corners[at - 1]) < column;
  }

  Row& row_;
  Rank own_value_;  // 1 if an end of the same value may be extended.
  Staircases stairs_;
  // The length last found in each cell of a coarse grid over values and columns: the guess.
  unsigned grid_bits_, value_shift_, column_shift_;
  Buffer<Index> recent_;
};

}  // namespace lcis::core::HWY_NAMESPACE
