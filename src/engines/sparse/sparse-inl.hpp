// The sparse engine visits only the matches. It is the method of Hunt and Szymanski (1977) for
// common subsequences, with the value as a third coordinate, as Chan, Zhang, Fung, Ye and Zhu
// (2007) first used it for this problem.
//
// A match of the value x at column j ends a subsequence of length 1 + k, where k is the greatest
// length that has an end (value, column) with value < x and column < j:
//
//     for each x in X:
//       for each column j with y[j] == x, from right to left:
//         k = the greatest length with an end below x and before j
//         add (x, j) to the ends of length k + 1, and remove those that it beats
//
// Going from right to left keeps a row from extending the ends that it has just added. It departs
// from that loop in three steps.
//
// 1. The ends of one length form a staircase, so one binary search tests a length.
// 2. If a length passes the test then so do all shorter ones, so k is found by galloping from a
//    guess. The guess is the length last found at a nearby value and column.
// 3. Of the columns that extend the same end only the first can be minimal, so it jumps to that.
//
// Invariant: staircase k holds the minimal ends of length k, and a column stands in at most one
// staircase. Time O(min(r, nl) log l log m), space O(m).
namespace lcis::core::HWY_NAMESPACE {

class Sparse final : public Engine {
 public:
  Sparse(const EngineSetup& setup, const Ends& start)
      : setup_(setup),
        own_value_(setup.context.weak() ? 1 : 0),
        stairs_(start, setup.longest, setup.context.memory()),
        grid_bits_(is_on(Optimization::length_guesses)
                       ? tuning::guess_grid_bits(bits(setup.columns.size()))
                       : 0),
        value_shift_(std::max(bits(setup.columns.alphabet()), grid_bits_) - grid_bits_),
        column_shift_(std::max(bits(setup.columns.size()), grid_bits_) - grid_bits_),
        recent_(std::size_t{1} << 2 * grid_bits_, 0, setup.context.memory()) {}

  std::size_t advance(std::span<const Step> steps) override {
    constexpr std::size_t ahead = 4;
    const std::uint64_t enough = work + tuning::sparse_work_per_call;
    std::size_t taken = 0;
    do {
      if (taken + ahead < steps.size())
        prefetch(&setup_.columns.column[steps[taken + ahead].last - 1]);
      take(steps[taken]);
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

  /// One row. Its matches go from right to left, and so their lengths never rise.
  LCIS_FLATTEN void take(const Step& step) {
    const Index* column = setup_.columns.column.data();
    Index* recent = &recent_[(step.value >> value_shift_) << grid_bits_];
    Index ceiling = stairs_.longest() + 1;  // No end this long lies before the current column.
    if (step.floor >= ceiling) return;
    // With many more occurrences than lengths, the next length is most likely one less.
    const bool every_length = (step.last - step.first) / 2 > ceiling - step.floor;
    std::uint64_t spent = cost::step;
    Index highest = 0;
    for (Index slot = step.last; slot > step.first && ceiling > step.floor; spent += cost::skip) {
      // 1. Find the first length that has no end below and before this match.
      --slot;
      Index& nearby = recent[column[slot] >> column_shift_];
      Probe probe{stairs_, corner_of(step.value + own_value_, 0), column[slot]};
      const Index guess = every_length ? ceiling - 1 : std::clamp(nearby, step.floor, ceiling - 1);
      const Index reached = first_failure(step.floor, ceiling, guess, probe);
      spent += probe.count * cost::sparse_probe;
      nearby = reached == ceiling ? reached : reached - (reached > 0 ? 1 : 0);
      highest = std::max(highest, reached);
      ceiling = reached == step.floor ? reached : reached - 1;
      if (reached == step.floor) continue;
      // 2. Of the occurrences that extend the same end, only the first is minimal.
      if (slot > step.first && column[slot - 1] > probe.from) {
        slot = first_failure(step.first, slot, slot - 1,
                             [&](Index s) { return column[s] <= probe.from; });
      }
      spent += cost::sparse_insert;
      add(step, column[slot], reached, probe);
    }
    work += spent;
    other_work +=
        cost::threshold_row + (std::max(highest, ceiling) - ceiling) * cost::threshold_length;
  }

  HWY_INLINE void add(const Step& step, Index column, Index length, const Probe& probe) {
    const Corner bound = corner_of(step.value, 0);
    const std::size_t at = length > stairs_.longest() ? 0
                           : probe.failed_length == length && own_value_ == 0
                               ? probe.failed_at
                               : count_in(stairs_.leaf_for(length, bound), bound);
    if (stairs_.insert(length, at, corner_of(step.value, column)))
      setup_.journal.add(step.row, column, length);
  }

  EngineSetup setup_;
  Rank own_value_;  // 1 if an end of the same value may be extended.
  Staircases stairs_;
  // The length last found in each cell of a coarse grid over values and columns: the guess.
  unsigned grid_bits_, value_shift_, column_shift_;
  Buffer<Index> recent_;
};

}  // namespace lcis::core::HWY_NAMESPACE
