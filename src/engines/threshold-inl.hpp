// The threshold engine: visits only what has changed since a value was last seen.
//
// The thresholds are Hunt and Szymanski's (1977), kept for each value, as in the work of Kutz,
// Brodal, Kaligosi and Katriel (2011) on small alphabets.
//
// Invariant: T[v][k] is the first column at which a subsequence of length k with values up to v
// ends, and a dirty bit marks each entry lowered since it was last extended. A row with value v
// maps each dirty entry below it to v's next occurrence, then lowers T[v'][k + 1] for v' >= v,
// 16 lengths at a time, until nothing changes. Time O(nl) lookups at worst, space O(σl + m).
namespace lcis::core::HWY_NAMESPACE {

/// Finds a value's first slot after a column in about constant time, by cutting the span of its
/// columns into a bucket for every four occurrences.
class NextSlot {
 public:
  NextSlot(const Columns& columns, Context& context)
      : columns_(columns), values_(context.memory()), buckets_(context.memory()) {
    values_.reserve(columns.alphabet());
    buckets_.reserve(columns.size() / 4 + 2 * std::size_t{columns.alphabet()});
    for (Rank value = 0; value < columns.alphabet(); ++value) {
      context.poll_at(value);
      const Index first = columns.begin[value];
      const Index last = columns.begin[value + 1];
      const Index low = columns.column[first];
      const Index high = columns.column[last - 1];
      const Index count = (last - first) / 4 + 1;
      const Value entry{low, high, buckets_.size(),
                        (std::uint64_t{count} << 32U) / (high - low + 1)};
      values_.push_back(entry);
      for (Index slot = first; slot < last; ++slot) {
        while (buckets_.size() <= entry.bucket(columns.column[slot])) buckets_.push_back(slot);
      }
      buckets_.push_back(last);
    }
  }

  struct Value {
    Index low, high;
    std::size_t start;
    std::uint64_t scale;
    [[nodiscard]] std::size_t bucket(Index column) const {
      return start + ((std::max(column, low) - low) * scale >> 32U);
    }
  };

  [[nodiscard]] Value of(Rank value) const { return values_[value]; }

  /// `column` must be before the value's last.
  [[nodiscard]] HWY_INLINE Index after(const Value& value, Index column) const {
    const Index* bucket = &buckets_[value.bucket(column)];
    const auto* sorted = reinterpret_cast<const std::int32_t*>(&columns_.column[bucket[0]]);
    return bucket[0] + static_cast<Index>(count_below_padded(
                           sorted, bucket[1] - bucket[0], static_cast<std::int32_t>(column + 1)));
  }

 private:
  const Columns& columns_;
  Buffer<Value> values_;
  Buffer<Index> buckets_;
};

class Threshold final : public Engine {
 public:
  Threshold(Row& row, Context& context, Index longest)
      : row_(row),
        weak_(context.weak()),
        alphabet_(row.columns.alphabet()),
        most_chunks_(longest / chunk + 1),
        words_(most_chunks_ / 4 + 1),
        next_(row.columns, context),
        storage_((most_chunks_ * alphabet_ + 1) * chunk, context.memory()),
        dirty_(words_ * alphabet_, 0, context.memory()),
        offers_((most_chunks_ + 1) * chunk, no_column, context.memory()),
        found_(most_chunks_ * chunk + 1, context.memory()) {
    thresholds_ = storage_.data() + -reinterpret_cast<std::uintptr_t>(storage_.data()) % 64 / 4;
    if (row.longest == 0) return;
    make_room();
    row.each_minimal_end([&](Rank value, Index column, Index length) {
      offers_[length - 1] = column;
      lower(value, (length - 1) / chunk);
    });
  }

  std::size_t advance(std::span<const Step> steps, std::uint64_t work_limit) override {
    std::size_t taken = 0;
    do {
      if (!make_room()) break;
      take(steps[taken]);
    } while (++taken < steps.size() && work_ < work_limit);
    return taken;
  }

 private:
  static constexpr std::size_t chunk = 16;  // Lengths that share a cache line.

  struct Found {
    Index slot, from, length;
  };

  /// T[value][level + 1].
  [[nodiscard]] Index* entry(Rank value, std::size_t level) const {
    return thresholds_ + (level / chunk * alphabet_ + value) * chunk + level % chunk;
  }

  /// Makes sure that the thresholds reach one past the longest length.
  bool make_room() {
    for (; chunks_ * chunk <= row_.longest; ++chunks_) {
      if (chunks_ == most_chunks_) return false;
      std::fill_n(entry(0, chunks_ * chunk), alphabet_ * chunk, no_column);
      work_ += alphabet_ * cost::threshold_vector;
    }
    return true;
  }

  HWY_INLINE void take(const Step& step) {
    const Rank value = step.value;
    const Index* column = row_.columns.column.data();
    const NextSlot::Value occurrences = next_.of(value);
    Found* found = found_.data();
    if (step.floor == 0) {
      *found = {row_.columns.begin[value], 0, 1};
      found += occurrences.low < *entry(value, 0) ? 1 : 0;
    }
    std::uint64_t lookups = 0;
    if (weak_ || value > 0) {
      const Rank source = weak_ ? value : value - 1;
      std::uint64_t* dirty = &dirty_[source * words_];
      // A value's floor never falls, so entries below it are never wanted again.
      const Index lowest = std::max<Index>(step.floor, 1) - 1;
      std::uint64_t wanted = ~std::uint64_t{0} << lowest % 64;
      for (Index word = lowest / 64; word * 64 < row_.longest; ++word, wanted = ~std::uint64_t{0}) {
        work_ += cost::skip;
        if (dirty[word] == 0) continue;
        for (auto bits = std::exchange(dirty[word], 0) & wanted; bits != 0; bits &= bits - 1) {
          const Index level = word * 64 + static_cast<Index>(std::countr_zero(bits));
          const Index from = *entry(source, level);
          ++lookups;
          if (from >= occurrences.high) break;
          const Index slot = next_.after(occurrences, from);
          *found = {slot, from, level + 2};
          found += column[slot] < *entry(value, level + 1) ? 1 : 0;
        }
      }
    }
    work_ += cost::step + lookups * cost::threshold_lookup;
    if (found != found_.data()) record(step, {found_.data(), found});
  }

  HWY_INLINE void record(const Step& step, std::span<const Found> found) {
    row_.make_room(found.size());
    std::size_t open = SIZE_MAX;
    for (const auto [slot, from, length] : found) {
      if (!row_.floor.empty() && row_.floor[slot] >= length) continue;
      if (const std::size_t group = (length - 1) / chunk; group != open) {
        if (open != SIZE_MAX) lower(step.value, open);
        open = group;
      }
      offers_[length - 1] = row_.columns.column[slot];
      row_.extend(step, slot, from, length);
    }
    if (open != SIZE_MAX) lower(step.value, open);
    work_ += found.size() * cost::threshold_lookup;
  }

  /// Lowers one chunk of lengths to the offers, from `value` upward, and clears the offers.
  HWY_INLINE void lower(Rank value, std::size_t group) {
    const hn::CappedTag<std::int32_t, chunk> d;
    alignas(64) std::array<std::int32_t, chunk> offers;
    std::copy_n(&offers_[group * chunk], chunk, offers.begin());
    std::fill_n(&offers_[group * chunk], chunk, no_column);
    auto* entries = reinterpret_cast<std::int32_t*>(entry(value, group * chunk));
    const std::size_t words = words_;
    std::uint64_t* dirty = &dirty_[value * words + group / 4];
    const Rank count = alphabet_ - value;
    Rank done = 0;
    for (; done < count; ++done, entries += chunk) {
      std::uint64_t changed = 0;
      for (std::size_t lane = 0; lane < chunk; lane += hn::Lanes(d)) {
        const auto offer = hn::Load(d, offers.data() + lane);
        const auto old = hn::Load(d, entries + lane);
        hn::Store(hn::Min(offer, old), d, entries + lane);
        changed |= mask_bits(d, hn::Lt(offer, old)) << lane;
      }
      if (changed == 0) break;
      dirty[done * words] |= changed << group % 4 * chunk;
    }
    work_ += cost::threshold_run + done * cost::threshold_vector;
  }

  Row& row_;
  bool weak_;
  Rank alphabet_;
  std::size_t most_chunks_;
  std::size_t words_;  // Of dirty bits, for each value.
  std::size_t chunks_ = 0;
  NextSlot next_;
  Buffer<Index> storage_;
  Index* thresholds_ = nullptr;  // By chunk, then value, then length within the chunk.
  Buffer<std::uint64_t> dirty_;
  Buffer<Index> offers_;
  Buffer<Found> found_;
};

}  // namespace lcis::core::HWY_NAMESPACE
