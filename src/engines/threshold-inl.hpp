// The threshold kernel (engines/threshold_kernel.hpp), for one instruction set.
namespace lcis::core::HWY_NAMESPACE {

/// A line in registers. Columns fit 31 bits.
struct Line {
  using Tag = hn::CappedTag<std::int32_t, band_size>;
  static constexpr Tag d{};
  static constexpr std::size_t lanes = hn::MaxLanes(d);
  static constexpr std::size_t parts = band_size / lanes;

  // NOLINTNEXTLINE(bugprone-macro-parentheses)
#define LCIS_EACH_PART _Pragma("GCC unroll 4") for (std::size_t p = 0; p < parts; ++p)

  static HWY_INLINE Line all(Index column) {
    Line line;
    LCIS_EACH_PART line.part[p] = hn::Set(d, static_cast<std::int32_t>(column));
    return line;
  }
  static HWY_INLINE Line at(const Index* lines, std::size_t number) {
    const auto* from = reinterpret_cast<const std::int32_t*>(lines + number * band_size);
    Line line;
    LCIS_EACH_PART line.part[p] = hn::Load(d, from + p * lanes);
    return line;
  }
  HWY_INLINE void store(Index* lines, std::size_t number) const {
    auto* to = reinterpret_cast<std::int32_t*>(lines + number * band_size);
    LCIS_EACH_PART hn::Store(part[p], d, to + p * lanes);
  }
  [[nodiscard]] HWY_INLINE Line least(Line other) const {
    LCIS_EACH_PART other.part[p] = hn::Min(part[p], other.part[p]);
    return other;
  }
  [[nodiscard]] HWY_INLINE Line latest(Line other) const {
    LCIS_EACH_PART other.part[p] = hn::Max(part[p], other.part[p]);
    return other;
  }
  /// A bit for each length at which this is the earlier.
  [[nodiscard]] HWY_INLINE unsigned before(const Line& other) const {
    std::uint64_t bits = 0;
    LCIS_EACH_PART bits |= mask_bits(d, hn::Lt(part[p], other.part[p])) << p * lanes;
    return static_cast<unsigned>(bits);
  }
  /// Moved up by one length. The carry comes in at the bottom, and is set to what goes out.
  [[nodiscard]] HWY_INLINE Line shifted(Index& carry) const {
    const auto back = hn::IndicesFromVec(
        d, hn::And(hn::Iota(d, std::int32_t{lanes - 1}), hn::Set(d, std::int32_t{lanes - 1})));
    auto below = hn::Set(d, static_cast<std::int32_t>(carry));
    Line line;
    LCIS_EACH_PART {
      const auto turned = hn::TableLookupLanes(part[p], back);
      line.part[p] = hn::IfThenElse(hn::FirstN(d, 1), below, turned);
      below = turned;
    }
    carry = static_cast<Index>(hn::GetLane(below));
    return line;
  }
  /// Lowers each length to the first of the sorted columns that is later than `from`, if one is,
  /// and returns a bit for those. It is a binary search in every lane.
  HWY_INLINE unsigned lower_to_next(hn::Vec<Tag> columns, const Line& from) {
    std::uint64_t found = 0;
    LCIS_EACH_PART {
      auto at = hn::Set(d, std::int32_t{lanes - 1});
#pragma GCC unroll 4
      for (std::int32_t half = lanes / 2; half > 0; half /= 2) {
        const auto lower = hn::Sub(at, hn::Set(d, half));
        const auto there = hn::TableLookupLanes(columns, hn::IndicesFromVec(d, lower));
        at = hn::IfThenElse(hn::Gt(there, from.part[p]), lower, at);
      }
      const auto next = hn::TableLookupLanes(columns, hn::IndicesFromVec(d, at));
      const auto later = hn::Gt(next, from.part[p]);
      part[p] = hn::IfThenElse(later, hn::Min(part[p], next), part[p]);
      found |= mask_bits(d, later) << p * lanes;
    }
    return static_cast<unsigned>(found);
  }
  /// Writes the columns that are before `other`'s, and perhaps a line's worth of rubbish after.
  HWY_INLINE Index* write_before(const Line& other, Index* out) const {
    LCIS_EACH_PART out += hn::CompressStore(part[p], hn::Lt(part[p], other.part[p]), d,
                                            reinterpret_cast<std::int32_t*>(out));
    return out;
  }
#undef LCIS_EACH_PART

  hn::Vec<Tag> part[parts];  // NOLINT(modernize-avoid-c-arrays): std::array drops the attributes.
};

/// For each length, the climber's first occurrence after `from`, or no_column.
HWY_INLINE Line next_occurrences(const Index* column, Climber& climber, const Line& from) {
  constexpr auto d = Line::d;
  Line next = Line::all(no_column);
  unsigned open = from.before(Line::all(climber.last_column));
  for (Index slot = climber.slot;;) {
    const auto left = hn::Set(d, static_cast<std::int32_t>(climber.last - slot));
    const auto some = hn::IfThenElse(
        hn::Lt(hn::Iota(d, 0), left),
        hn::LoadU(d, reinterpret_cast<const std::int32_t*>(column + slot)), hn::Set(d, INT32_MAX));
    const unsigned found = open & next.lower_to_next(some, from);
    open -= found;
    if (open == 0) [[likely]] {
      const auto passed = hn::Lt(some, hn::Set(d, static_cast<std::int32_t>(climber.threshold)));
      climber.slot = slot + static_cast<Index>(hn::CountTrue(d, passed));
      return next;
    }
    slot += Line::lanes;
    if (found != 0) continue;
    // The next may be far off.
    alignas(64) std::array<Index, band_size> columns;
    from.store(columns.data(), 0);
    const Index after = columns[static_cast<std::size_t>(std::countr_zero(open))];
    Index stride = 32;
    for (; slot + stride < climber.last && column[slot + stride] <= after; stride *= 4)
      slot += stride;
    slot += static_cast<Index>(
        count_below(column + slot, std::min(stride, climber.last - slot), after));
  }
}

template <unsigned tiers>
void sweep_tiers(BandSweep& sweep) {
  constexpr std::size_t ahead = 6;
  const BandTables tables = sweep.tables;
  const Index* column = sweep.field.columns.column.data();
  const Line unless_weak = Line::all(sweep.field.context.weak() ? 0 : no_column);
  const Index band = sweep.band;
  Journal& journal = sweep.field.journal;
  std::uint64_t ends = 0;
  for (std::size_t word = 0; word < sweep.awake.size(); ++word) {
    std::uint64_t dozing = sweep.alive[word] & ~sweep.awake[word];
    std::uint64_t bits = sweep.alive[word] & ~(ends > 0 ? 0 : dozing);
    sweep.awake[word] = bits;
    if (bits == 0) continue;
    if (ends > 0) dozing = 0;
    Index* out = journal.room(65 * (band_size + 2));
    Climber* climbers = sweep.climbers + word * 64;
    std::uint64_t dead = 0;
    do {
      const auto bit = static_cast<unsigned>(std::countr_zero(bits));
      bits &= bits - 1;
      Climber& climber = climbers[bit];
      __builtin_prefetch(column + climbers[bit + ahead].slot + 4);
      const std::size_t place = climber.place;
      std::array<Index*, tiers> nodes;
#pragma GCC unroll 8
      for (unsigned t = 0; t < tiers; ++t) nodes[t] = tables.tree[t] + (place >> 2 * t) * band_size;
      const Line own = Line::at(tables.own, place);
      Line thresholds = own.latest(unless_weak);
#pragma GCC unroll 8
      for (const Index* node : nodes) thresholds = thresholds.least(Line::at(node, 0));
      if (std::exchange(climber.band, band + 1) != band) climber.threshold = no_column;
      const Line from = thresholds.shifted(climber.threshold);
      dead |= std::uint64_t{climber.threshold >= climber.last_column} << bit;
      const Line next = next_occurrences(column, climber, from);
      const Line best = thresholds.least(own);
      const unsigned fresh = next.before(best);
      if (fresh == 0) continue;
      ends += static_cast<unsigned>(std::popcount(fresh));
      own.least(next).store(tables.own, place);
      tables.changed[place] |= static_cast<std::uint16_t>(fresh);
#pragma GCC unroll 8
      for (Index* node : nodes) {
#pragma GCC unroll 3
        for (unsigned k = 1; k < 4; ++k) Line::at(node, k).least(next).store(node, k);
      }
      if (dozing != 0) [[unlikely]] {
        const std::uint64_t roused = std::exchange(dozing, 0) >> bit << bit;
        bits |= roused;
        sweep.awake[word] |= roused;
      }
      if (out == nullptr) continue;
      out = next.write_before(best, out);
      *out++ = sweep.steps[word * 64 + bit].row;
      *out++ = Journal::tag(band, fresh);
    } while (bits != 0);
    if (out != nullptr) journal.keep(out);
    sweep.alive[word] &= ~dead;
    sweep.visits += static_cast<unsigned>(std::popcount(sweep.awake[word]));
    sweep.deaths += static_cast<unsigned>(std::popcount(dead));
  }
  sweep.ends = ends;
}

void sweep_band(BandSweep& sweep) {
  const BandTables& tables = sweep.tables;
  Line least = Line::all(no_column);
  for (Index line = 0; line < tables.places; ++line) {
    least = least.least(Line::at(tables.tree[0], line));
    least.store(tables.tree[0], line);
  }
  constexpr std::array sweeps{sweep_tiers<2>, sweep_tiers<4>, sweep_tiers<5>, sweep_tiers<6>};
  sweeps[tables.tiers == 2 ? 0 : tables.tiers - 3](sweep);
}

void harvest_band(const BandTables& tables, BandHarvest& harvest) {
  Line least = Line::all(no_column);
  for (Index place = 0; place < tables.places; ++place) {
    const Line own = Line::at(tables.own, place);
    for (unsigned fresh = own.before(least) & tables.changed[place]; fresh != 0;
         fresh &= fresh - 1) {
      const auto k = static_cast<Index>(std::countr_zero(fresh));
      harvest.corners[k * tables.places + harvest.counts[k]++] =
          corner_of(harvest.values[place], tables.own[place * band_size + k]);
    }
    least = least.least(own);
  }
}

void clear_band(const BandTables& tables) {
  const Line none = Line::all(no_column);
  for (unsigned t = 0; t < tables.tiers; ++t) {
    for (Index line = 0, lines = tables.lines(t); line < lines; ++line)
      none.store(tables.tree[t], line);
  }
  for (Index place = 0; place < tables.places; ++place) none.store(tables.own, place);
  std::fill_n(tables.changed, tables.places, 0);
}

}  // namespace lcis::core::HWY_NAMESPACE
