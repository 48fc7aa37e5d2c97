// The threshold kernel (engines/threshold/kernel.hpp), for one instruction set.
namespace lcis::core::HWY_NAMESPACE {

/// A line in registers. Columns fit 31 bits, and no_column cut to 16 is still the greatest.
template <class Cell>
struct Line {
  using Lane = std::conditional_t<sizeof(Cell) == 4, std::int32_t, Cell>;
  using Tag = hn::CappedTag<Lane, band_size>;
  static constexpr Tag d{};
  static constexpr std::size_t lanes = hn::MaxLanes(d);
  static constexpr std::size_t parts = band_size / lanes;

  // NOLINTNEXTLINE(bugprone-macro-parentheses)
#define LCIS_EACH_PART \
  LCIS_UNROLL(4)       \
  for (std::size_t p = 0; p < parts; ++p)

  // Not defaulted: GCC would compile that for the base instruction set, and NEON's vectors refuse.
  HWY_INLINE Line() {}

  static HWY_INLINE Line all(Index column) {
    Line line;
    LCIS_EACH_PART line.part[p] = hn::Set(d, static_cast<Lane>(column));
    return line;
  }
  static HWY_INLINE Line at(const Cell* lines, std::size_t number) {
    const auto* from = reinterpret_cast<const Lane*>(lines + number * band_size);
    Line line;
    LCIS_EACH_PART line.part[p] = hn::Load(d, from + p * lanes);
    return line;
  }
  HWY_INLINE void store(Cell* lines, std::size_t number) const {
    auto* to = reinterpret_cast<Lane*>(lines + number * band_size);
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
    auto below = hn::Set(d, static_cast<Lane>(carry));
    Line line;
    LCIS_EACH_PART {
#if HWY_TARGET == HWY_SCALAR
      line.part[p] = below;
#else
      constexpr int bytes = 16 - sizeof(Cell);
      if constexpr (sizeof below == 16) {
        line.part[p] = hn::CombineShiftRightBytes<bytes>(d, part[p], below);
      } else if constexpr (sizeof below == 32) {  // On some CPUs in half the time of a look-up.
        line.part[p] =
            hn::CombineShiftRightBytes<bytes>(d, part[p], hn::ConcatLowerUpper(d, part[p], below));
      } else {
        const auto back = hn::And(hn::Iota(d, Lane{lanes - 1}), hn::Set(d, Lane{lanes - 1}));
        line.part[p] = hn::IfThenElse(hn::FirstN(d, 1), below,
                                      hn::TableLookupLanes(part[p], hn::IndicesFromVec(d, back)));
      }
#endif
      below = part[p];
    }
    carry = static_cast<Index>(hn::ExtractLane(below, lanes - 1));
    return line;
  }
  /// Lowers each gap to that from `start` to the first of some columns that is not before it.
  /// Without a sign, the gap to an earlier column is vast.
  template <Index count>
  HWY_INLINE void narrow_gaps(const Cell* columns, const Line& start) {
    const hn::RebindToUnsigned<Tag> u;
    // Small cells are spread over a vector in pairs, and each lane then takes both in turn.
    constexpr bool in_pairs = sizeof(Cell) == 2 && lanes > 1;
    LCIS_EACH_PART {
      const auto from = hn::BitCast(u, start.part[p]);
      auto gap = hn::BitCast(u, part[p]);
      if constexpr (in_pairs) {
        const auto swapped = hn::Reverse2(u, from);
        auto other = hn::Set(u, UINT16_MAX);
        LCIS_UNROLL(8)
        for (std::size_t k = 0; k < count; k += 2) {
          std::uint32_t both = 0;
          std::memcpy(&both, columns + k, sizeof both);
          const auto pair = hn::BitCast(u, hn::Set(hn::Repartition<std::uint32_t, Tag>(), both));
          gap = hn::Min(gap, hn::Sub(pair, from));
          other = hn::Min(other, hn::Sub(pair, swapped));
        }
        gap = hn::Min(gap, hn::Reverse2(u, other));
      } else {
        LCIS_UNROLL(8)
        for (std::size_t k = 0; k < count; k += 2) {
          gap = hn::Min(gap, hn::Min(hn::Sub(hn::Set(u, columns[k]), from),
                                     hn::Sub(hn::Set(u, columns[(k + 1) % count]), from)));
        }
      }
      part[p] = hn::BitCast(d, gap);
    }
  }
  [[nodiscard]] HWY_INLINE Line plus(Line other) const {
    LCIS_EACH_PART other.part[p] = hn::Add(part[p], other.part[p]);
    return other;
  }
  /// With `otherwise` at each length where `of` is not before `bound`.
  [[nodiscard]] HWY_INLINE Line or_else(const Line& of, Index bound, Index otherwise) const {
    Line line = all(otherwise);
    LCIS_EACH_PART line.part[p] =
        hn::IfThenElse(hn::Lt(of.part[p], all(bound).part[p]), part[p], line.part[p]);
    return line;
  }
  [[nodiscard]] HWY_INLINE Line<Index> widened() const {
    if constexpr (std::is_same_v<Cell, Index>) {
      return *this;
    } else {
      using Wide = Line<Index>;
      alignas(64) std::array<Cell, band_size> cells;
      store(cells.data(), 0);
      Wide wide;
      LCIS_UNROLL(4)
      for (std::size_t p = 0; p < Wide::parts; ++p) {
        const hn::Rebind<Cell, typename Wide::Tag> few;
        wide.part[p] = hn::PromoteTo(Wide::d, hn::Load(few, &cells[p * Wide::lanes]));
      }
      return wide;
    }
  }
  /// Writes the columns of some lengths, and perhaps a line's worth of other values after.
  HWY_INLINE Index* write(unsigned lengths, Index* out) const {
#if HWY_TARGET == HWY_AVX2  // With GCC, Highway 1.0 copies its table on every call.
    static constexpr auto orders = [] {
      std::array<std::array<std::uint8_t, lanes>, 256> all{};
      for (unsigned mask = 0; mask < all.size(); ++mask) {
        for (unsigned left = mask, k = 0; left != 0; left &= left - 1)
          all[mask][k++] = static_cast<std::uint8_t>(std::countr_zero(left));
      }
      return all;
    }();
    LCIS_EACH_PART {
      const unsigned mask = (lengths >> p * lanes) % 256;
      const auto order = hn::LoadU(hn::Rebind<std::uint8_t, Tag>(), orders[mask].data());
      hn::StoreU(hn::TableLookupLanes(part[p], hn::IndicesFromVec(d, hn::PromoteTo(d, order))), d,
                 reinterpret_cast<std::int32_t*>(out));
      out += std::popcount(mask);
    }
#else
    LCIS_EACH_PART {
      const std::uint64_t mask = (lengths >> p * lanes) % (1U << lanes);
      // On AMD's Zen 4, compressing straight into memory is far slower than this.
      hn::StoreU(hn::CompressBits(part[p], reinterpret_cast<const std::uint8_t*>(&mask)), d,
                 reinterpret_cast<Lane*>(out));
      out += std::popcount(mask);
    }
#endif
    return out;
  }
#undef LCIS_EACH_PART

  hn::Vec<Tag> part[parts];  // NOLINT(modernize-avoid-c-arrays): std::array drops the attributes.
};

/// The first slot from this one whose column is after `after`, which may be far off.
template <class Cell>
HWY_INLINE Index first_slot_after(const Cell* column, Index slot, Index last, Index after) {
  Index stride = 32;
  for (; slot + stride < last && column[slot + stride] <= after; stride *= 4) slot += stride;
  return slot + static_cast<Index>(count_below(column + slot, std::min(stride, last - slot),
                                               static_cast<Cell>(after + 1)));
}

/// For each length, the row's first occurrence after `from`, or no_column. It looks at `width`
/// occurrences at a time.
template <Index width, class Cell>
HWY_INLINE Line<Cell> next_occurrences(const Cell* column, RowState& row, const Line<Cell>& from) {
  using Line = Line<Cell>;
  using Lane = typename Line::Lane;
  constexpr hn::CappedTag<Lane, width> d;
  constexpr std::size_t lanes = hn::MaxLanes(d);
  const auto threshold = hn::Set(d, static_cast<Lane>(row.threshold));
  const Line start = from.plus(Line::all(1));
  Line gaps = Line::all(UINT32_MAX);  // From each start to the next occurrence.
  unsigned open = from.before(Line::all(row.last_column));
  alignas(64) std::array<Cell, band_size> spare;
  for (Index slot = row.slot;;) {
    const Cell* columns = column + slot;
    if (width < band_size || row.last - slot < 2 * width) {  // Other values' may follow.
      const auto left = hn::Set(d, static_cast<Lane>(row.last - slot));
      LCIS_UNROLL(2)
      for (std::size_t at = 0; at < width; at += lanes) {
        hn::Store(hn::IfThenElse(hn::Lt(hn::Iota(d, static_cast<Lane>(at)), left),
                                 hn::LoadU(d, reinterpret_cast<const Lane*>(columns + at)),
                                 hn::Set(d, static_cast<Lane>(no_column))),
                  d, reinterpret_cast<Lane*>(&spare[at]));
      }
      LCIS_KEEP_IN_MEMORY(
          spare);  // Loads spread a column over a vector more cheaply than shuffles do.
      columns = spare.data();
    }
    open &= ~from.before(Line::all(column[std::min(slot + width, row.last) - 1]));
    gaps.template narrow_gaps<width>(columns, start);
    if (open == 0) [[likely]] {
      LCIS_UNROLL(2)
      for (std::size_t at = 0; at < width; at += lanes) {
        const auto some = hn::LoadU(d, reinterpret_cast<const Lane*>(columns + at));
        slot += static_cast<Index>(hn::CountTrue(d, hn::Lt(some, threshold)));
      }
      row.slot = slot;
      return start.plus(gaps).or_else(from, row.last_column, no_column);
    }
    from.store(spare.data(), 0);
    const Index after = spare[static_cast<std::size_t>(std::countr_zero(open))];
    slot += width;
    if (column[std::min(slot + width, row.last) - 1] <= after)
      slot = first_slot_after(column, slot, row.last, after);
  }
}

template <class Cell>
HWY_INLINE void prefetch_for(const RowState& row, const Cell* column,
                             const BandTables<Cell>& tables, unsigned tiers) {
  prefetch(column + row.slot + 4);
  if (tiers <= 4) return;  // The tables are in the nearest cache.
  const std::size_t line = std::size_t{row.code} * band_size;
  prefetch(tables.equal + line);
  prefetch(tables.tree[0] + line);
  prefetch(tables.tree[0] + line + 2 * band_size);
  prefetch(tables.tree[1] + line / 4);
}

/// Takes the rows of the words from `first` up to `end` through one band. For each row it does what
/// the inner loop in engines/threshold/threshold.cpp does, for sixteen lengths at once.
template <class Cell, unsigned tiers>
void scan_tiers(BandScan<Cell>& scan, std::size_t first, std::size_t end) {
  using Line = Line<Cell>;
  // With the most tiers a value seldom comes twice, so its last visit is not worth keeping.
  constexpr bool remembers = tiers < most_tiers;
  // The occurrences that are compared at once.
  constexpr auto width = std::min<Index>(
      band_size, (remembers || sizeof(Cell) == 2 ? 2 : 1) * hn::MaxLanes(hn::ScalableTag<Index>()));
  // The row whose lines are fetched meanwhile is so many further on.
  constexpr std::size_t ahead = 6;
  const BandTables<Cell> tables = scan.tables;
  const Cell* column = scan.column;
  // In strict order this hides the ends of a row's value.
  const Line unless_weak = Line::all(scan.weak ? 0 : no_column);
  const Index band = scan.band;
  const Index first_row = scan.steps[0].row;
  Journal& journal = scan.journal;
  auto ends = static_cast<Index>(scan.ends);
  Index searches = 0;
  const bool skips_repeats = remembers && is_on(Optimization::repeated_rows);
  for (std::size_t word = first; word < end; ++word) {
    // 1. Choose the rows. Until the scan has found an end, only those that are due need come.
    std::uint64_t skipping = scan.active[word] & ~scan.due[word];
    std::uint64_t bits = scan.active[word] & ~(ends > 0 ? 0 : skipping);
    scan.due[word] = bits;
    if (bits == 0) continue;
    if (ends > 0) skipping = 0;
    Index* out = journal.room(Journal::section_room);
    RowState* rows = scan.rows + word * 64;
    std::uint64_t done = 0;
    do {
      const auto bit = static_cast<unsigned>(std::countr_zero(bits));
      bits &= bits - 1;
      RowState& row = rows[bit];
      const std::size_t code = row.code;
      // 2. The carry is the threshold of the length just below this band. If it is no earlier than
      // at the last visit of this value, and no end has been found since, nothing can be new.
      Index carry = choose(row.band == band, row.threshold, no_column);
      LastVisit& last = tables.last_visits[remembers ? code : 0];
      const bool same_carry = skips_repeats && carry >= last.carry_in;
      if (same_carry && last.ends == ends) {
        done |= std::uint64_t{last.carry_out >= row.last_column} << bit;
        continue;
      }
      prefetch_for(rows[bit + ahead], column, tables, tiers);
      // 3. Read the thresholds: the least of one line on each tier.
      std::array<Cell*, tiers> nodes;
      LCIS_UNROLL(8)
      for (unsigned t = 0; t < tiers; ++t) nodes[t] = tables.tree[t] + (code >> 2 * t) * band_size;
      Line thresholds = Line::at(tables.equal, code).latest(unless_weak);
      LCIS_UNROLL(8)
      for (const Cell* node : nodes) thresholds = thresholds.least(Line::at(node, 0));
      // Nothing can be new either if the ends found since have not lowered these thresholds.
      if constexpr (remembers) {
        last.ends = ends;
        if (same_carry && thresholds.before(Line::at(tables.seen, code)) == 0) {
          done |= std::uint64_t{last.carry_out >= row.last_column} << bit;
          continue;
        }
        thresholds.store(tables.seen, code);
        last.carry_in = std::min(last.carry_in, carry);
      }
      // 4. Each length extends the one below it. The top threshold becomes the next carry, and a
      // row whose value has no occurrence after that is done with all higher bands.
      ++searches;
      const Line from = thresholds.shifted(carry);
      row.band = band + 1;
      row.threshold = carry;
      if constexpr (remembers) last.carry_out = carry;
      done |= std::uint64_t{carry >= row.last_column} << bit;
      // 5. An occurrence is a new end if no lower or equal value has that length as early.
      const Line next = next_occurrences<width>(column, row, from);
      const Line equal = Line::at(tables.equal, code);
      const unsigned fresh = next.before(thresholds.least(equal));
      if (fresh == 0) continue;
      // 6. Enter the new ends, for the value itself and in the thresholds of all higher ones.
      ends += static_cast<unsigned>(std::popcount(fresh));
      equal.least(next).store(tables.equal, code);
      tables.changed[code] |= static_cast<std::uint16_t>(fresh);
      LCIS_UNROLL(8)
      for (Cell* node : nodes) {
        LCIS_UNROLL(3)
        for (unsigned k = 1; k < 4; ++k) Line::at(node, k).least(next).store(node, k);
      }
      // The band has changed, so the later rows of this word must visit it after all.
      if (skipping != 0) [[unlikely]] {
        const std::uint64_t now_due = std::exchange(skipping, 0) >> bit << bit;
        bits |= now_due;
        scan.due[word] |= now_due;
      }
      // 7. Write them to the journal, if one is kept.
      if (out == nullptr) continue;
      out = next.widened().write(fresh, out);
      *out++ = Journal::tag(scan.steps[word * 64 + bit].row - first_row, fresh);
    } while (bits != 0);
    if (out != nullptr) journal.keep_section(out, first_row, band);
    scan.active[word] &= ~done;
    scan.visits += static_cast<unsigned>(std::popcount(scan.due[word]));
    scan.finished += static_cast<unsigned>(std::popcount(done));
  }
  scan.ends = ends;
  scan.searches += searches;
}

template <class Cell>
void scan_band(BandScan<Cell>& scan, std::size_t first, std::size_t last) {
  using Line = Line<Cell>;
  const BandTables<Cell>& tables = scan.tables;
  if (first == 0) {
    Line least = Line::all(no_column);
    for (Index line = 0; line < tables.codes; ++line) {
      least = least.least(Line::at(tables.tree[0], line));
      least.store(tables.tree[0], line);
    }
    if (tables.tiers < most_tiers) std::fill_n(tables.last_visits, tables.codes, LastVisit{});
  }
  constexpr std::array scans{scan_tiers<Cell, 2>, scan_tiers<Cell, 4>, scan_tiers<Cell, 5>,
                             scan_tiers<Cell, 6>};
  scans[tables.tiers == 2 ? 0 : tables.tiers - 3](scan, first, last);
}

template <class Cell>
void collect_band(const BandTables<Cell>& tables, NewEnds& new_ends) {
  using Line = Line<Cell>;
  Line least = Line::all(no_column);
  const Index codes = tables.codes;
  const Cell* const lines = tables.equal;
  const std::uint16_t* const changed = tables.changed;
  const Rank* const values = new_ends.values;
  Corner* const corners = new_ends.corners;
  std::array<Index, band_size> counts{};
  // Which codes have new ends cannot be foreseen, so they are first listed without a branch.
  constexpr Index stretch = 256;
  std::array<Index, stretch> listed;  // A code, and below it a bit for each new end.
  for (Index first = 0; first < codes; first += stretch) {
    Index* end = listed.data();
    for (Index code = first; code < std::min(first + stretch, codes); ++code) {
      const Line equal = Line::at(lines, code);
      const unsigned fresh = equal.before(least) & changed[code];
      *end = code << band_size | fresh;
      end += fresh != 0 ? 1 : 0;
      least = least.least(equal);
    }
    for (const Index* at = listed.data(); at != end; ++at) {
      const Index code = *at >> band_size;
      Index fresh = *at % (1U << band_size);
      do {
        const auto k = static_cast<Index>(std::countr_zero(fresh));
        corners[k * codes + counts[k]++] = corner_of(values[code], lines[code * band_size + k]);
        fresh &= fresh - 1;
      } while (fresh != 0);
    }
  }
  new_ends.counts = counts;
}

template <class Cell>
void clear_band(const BandTables<Cell>& tables) {
  const auto none = Line<Cell>::all(no_column);
  for (unsigned t = 0; t < tables.tiers; ++t) {
    for (Index line = 0, lines = tables.lines(t); line < lines; ++line)
      none.store(tables.tree[t], line);
  }
  for (Index code = 0; code < tables.codes; ++code) none.store(tables.equal, code);
  std::fill_n(tables.changed, tables.codes, 0);
}

template <class Cell>
constexpr BandKernels<Cell> band_kernels{clear_band<Cell>, scan_band<Cell>, collect_band<Cell>};

}  // namespace lcis::core::HWY_NAMESPACE
