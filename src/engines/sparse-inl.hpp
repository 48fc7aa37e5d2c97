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
  Sparse(const Field& field, const Ends& start)
      : field_(field),
        own_value_(field.context.weak() ? 1 : 0),
        stairs_(start, field.longest, field.context.memory()),
        known_(field.columns.size() / 2 > field.columns.alphabet() &&
                       is_on(Optimization::known_lengths)
                   ? field.columns.size()
                   : 0,
               0, field.context.memory()),
        grid_bits_(is_on(Optimization::length_guesses)
                       ? std::clamp(bits(field.columns.size()) / 2, 4U, 10U) - 3
                       : 0),
        value_shift_(std::max(bits(field.columns.alphabet()), grid_bits_) - grid_bits_),
        column_shift_(std::max(bits(field.columns.size()), grid_bits_) - grid_bits_),
        recent_(std::size_t{1} << 2 * grid_bits_, 0, field.context.memory()) {}

  std::size_t advance(std::span<const Step> steps) override {
    constexpr std::size_t ahead = 4;
    const std::uint64_t enough = work + 200'000;
    std::size_t taken = 0;
    do {
      if (taken + ahead < steps.size()) {
        const Index slot = steps[taken + ahead].last - 1;
        prefetch(&field_.columns.column[slot]);
        if (!known_.empty()) prefetch(&known_[slot]);
      }
      const Step& step = steps[taken];
      step.last - step.first == 1 && known_.empty() && single_ ? take_only(step) : take(step);
    } while (++taken < steps.size() && work < enough);
    return taken;
  }

  [[nodiscard]] Index longest() const override { return stairs_.longest(); }
  [[nodiscard]] Ends ends() const override { return stairs_.ends(); }

 private:
  static unsigned bits(Index number) { return static_cast<unsigned>(std::bit_width(number)); }

  static HWY_INLINE std::size_t count_in(const Staircases::Leaf& leaf, Corner bound) {
    return leaf.capacity == 1 ? std::size_t{leaf.one < bound}
                              : count_below_padded(leaf.many, leaf.size, bound);
  }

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
      const Corner* corners = leaf.corners();
      const std::size_t at = count_in(leaf, bound);
      if (at > 0 && column_of(corners[at - 1]) < column) {
        from = column_of(corners[at - 1]);
        return true;
      }
      failed_length = length;
      failed_at = at;
      return false;
    }
  };

  /// The same as `take`, in half the instructions, for a step with one occurrence.
  LCIS_FLATTEN void take_only(const Step& step) {
    const Index column = field_.columns.column[step.first];
    const Index ceiling = stairs_.longest() + 1;
    if (step.floor >= ceiling) return;
    Index& nearby = recent_[(step.value >> value_shift_) << grid_bits_ | column >> column_shift_];
    Probe probe{stairs_, corner_of(step.value + own_value_, 0), column};
    const Index reached =
        first_failure(step.floor, ceiling, std::clamp(nearby, step.floor, ceiling - 1), probe);
    nearby = reached == ceiling ? reached : reached - (reached > 0 ? 1 : 0);
    work += cost::step + cost::sparse_insert + probe.count * cost::sparse_probe;
    rival_work += 6 * cost::threshold_visit;
    if (reached > step.floor) add(step, column, reached, probe);
  }

  LCIS_FLATTEN void take(const Step& step) {
    const Index* column = field_.columns.column.data();
    Index* known = known_.empty() ? nullptr : known_.data();
    Index* recent = &recent_[(step.value >> value_shift_) << grid_bits_];
    Index ceiling = stairs_.longest() + 1;  // No end this long lies before the current column.
    if (step.floor >= ceiling) return;
    // With many more occurrences than lengths, walk the lengths and jump over the occurrences.
    const bool by_length = (step.last - step.first) / 2 > ceiling - step.floor;
    std::uint64_t spent = cost::step;
    Index highest = 0;
    for (Index slot = step.last; slot > step.first && ceiling > step.floor; spent += cost::skip) {
      --slot;
      const Index low =
          by_length || known == nullptr ? step.floor : std::max(step.floor, known[slot]);
      if (low >= ceiling) continue;
      Index& nearby = recent[column[slot] >> column_shift_];
      Probe probe{stairs_, corner_of(step.value + own_value_, 0), column[slot]};
      const Index guess = by_length ? ceiling - 1 : std::clamp(nearby, low, ceiling - 1);
      const Index reached = first_failure(low, ceiling, guess, probe);
      spent += probe.count * cost::sparse_probe;
      nearby = reached - (reached > 0 ? 1 : 0);
      highest = std::max(highest, reached);
      if (reached == low) {
        ceiling = low;
        continue;
      }
      ceiling = reached - 1;
      if (slot > step.first && column[slot - 1] > probe.from) {
        slot = first_failure(step.first, slot, slot - 1,
                             [&](Index s) { return column[s] <= probe.from; });
      }
      if (known != nullptr && known[slot] >= reached) continue;
      if (known != nullptr) known[slot] = reached;
      spent += cost::sparse_insert;
      add(step, column[slot], reached, probe);
    }
    work += spent;
    rival_work += 6 * cost::threshold_visit + (std::max(highest, ceiling) - ceiling) *
                                                  cost::threshold_visit / band_size * 3 / 2;
  }

  HWY_INLINE void add(const Step& step, Index column, Index length, const Probe& probe) {
    const Corner bound = corner_of(step.value, 0);
    const std::size_t at = length > stairs_.longest() ? 0
                           : probe.failed_length == length && own_value_ == 0
                               ? probe.failed_at
                               : count_in(stairs_.leaf_for(length, bound), bound);
    if (stairs_.insert(length, at, corner_of(step.value, column)))
      field_.journal.add(step.row, column, length);
  }

  bool single_ = is_on(Optimization::single_occurrence);
  Field field_;
  Rank own_value_;  // 1 if an end of the same value may be extended.
  Staircases stairs_;
  Buffer<Index> known_;  // By slot, where values repeat: a length that ends there.
  // The length last found in each cell of a coarse grid over values and columns: the guess.
  unsigned grid_bits_, value_shift_, column_shift_;
  Buffer<Index> recent_;
};

}  // namespace lcis::core::HWY_NAMESPACE
