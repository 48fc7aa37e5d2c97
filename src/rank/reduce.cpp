#include "rank/reduce.hpp"

#include <cstring>
#include <mutex>
#include <numeric>

#include "base/compiler.hpp"
#include "base/parallel.hpp"
#include "base/search.hpp"

namespace lcis::core {
namespace {

/// So many ranks go through each step of a reduction at a time, and stay in the cache between.
constexpr std::size_t ranks_at_once = 2048;

/// Whether the alphabet has tables of bytes and ranks. They are quicker than bits, if in the cache.
bool has_tables(Rank alphabet, std::size_t size) {
  return alphabet < std::min<std::size_t>(size, 1U << 16U) && is_on(Optimization::reduction_tables);
}

/// Fills an input, and gives the ranks that it has.
void fill_input(std::size_t input, std::span<Rank> ranks, Rank alphabet, const FillRanks& fill,
                Bits& present, const Task& task) {
  enum class Mark : std::uint8_t { unset, set };  // A char might alias anything.
  Buffer<Mark> marks(has_tables(alphabet, ranks.size()) ? alphabet + 1 : 0, Mark::unset,
                     task.memory());
  for (std::size_t first = 0; first < ranks.size(); first += ranks_at_once) {
    task.context.poll_at(first + ranks_at_once - 1);
    const auto some = ranks.subspan(first, std::min(ranks_at_once, ranks.size() - first));
    fill(input, first, some);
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
class Compactor {
 public:
  Compactor(Rank* out, Rank absent, bool weak)
      : out_(out), absent_(absent), weak_(weak ? ~0U : 0) {}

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

std::vector<std::size_t> sizes_of(const auto& inputs) {
  std::vector<std::size_t> sizes(inputs.size());
  std::ranges::transform(inputs, sizes.begin(), [](const auto& input) { return input.size(); });
  return sizes;
}

}  // namespace

Reduced reduce(std::span<const std::size_t> sizes, Rank alphabet, const FillRanks& fill,
               const Task& task) {
  const unsigned threads =
      task.forks_for(std::reduce(sizes.begin(), sizes.end())) ? task.threads : 1;
  Reduced reduced(sizes.size(), task.memory());
  std::mutex sharing;
  run_each(task.context, threads, sizes.size(), [&](std::size_t s) {
    task.context.poll();
    Bits present(alphabet, task.memory());
    reduced.inputs[s].resize(sizes[s]);
    fill_input(s, reduced.inputs[s], alphabet, fill, present, task);
    const std::lock_guard lock(sharing);
    if (!reduced.shared) return void(reduced.shared.emplace(std::move(present)));
    for (std::size_t w = 0; w < present.words.size(); ++w)
      reduced.shared->words[w] &= present.words[w];
  });
  Bits& shared = *reduced.shared;
  shared.words.back() &= ~(std::uint64_t{1} << alphabet % 64);
  reduced.alphabet = shared.count(0, shared.words.size());

  const bool same_ranks = reduced.alphabet == alphabet;
  Buffer<Rank> renamed(has_tables(alphabet, sizes[0]) && !same_ranks ? alphabet + 1 : 0,
                       task.memory());
  for (Rank value = 0, next = 0; value < renamed.size(); next += shared.has(value++) ? 1U : 0U)
    renamed[value] = shared.has(value) ? next : alphabet;

  run_each(task.context, threads, sizes.size(), [&](std::size_t s) {
    Buffer<Rank>& ranks = reduced.inputs[s];
    Bits& kept = reduced.kept[s].emplace(ranks.size(), task.memory());
    Compactor compactor(ranks.data(), alphabet, task.context.weak());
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
      kept.words[first / 64] = compactor.take(some);
    }
    ranks.resize(static_cast<std::size_t>(compactor.end() - ranks.data()));
    if (ranks.size() == sizes[s]) reduced.kept[s].reset();
    if (ranks.size() < sizes[s] / 2) ranks = copy_of(ranks);
  });
  if (same_ranks) reduced.shared.reset();
  return reduced;
}

Reduced reduce(std::span<const Ranks> inputs, Rank alphabet, const Task& task, Rank low,
               Rank high) {
  const auto ranks_of = [=](std::size_t s) {
    return [ranks = inputs[s].data(), low, span = high - low, alphabet](std::size_t i) {
      return ranks[i] - low <= span ? ranks[i] : alphabet;
    };
  };
  return reduce(sizes_of(inputs), alphabet, fill_with(ranks_of), task);
}

Reduced reduce(detail::KeySpans inputs, const KeyRange& range, const Task& task) {
  if (!range.is_narrow) {
    const Ranked ranked = rank_keys(inputs, range, task);
    return reduce(std::vector<Ranks>(ranked.inputs.begin(), ranked.inputs.end()), ranked.alphabet,
                  task);
  }
  const auto ranks_of = [=](std::size_t s) {
    return [keys = inputs[s].data(), range](std::size_t i) {
      return static_cast<Rank>(range.offset(keys[i]));
    };
  };
  return reduce(sizes_of(inputs), static_cast<Rank>(range.width + 1), fill_with(ranks_of), task);
}

Reduced reduce(detail::KeySpans inputs, const Task& task) {
  return reduce(inputs, range_of(inputs, task.context.options().decreasing, task), task);
}

std::vector<std::vector<std::size_t>> positions_of(Ranks values, const Reduced& reduced,
                                                   const Task& task) {
  const std::size_t count = reduced.inputs.size();
  task.memory().charge(count * values.size() * sizeof(std::size_t));
  std::vector<std::vector<std::size_t>> positions(count);
  const bool forks = task.forks_for(reduced.inputs.front().size() + reduced.inputs.back().size());
  run_each(task.context, forks ? task.threads : 1, count, [&](std::size_t s) {
    task.context.poll();
    positions[s] = earliest_positions<Rank>(values, reduced.inputs[s]);
    if (const auto& kept = reduced.kept[s]) kept->select(std::span(positions[s]));
  });
  return positions;
}

}  // namespace lcis::core
