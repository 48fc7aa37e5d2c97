// An end is a tuple of columns, one in each input, at which a common increasing subsequence stops.
// The sweep takes the values from the lowest, and keeps the minimal ends of each length:
//
//     for each value v:
//       for each length l:
//         move each end of length l on to v's next occurrence in every input
//         add those to the ends of length l + 1, and keep only the minimal ones
//
// While v is in hand, a column is replaced by the number of v's occurrences up to it, which is also
// the number of the next one. That loses no comparison between an old end and a new one, and the
// coordinates are small (many/dominance-inl.hpp). An end is not added if it cannot reach the
// target.
//
// A value needs only that the one before it has passed the same length, so two threads take the
// values in turn. What they find does not depend on whether there are two.
#pragma once

#include <atomic>

#include "many/onward_bounds.hpp"

namespace lcis::core {

class ValueSweep {
 public:
  /// It keeps at most `beam` ends of each length, which is exact only if `beam` is unlimited.
  ValueSweep(const OnwardBounds& bounds, std::size_t beam, Context& context);
  ValueSweep(const ValueSweep&) = delete;
  ValueSweep& operator=(const ValueSweep&) = delete;
  ~ValueSweep();

  [[nodiscard]] Rank next_value() const { return next_value_; }
  [[nodiscard]] bool is_done() const { return next_value_ == bounds_.alphabet(); }
  /// The tuples that it has gone through.
  [[nodiscard]] double work() const { return work_; }

  /// Takes some more values. The target may rise from one call to the next.
  void advance(Index target, unsigned threads);
  /// The longest so far. Once it is done and exact, none longer reaches the target.
  [[nodiscard]] Buffer<Rank> longest() const;

 private:
  class Worker;

  /// Where an end is found among the links.
  struct LinkPlace {
    Rank value;
    Index number;
  };
  struct Ends {
    Buffer<Coordinate> columns;  // By end, as tuples. Each input's count on from those before it.
    Buffer<LinkPlace> places;
  };

  const OnwardBounds& bounds_;
  std::size_t beam_;
  Context& context_;
  std::vector<Coordinate> origins_;  // For each input, what its column 0 is written as.
  Buffer<Ends> ends_;                // By length.
  Buffer<Buffer<LinkPlace>> links_;  // By value, then number: the end before it.
  std::atomic<Index> longest_ = 0;
  Index shortest_ = 0;  // Shorter ends can no longer reach the target.
  Rank next_value_ = 0;
  double work_ = 0, work_per_value_ = 0;
  std::vector<std::unique_ptr<Worker>> workers_;
};

}  // namespace lcis::core
