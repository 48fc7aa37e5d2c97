#include "pair/problem.hpp"

#include <cstring>

#include "base/compiler.hpp"
#include "base/search.hpp"

namespace lcis::core {
namespace {

/// So many ranks go through each step of a reduction at a time, and stay in the cache between.
constexpr std::size_t handful = 2048;

/// Whether the alphabet has tables of bytes and ranks. They are quicker than bits, if in the cache.
bool has_tables(Rank alphabet, std::size_t size) {
  return alphabet < std::min<std::size_t>(size, 1U << 16U) && is_on(Optimization::reduction_tables);
}

/// Fills a side, and gives the ranks that it has.
void fill_side(unsigned side, std::span<Rank> ranks, Rank alphabet, const FillRanks& fill,
               Bits& present, const Task& task) {
  enum class Mark : std::uint8_t { unset, set };  // A char might alias anything.
  Buffer<Mark> marks(has_tables(alphabet, ranks.size()) ? alphabet + 1 : 0, Mark::unset,
                     task.memory());
  for (std::size_t first = 0; first < ranks.size(); first += handful) {
    task.context.poll_at(first + handful - 1);
    const auto some = ranks.subspan(first, std::min(handful, ranks.size() - first));
    fill(side, first, some);
    if (marks.empty()) {
      for (const Rank value : some) present.add(value);
    } else {
      LCIS_UNROLL(4)
      for (const Rank value : some) marks[value] = Mark::set;
    }
  }
  for (std::size_t value = 0; value < marks.size(); ++value)
    present.words[value / 64] |= std::uint64_t{static_cast<bool>(marks[value])} << value % 64;
}

/// Moves ranks down over those that are absent or, in strict order, the same as the last one kept.
class Sieve {
 public:
  Sieve(Rank* out, Rank absent, bool weak) : out_(out), absent_(absent), weak_(weak ? ~0U : 0) {}

  [[nodiscard]] const Rank* end() const { return out_; }

  /// Takes at most 64, and gives a bit for each that it keeps.
  LCIS_NEVER_INLINE std::uint64_t take(Ranks some) {
    const Rank absent = absent_;
    const Rank weak = weak_;
    Rank* out = out_;
    Rank repeat = repeat_;
    // A byte for each that is neither absent nor the same as its neighbour, and then a bit.
    std::array<std::uint8_t, 64> likely{};
    likely[0] = some[0] != absent && some[0] != repeat ? 1 : 0;
    for (std::size_t i = 1; i < some.size(); ++i)
      likely[i] = (some[i] != absent ? 1 : 0) & (some[i] != (some[i - 1] | weak) ? 1 : 0);
    constexpr auto gather =
        std::bit_cast<std::uint64_t>(std::array<std::uint8_t, 8>{128, 64, 32, 16, 8, 4, 2, 1});
    std::uint64_t kept = 0;
    LCIS_UNROLL(8)
    for (unsigned w = 0;
         const std::uint64_t word : std::bit_cast<std::array<std::uint64_t, 8>>(likely))
      kept |= word * gather >> 56U << 8 * w++;
    if (kept == UINT64_MAX) {
      repeat_ = some.back() | weak;
      if (out != some.data()) std::memmove(out, some.data(), some.size_bytes());
      out_ += some.size();
      return kept;
    }
    for (std::uint64_t left = kept; left != 0; left &= left - 1) {
      const Rank value = some[static_cast<unsigned>(std::countr_zero(left))];
      if (value == repeat) [[unlikely]] {
        kept ^= left & -left;
        continue;
      }
      *out++ = value;
      repeat = value | weak;
    }
    out_ = out;
    repeat_ = repeat;
    return kept;
  }

 private:
  Rank* out_;
  Rank absent_, weak_, repeat_ = UINT32_MAX;
};

/// Counts the matches, and makes X the longer side.
void finish_reduction(Problem& problem, const Task& task) {
  if (problem.x().size() < problem.y().size()) {
    std::swap(problem.sides[0], problem.sides[1]);
    std::swap(problem.kept[0], problem.kept[1]);
    problem.swapped = true;
  }
  problem.matches = problem.x().size();
  if (problem.y().size() == problem.alphabet) return;
  std::array counts{Buffer<Index>(task.memory()), Buffer<Index>(task.memory())};
  run_both(task.context, task.forks_for(problem.size()), [&](unsigned side) {
    task.context.poll();
    counts[side].assign(problem.alphabet, 0);
    LCIS_UNROLL(4)
    for (const Rank value : problem.sides[side]) ++counts[side][value];
  });
  problem.matches = 0;
  for (Rank value = 0; value < problem.alphabet; ++value)
    problem.matches += std::uint64_t{counts[0][value]} * counts[1][value];
}

}  // namespace

Problem reduce(std::array<std::size_t, 2> sizes, Rank alphabet, const Task& task,
               const FillRanks& fill) {
  const bool parallel = task.forks_for(sizes[0] + sizes[1]);
  Problem problem(task.memory());
  std::array present{Bits(alphabet, task.memory()), Bits(alphabet, task.memory())};
  run_both(task.context, parallel, [&](unsigned side) {
    problem.sides[side].resize(sizes[side]);
    fill_side(side, problem.sides[side], alphabet, fill, present[side], task);
  });

  Bits& shared = problem.shared.emplace(std::move(present[0]));
  for (std::size_t w = 0; w < shared.words.size(); ++w) shared.words[w] &= present[1].words[w];
  shared.words.back() &= ~(std::uint64_t{1} << alphabet % 64);
  problem.alphabet = shared.count(0, shared.words.size());
  const bool same_ranks = problem.alphabet == alphabet;
  Buffer<Rank> renamed(has_tables(alphabet, sizes[0]) && !same_ranks ? alphabet + 1 : 0,
                       task.memory());
  for (Rank value = 0, next = 0; value < renamed.size(); next += shared.has(value++) ? 1U : 0U)
    renamed[value] = shared.has(value) ? next : alphabet;

  run_both(task.context, parallel, [&](unsigned side) {
    Buffer<Rank>& ranks = problem.sides[side];
    Bits& kept = problem.kept[side].emplace(ranks.size(), task.memory());
    Sieve sieve(ranks.data(), alphabet, task.context.weak());
    for (std::size_t first = 0; first < ranks.size(); first += 64) {
      task.context.poll_at(first + 63);
      const auto some =
          std::span(ranks).subspan(first, std::min<std::size_t>(64, ranks.size() - first));
      if (!renamed.empty()) {
        LCIS_UNROLL(4)
        for (Rank& value : some) value = renamed[value];
      } else if (!same_ranks) {
        for (Rank& value : some) value = choose(shared.has(value), shared.below(value), alphabet);
      }
      kept.words[first / 64] = sieve.take(some);
    }
    ranks.resize(static_cast<std::size_t>(sieve.end() - ranks.data()));
    if (ranks.size() == sizes[side]) problem.kept[side].reset();
    if (ranks.size() < sizes[side] / 2) ranks = copy_of(ranks);
  });
  if (same_ranks) problem.shared.reset();
  finish_reduction(problem, task);
  return problem;
}

Problem reduce_pair(Ranks x, Ranks y, Rank alphabet, const Task& task, Rank low, Rank high) {
  return reduce_pair({x.size(), y.size()}, alphabet, task, [&](unsigned side) {
    return [ranks = side == 0 ? x.data() : y.data(), low, span = high - low,
            alphabet](std::size_t i) { return ranks[i] - low <= span ? ranks[i] : alphabet; };
  });
}

std::array<detail::KeySpan, 2> enough_of(detail::KeySpans inputs, const Spread& spread) {
  constexpr std::size_t furthest = std::size_t{1} << 24U;  // Since it does not poll.
  const std::array whole{inputs[0], inputs[1]};
  auto starts = whole;
  for (detail::KeySpan& keys : starts) {
    keys = keys.first(std::min(keys.size(), furthest));
    // Each value takes about as many steps to find as there are values.
    if (spread.range >= keys.size() || spread.range * spread.range > 2 * keys.size()) return whole;
    const auto size = start_with_all(keys, spread.range + 1, [&](std::size_t offset) {
      return static_cast<detail::Key>((spread.origin + offset) ^ spread.flip);
    });
    if (!size) return whole;
    keys = keys.first(*size);
  }
  return starts;
}

Problem reduce_pair(detail::KeySpans inputs, const Task& task) {
  return reduce_pair(inputs, spread_of(inputs, task.context.options().decreasing, task), task);
}

Problem reduce_pair(detail::KeySpans inputs, const Spread& spread, const Task& task) {
  if (!spread.is_narrow) {
    const Ranked ranked = rank_keys(inputs, spread, task);
    return reduce_pair(ranked.inputs[0], ranked.inputs[1], ranked.alphabet, task);
  }
  return reduce_pair({inputs[0].size(), inputs[1].size()}, static_cast<Rank>(spread.range + 1),
                     task, [&](unsigned side) {
                       return [keys = inputs[side].data(), spread](std::size_t i) {
                         return static_cast<Rank>(spread.offset(keys[i]));
                       };
                     });
}

std::vector<std::vector<std::size_t>> positions_of(Ranks values, const Problem& problem,
                                                   const Task& task) {
  task.memory().charge(2 * values.size() * sizeof(std::size_t));
  std::vector<std::vector<std::size_t>> positions(2);
  run_both(task.context, task.forks_for(problem.size()), [&](unsigned side) {
    auto& own = positions[problem.swapped ? 1 - side : side];
    own = earliest_positions<Rank>(values, problem.sides[side]);
    if (const auto& kept = problem.kept[side]) kept->select(std::span(own));
  });
  return positions;
}

}  // namespace lcis::core
