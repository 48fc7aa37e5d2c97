#include "pair/bounds.hpp"

#include "base/search.hpp"
#include "engines/dense/dense.hpp"
#include "lis/lengths.hpp"

namespace lcis::core {
namespace {

/// Visits positions spread evenly, in steps of the golden ratio so as to miss any period.
template <class Visit>
void sample(std::size_t size, Visit visit) {
  const std::size_t count = tuning::sample_size(size);
  for (std::uint64_t k = 0; k < count; ++k) {
    visit(static_cast<std::size_t>((k * 0x9E3779B9U & UINT32_MAX) * size >> 32U));
  }
}

}  // namespace

Bounds::Bounds(const Problem& problem, const Task& task)
    : sides{{SingleLengths(task.memory()), SingleLengths(task.memory())}} {
  task.context.note(Method::bounds);
  run_each(task.context, task.forks_for(4 * problem.size()) ? task.threads : 1, 4,
           [&](std::size_t job) {
             const Ranks ranks = problem.inputs[job / 2];
             const bool backward = job % 2 == 1;
             SingleLengths& alone = sides[job / 2];
             Buffer<Index>& lengths = backward ? alone.starting : alone.ending;
             lengths.resize(ranks.size());
             const Index longest =
                 increasing_lengths({ranks, problem.alphabet, backward}, lengths, task.context);
             if (!backward) alone.longest = longest;
           });
}

Problem narrow(const Problem& problem, const Bounds& bounds, std::array<Index, 2> through,
               const Task& task) {
  const auto ranks_of = [&](std::size_t side) {
    const SingleLengths& alone = bounds.sides[side];
    return [ranks = problem.inputs[side].data(), ending = alone.ending.data(),
            starting = alone.starting.data(), least = through[side],
            left_out = problem.alphabet](std::size_t i) {
      const Rank value = ranks[i];
      return ending[i] + starting[i] > least ? value : left_out;
    };
  };
  const std::array sizes{problem.x().size(), problem.y().size()};
  return {reduce(sizes, problem.alphabet, fill_with(ranks_of), task), task};
}

std::optional<Problem> promising_part(const Problem& problem, const Bounds& bounds,
                                      const Task& task) {
  if (!is_on(Optimization::promising_part)) return std::nullopt;
  std::array<Index, 2> cutoffs{};
  double kept = 1;
  for (const std::size_t side : {0U, 1U}) {
    const SingleLengths& alone = bounds.sides[side];
    std::vector<Index> lengths;
    sample(alone.ending.size(), [&](std::size_t i) { lengths.push_back(alone.through(i)); });
    std::ranges::sort(lengths, std::greater{});
    const Index cutoff = cutoffs[side] = lengths[lengths.size() / tuning::promising_divisor];
    kept *=
        static_cast<double>(std::ranges::count_if(lengths, [&](Index l) { return l >= cutoff; })) /
        static_cast<double>(lengths.size());
  }
  if (kept * tuning::promising_divisor > 1) return std::nullopt;
  Problem part = narrow(problem, bounds, cutoffs, task);
  if (part.size() == problem.size()) return std::nullopt;
  return part;
}

Forecast::Forecast(const Problem& problem, const Bounds& bounds, Budget& memory)
    : n_(static_cast<double>(problem.x().size())),
      m_(static_cast<double>(problem.y().size())),
      longest_(bounds.longest()) {
  Buffer<Index> occurrences(problem.alphabet, 0, memory);
  for (const Rank value : problem.y()) ++occurrences[value];
  sample(problem.x().size(), [&](std::size_t i) {
    rows_.push_back({bounds.sides[0].through(i), occurrences[problem.x()[i]]});
  });
  sample(problem.y().size(),
         [&](std::size_t j) { columns_.push_back(bounds.sides[1].through(j)); });
}

double Forecast::work(Index target) const {
  const auto usable = std::ranges::count_if(columns_, [&](Index l) { return l >= target; });
  const double kept = static_cast<double>(usable) / static_cast<double>(columns_.size());
  double sparse = 0;
  double threshold = 0;
  double dense = 0;
  for (const auto [through, occurrences] : rows_) {
    if (through < target) continue;
    const double lengths = through - target + 1;  // That a subsequence can have at this row.
    const double width = std::min(1.0, 2 * lengths / target + dense_chunk_rows / n_);
    sparse += cost::sparse_match * std::min(lengths, occurrences * kept);
    threshold += cost::threshold_row / 2.0 + cost::threshold_visit * lengths / 2 / band_size;
    dense += 2 * cost::dense_cell * m_ * kept * width;  // It leaves more to the recursion.
  }
  return std::min({sparse, threshold, dense}) * n_ / static_cast<double>(rows_.size());
}

Index Forecast::target_within(Index lowest, double budget) const {
  return first_failure(lowest, longest_ + 1, lowest,
                       [&](Index target) { return work(target) > budget; });
}

}  // namespace lcis::core
