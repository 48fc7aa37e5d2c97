// Upper bounds from each input alone.
//
// A common increasing subsequence is an increasing subsequence of each side. So one of a given
// target length can use an element only if that side has an increasing subsequence as long
// through it, and must have reached a known length by the time it gets there.
#pragma once

#include "pair/problem.hpp"

namespace lcis::core {

/// For each element, the longest increasing subsequences that end and that start at it.
struct SingleLengths {
  explicit SingleLengths(Budget& memory) : ending(memory), starting(memory) {}

  [[nodiscard]] Index through(std::size_t i) const { return ending[i] + starting[i] - 1; }

  Buffer<Index> ending, starting;
  Index longest = 0;
};

struct Bounds {
  Bounds(const Problem& problem, const Task& task);

  /// No answer is longer.
  [[nodiscard]] Index longest() const { return std::min(sides[0].longest, sides[1].longest); }

  std::array<SingleLengths, 2> sides;
};

/// Keeps the elements of each side that lie on an increasing subsequence of its given length.
Problem narrow(const Problem& problem, const Bounds& bounds, std::array<Index, 2> through,
               const Task& task);

/// The eighth or so of each side that lies on its longest increasing subsequences. Its answer is
/// a lower bound, and often the answer itself. None if the elements cannot be told apart.
std::optional<Problem> promising_part(const Problem& problem, const Bounds& bounds,
                                      const Task& task);

/// Estimates, from a sample, the work of looking for an answer of at least a target length.
class Forecast {
 public:
  Forecast(const Problem& problem, const Bounds& bounds, Budget& memory);

  [[nodiscard]] double work(Index target) const;
  /// The least target, from `lowest`, that costs at most `budget`; past the upper bound if none.
  [[nodiscard]] Index target_within(Index lowest, double budget) const;

 private:
  struct SampledRow {
    Index through, occurrences;
  };
  std::vector<SampledRow> rows_;
  std::vector<Index> columns_;
  double n_, m_;
  Index longest_;
};

}  // namespace lcis::core
