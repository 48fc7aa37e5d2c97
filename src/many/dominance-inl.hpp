// The plain loop compares every query with every point. Here the coordinates are small, and the
// queries are cut in two on their widest axis until one of three ways suits the box around them.
//
// 1. Few queries and points are compared directly.
// 2. Where the box has few cells, a grid over all axes but the widest holds the least coordinate on
//    that one. After prefix minima, one cell answers a query.
// 3. Up to 512 queries are the bits of a set. For each axis and coordinate, one set has the queries
//    that are at or above it, so the AND of one set for each axis is all that a point beats.
namespace lcis::core::HWY_NAMESPACE {

/// `known_stride` is 0 if it is not known.
template <std::size_t known_stride>
class DominanceFilter {
 public:
  DominanceFilter(Dominance& work, bool mutual) : work_(work), mutual_(mutual) {}

  /// The points are those of `work.points` from `first_point` on.
  void filter(std::span<Tuple> queries, std::size_t first_point) {
    Buffer<Tuple>& points = work_.points;
    const std::size_t given = points.size();
    if (are_few(queries.size(), given - first_point))
      return compare_directly(queries, std::span(points).subspan(first_point));
    if (given - first_point + queries.size() > 2000) work_.context.poll();
    find_box(queries);
    points.resize(2 * given - first_point);
    std::size_t end = given;
    for (std::size_t p = first_point; p < given; ++p) {
      points[end] = points[p];
      end += is_at_most(points[p], work_.high.data()) ? 1U : 0U;
    }
    points.resize(end);

    std::size_t widest = 0;
    std::size_t extents = 0;
    double cells = 1;
    for (std::size_t axis = 0; axis < work_.axes; ++axis) {
      if (extent(axis) > extent(widest)) widest = axis;
      extents += extent(axis);
      cells *= static_cast<double>(extent(axis));
    }
    cells /= static_cast<double>(extent(widest));
    const std::span<const Tuple> near = std::span(points).subspan(given);
    const auto tuples = static_cast<double>(queries.size() + near.size());
    if (are_few(queries.size(), near.size())) {
      compare_directly(queries, near);
    } else if (cells <= std::min(tuning::most_cells_per_tuple * tuples, tuning::most_grid_cells)) {
      use_grid(queries, near, widest);
    } else if (queries.size() <= 64 * set_words && extents <= 8 * set_words * 64) {
      use_sets(queries, near);
    } else {
      cut_in_two(queries, given, widest);
    }
    points.resize(given);
  }

  void list_within(std::span<const Coordinate> tuples, Tuple limits) {
    work_.queries.resize(tuples.size() / stride());
    Tuple* out = work_.queries.data();
    for (Tuple tuple = tuples.data(); tuple != tuples.data() + tuples.size(); tuple += stride()) {
      *out = tuple;
      out += is_at_most(tuple, limits) ? 1 : 0;
    }
    work_.queries.resize(static_cast<std::size_t>(out - work_.queries.data()));
  }

 private:
  static constexpr std::size_t set_words = 8;
  static constexpr hn::CappedTag<Coordinate, tuple_lanes> d{};
  static constexpr hn::CappedTag<std::uint64_t, set_words> words{};

  [[nodiscard]] HWY_INLINE std::size_t stride() const {
    return known_stride != 0 ? known_stride : work_.stride;
  }
  [[nodiscard]] bool are_few(std::uint64_t queries, std::uint64_t points) const {
    return queries * (points + (mutual_ ? queries : 0)) <= tuning::most_direct_comparisons;
  }
  [[nodiscard]] std::size_t extent(std::size_t axis) const {
    return static_cast<std::size_t>(work_.high[axis] - work_.low[axis]) + 1;
  }

  [[nodiscard]] HWY_INLINE bool is_at_most(Tuple a, Tuple b) const {
    auto above = hn::Gt(hn::LoadU(d, a), hn::LoadU(d, b));
    for (std::size_t at = hn::Lanes(d); at < stride(); at += hn::Lanes(d))
      above = hn::Or(above, hn::Gt(hn::LoadU(d, a + at), hn::LoadU(d, b + at)));
    return hn::AllFalse(d, above);
  }

  void find_box(std::span<const Tuple> queries) {
    for (std::size_t at = 0; at < stride(); at += hn::Lanes(d)) {
      auto low = hn::LoadU(d, queries[0] + at);
      auto high = low;
      for (const Tuple query : queries) {
        low = hn::Min(low, hn::LoadU(d, query + at));
        high = hn::Max(high, hn::LoadU(d, query + at));
      }
      hn::StoreU(low, d, &work_.low[at]);
      hn::StoreU(high, d, &work_.high[at]);
    }
  }

  void compare_directly(std::span<const Tuple> queries, std::span<const Tuple> points) {
    for (std::size_t q = 0; q < queries.size(); ++q) {
      bool beaten = false;
      for (const Tuple point : points) beaten |= is_at_most(point, queries[q]);
      for (std::size_t other = 0; mutual_ && !beaten && other < queries.size(); ++other) {
        beaten = is_at_most(queries[other], queries[q]) &&
                 (other < q || !is_at_most(queries[q], queries[other]));
      }
      if (!beaten) work_.kept.push_back(queries[q]);
    }
  }

  /// The lower part cannot be beaten by the higher, and only what is kept of it can beat that.
  void cut_in_two(std::span<Tuple> queries, std::size_t first_point, std::size_t axis) {
    std::int64_t sum = 0;
    for (const Tuple query : queries) sum += query[axis];
    const auto mean = static_cast<Coordinate>(sum / std::ssize(queries));
    std::size_t lower = 0;
    for (Tuple& query : queries) {
      const bool is_lower = query[axis] <= mean;
      std::swap(query, queries[lower]);
      lower += is_lower ? 1U : 0U;
    }
    const auto before = std::ssize(work_.kept);
    filter(queries.first(lower), first_point);
    if (mutual_)
      work_.points.insert(work_.points.end(), work_.kept.begin() + before, work_.kept.end());
    filter(queries.subspan(lower), first_point);
  }

  /// A tuple below the box on some axis counts as on its edge.
  [[nodiscard]] HWY_INLINE std::size_t cell_of(Tuple tuple) const {
    auto sum = hn::Zero(d);
    for (std::size_t at = 0; at < stride(); at += hn::Lanes(d)) {
      const auto inside =
          hn::Max(hn::Sub(hn::LoadU(d, tuple + at), hn::LoadU(d, &work_.low[at])), hn::Zero(d));
      sum = hn::Add(sum, hn::Mul(inside, hn::LoadU(d, &work_.steps[at])));
    }
    return static_cast<std::size_t>(hn::GetLane(hn::SumOfLanes(d, sum)));
  }

  static void take_minima(Coordinate* HWY_RESTRICT into, const Coordinate* HWY_RESTRICT from,
                          std::size_t count) {
    const hn::ScalableTag<Coordinate> wide;
    std::size_t at = 0;
    for (; at + hn::Lanes(wide) <= count; at += hn::Lanes(wide))
      hn::StoreU(hn::Min(hn::LoadU(wide, into + at), hn::LoadU(wide, from + at)), wide, into + at);
    for (; at + hn::Lanes(d) <= count; at += hn::Lanes(d))
      hn::StoreU(hn::Min(hn::LoadU(d, into + at), hn::LoadU(d, from + at)), d, into + at);
    LCIS_UNROLL(1)
    for (; at < count; ++at) into[at] = std::min(into[at], from[at]);
  }

  // A query is entered as 2·c and a point as 2·c - 1, so that a point beats a query that equals it.
  void use_grid(std::span<Tuple> queries, std::span<const Tuple> points, std::size_t last) {
    std::size_t cells = 1;
    for (std::size_t axis = 0; axis < work_.axes; ++axis) {
      work_.steps[axis] = axis == last ? 0 : static_cast<Coordinate>(cells);
      cells *= axis == last ? 1 : extent(axis);
    }
    work_.grid.resize(std::max(work_.grid.size(), cells));
    Coordinate* const grid = work_.grid.data();
    std::fill_n(grid, cells, INT32_MAX);
    for (const Tuple point : points) {
      Coordinate& least = grid[cell_of(point)];
      least = std::min(least, 2 * point[last] - 1);
    }
    work_.cells.resize(queries.size());
    Index* const cell_by_query = work_.cells.data();
    for (std::size_t q = 0; q < queries.size(); ++q) {
      Coordinate& least = grid[cell_by_query[q] = static_cast<Index>(cell_of(queries[q]))];
      if (mutual_) least = std::min(least, 2 * queries[q][last]);
    }
    for (std::size_t axis = 0; axis < work_.axes; ++axis) {
      const auto step = static_cast<std::size_t>(work_.steps[axis]);
      const std::size_t span = step * extent(axis);
      for (std::size_t first = 0; span > step && first < cells; first += span) {
        if (step == 1) {
          Coordinate least = grid[first];
          for (std::size_t at = first + 1; at < first + span; ++at)
            grid[at] = least = std::min(least, grid[at]);
          continue;
        }
        for (std::size_t at = first + step; at < first + span; at += step)
          take_minima(grid + at, grid + at - step, step);
      }
    }
    // Which queries are beaten cannot be foreseen, so these loops do not branch on it.
    std::size_t left = 0;
    for (std::size_t q = 0; q < queries.size(); ++q) {
      const Tuple query = queries[left] = queries[q];
      const Index cell = cell_by_query[left] = cell_by_query[q];
      left += grid[cell] >= 2 * query[last] ? 1U : 0U;
    }
    for (std::size_t axis = 0; mutual_ && axis < work_.axes; ++axis) {
      if (axis == last) continue;
      const Coordinate low = work_.low[axis];
      const auto step = static_cast<Index>(work_.steps[axis]);
      for (std::size_t q = 0, count = std::exchange(left, 0); q < count; ++q) {
        const Tuple query = queries[left] = queries[q];
        const Index cell = cell_by_query[left] = cell_by_query[q];
        const bool has_lower = query[axis] > low;
        const bool is_least = grid[cell - (has_lower ? step : 0)] > 2 * query[last];
        left += static_cast<unsigned>(!has_lower) | static_cast<unsigned>(is_least);
      }
    }
    // Those that are left in one cell are equal, and the first of them stays.
    for (std::size_t q = 0, count = mutual_ ? std::exchange(left, 0) : 0; q < count; ++q) {
      queries[left] = queries[q];
      left += std::exchange(grid[cell_by_query[q]], INT32_MAX) != INT32_MAX ? 1U : 0U;
    }
    work_.kept.insert(work_.kept.end(), queries.data(), queries.data() + left);
  }

  void use_sets(std::span<Tuple> queries, std::span<const Tuple> points) {
    const std::size_t axes = work_.axes;
    const Coordinate* const low = work_.low.data();
    Coordinate* const starts = work_.steps.data();
    Coordinate count = 0;
    for (std::size_t axis = 0; axis < axes; ++axis) {
      starts[axis] = count - low[axis];
      count += static_cast<Coordinate>(extent(axis));
    }
    const std::size_t size = static_cast<std::size_t>(count) * set_words;
    work_.sets.resize(std::max(work_.sets.size(), size + set_words));
    std::uint64_t* const sets = line_aligned(work_.sets.data());
    std::fill_n(sets, size, 0);
    const auto set_at = [=](std::size_t axis, Coordinate at) {
      return sets + static_cast<std::size_t>(starts[axis] + at) * set_words;
    };
    for (std::size_t q = 0; q < queries.size(); ++q) {
      for (std::size_t axis = 0; axis < axes; ++axis)
        set_at(axis, queries[q][axis])[q / 64] |= std::uint64_t{1} << q % 64;
    }
    for (std::size_t axis = 0; axis < axes; ++axis) {
      for (std::uint64_t* word = set_at(axis, work_.high[axis]); word != set_at(axis, low[axis]);) {
        word -= hn::Lanes(words);
        hn::Store(hn::Or(hn::Load(words, word), hn::Load(words, word + set_words)), words, word);
      }
    }
    // Only so many vectors hold queries.
    const std::size_t used = (queries.size() + 63) / 64;
    const auto beaten_by = [&](Tuple tuple, std::size_t word) {
      auto all = hn::Load(words, set_at(0, std::max(tuple[0], low[0])) + word);
      for (std::size_t axis = 1; axis < axes; ++axis)
        all = hn::And(all, hn::Load(words, set_at(axis, std::max(tuple[axis], low[axis])) + word));
      return all;
    };
    HWY_ALIGN_MAX std::array<std::uint64_t, set_words> beaten{};
    for (std::size_t word = 0; word < used; word += hn::Lanes(words)) {
      auto any = hn::Zero(words);
      for (const Tuple point : points) any = hn::Or(any, beaten_by(point, word));
      hn::Store(any, words, &beaten[word]);
    }
    // A query that is beaten need not beat others, so the first of equal ones stays.
    const auto is_beaten = [&](std::size_t q) { return (beaten[q / 64] >> q % 64 & 1U) != 0; };
    for (std::size_t q = 0; mutual_ && q < queries.size(); ++q) {
      if (is_beaten(q)) continue;
      const auto own_word = hn::Set(words, q / 64);
      const auto own_bit = hn::Set(words, std::uint64_t{1} << q % 64);
      for (std::size_t word = 0; word < used; word += hn::Lanes(words)) {
        const auto selected = hn::IfThenElseZero(hn::Eq(hn::Iota(words, word), own_word), own_bit);
        hn::Store(hn::Or(hn::Load(words, &beaten[word]),
                         hn::AndNot(selected, beaten_by(queries[q], word))),
                  words, &beaten[word]);
      }
    }
    std::size_t left = 0;
    for (std::size_t q = 0; q < queries.size(); ++q) {
      queries[left] = queries[q];
      left += is_beaten(q) ? 0U : 1U;
    }
    work_.kept.insert(work_.kept.end(), queries.data(), queries.data() + left);
  }

  Dominance& work_;
  bool mutual_;
};

template <class Use>
void with_filter(Dominance& work, bool mutual, Use use) {
  if (work.stride == tuple_lanes) return use(DominanceFilter<tuple_lanes>(work, mutual));
  if (work.stride == 2 * tuple_lanes) return use(DominanceFilter<2 * tuple_lanes>(work, mutual));
  use(DominanceFilter<0>(work, mutual));
}

inline void keep_unbeaten(Dominance& work, bool mutual) {
  work.kept.clear();
  with_filter(work, mutual, [&](auto filter) { filter.filter(work.queries, 0); });
}

inline void list_within(Dominance& work, std::span<const Coordinate> tuples, Tuple limits) {
  with_filter(work, false, [&](auto filter) { filter.list_within(tuples, limits); });
}

}  // namespace lcis::core::HWY_NAMESPACE
