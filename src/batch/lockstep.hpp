// One query against a batch of sequences at once, each in a lane of the vectors, as Rognes (2011)
// did for alignment.
//
// E(i, k) is the earliest position in a sequence at which a common increasing subsequence of length
// k can end with the query's i-th value. One pass finds it for the next length:
//
//     for each length k, until no E(i, k) is left:
//       for each value i of the query:
//         E(i, k + 1) = the next occurrence of value i after the least E(h, k) with h before and
//         below i
//
// The least is taken only over the covers of i, which are the values that it can follow with no
// other fitting between, since each of them knows the least before it. A pass visits only the
// values that have a use for its length and that some sequence has reached.
#pragma once

#include <optional>

#include "batch/key_table.hpp"
#include "batch/lockstep_kernel.hpp"

namespace lcis::core {

/// What is prepared once for the query: which of its values can follow which.
struct QueryGraph {
  static constexpr std::size_t most_values = INT16_MAX;

  /// There is at least one value. None if they or their covers are too many.
  static std::optional<QueryGraph> of(std::span<const QueryValue> values, Context& context);

  KeyTable numbers;  ///< They rise with the keys.
  std::size_t key_count;
  Buffer<LockstepNode> nodes;        ///< By floor, then in the query's order.
  Buffer<std::uint16_t> floor_ends;  ///< Of the nodes with each floor.
  Buffer<std::uint16_t> covers;
};

/// The working memory of one thread.
class Lockstep {
 public:
  static constexpr std::size_t most_lanes = 64;

  /// How many sequences it takes at once. 0 on a processor without vectors.
  static std::size_t lanes();

  /// What a value of a sequence is worth spending on, or 0 if other engines would be quicker.
  static double cycles_worth(std::span<const QueryValue> values, std::size_t query_size,
                             Context& context);

  /// It spends about `cycles` on a value, at most.
  Lockstep(const QueryGraph& graph, double cycles, std::size_t room, Context& context);

  /// Sets the lengths, to 0 if under the least. It leaves those that would take more than its
  /// cycles or its room. Any more sequences than lengths are those of the next call.
  void operator()(detail::KeySpans others, std::span<std::size_t> lengths);

 private:
  void clear();
  bool add_tables();
  bool lay_out(detail::KeySpan other, detail::KeySpan next, std::size_t lane);
  void run_passes(std::span<std::size_t> lengths, double cycles);

  const QueryGraph* graph_;
  double cycles_;
  std::size_t room_;
  Context* context_;
  std::size_t table_rows_, tables_ = 0;  // See LockstepPass.
  Buffer<std::int16_t> counts_, depths_;
  Buffer<std::uint16_t> numbers_, occurrences_, ends_, live_;
};

}  // namespace lcis::core
